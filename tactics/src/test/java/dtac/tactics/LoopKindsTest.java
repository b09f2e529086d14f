package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.junit.jupiter.api.Test;

/** One small program for each kind of invariant and measure. */
class LoopKindsTest {
  private static void proves(String program) {
    Session session = Steps.session(program, "");
    assertFalse(session.goals().isEmpty());
    Steps.apply(session, "infer(proof)");
    assertEquals(List.of(), session.goals(), session.text());
  }

  @Test
  void aCursorCarriesTheClaimThroughATree() {
    proves(
        """
      datatype Tree = Leaf | Node(l: Tree, v: int, r: Tree)
      function Keys(t: Tree): set<int> { if t.Leaf? then {} else Keys(t.l) + {t.v} + Keys(t.r) }
      ghost predicate Ordered(t: Tree) {
        t.Node? ==> && Ordered(t.l) && (forall x | x in Keys(t.l) :: x < t.v)
                    && Ordered(t.r) && (forall x | x in Keys(t.r) :: t.v < x)
      }
      method Least(t: Tree) returns (m: int)
        requires t.Node? && Ordered(t)
        ensures m in Keys(t) && forall x | x in Keys(t) :: m <= x
      {
        var c := t;
        while c.l.Node? { c := c.l; }
        m := c.v;
      }
      """);
  }

  @Test
  void twoListsMakeUpTheWhole() {
    proves(
        """
      datatype List = Nil | Cons(head: int, tail: List)
      function Len(a: List): nat { if a.Nil? then 0 else 1 + Len(a.tail) }
      method Reverse(l: List) returns (r: List) ensures Len(r) == Len(l) {
        r := Nil;
        var c := l;
        while c.Cons? { r, c := Cons(c.head, r), c.tail; }
      }
      """);
  }

  @Test
  void aCursorOverObjectsMayBeNull() {
    proves(
        """
      class Link {
        ghost var Items: seq<int>
        ghost var Parts: set<object>
        var item: int
        var next: Link?
        ghost predicate Sound() reads this, Parts {
          && this in Parts
          && if next == null then Items == [item]
             else && next in Parts && next.Parts <= Parts && this !in next.Parts && next.Sound()
                  && Items == [item] + next.Items
        }
        method Copy() returns (s: seq<int>) requires Sound() ensures s == Items {
          s := [];
          var c: Link? := this;
          while c != null { s, c := s + [c.item], c.next; }
        }
      }
      """);
  }

  @Test
  void aWorklistHasDoneWhatIsGone() {
    proves(
        """
      method Twice(m: map<int, int>) returns (r: map<int, int>)
        ensures r.Keys == m.Keys && forall k | k in m :: r[k] == 2 * m[k]
      {
        r := map[];
        var keys := m.Keys;
        while keys != {} {
          var k :| k in keys;
          r, keys := r[k := 2 * m[k]], keys - {k};
        }
      }
      """);
  }

  @Test
  void theContractsOfCalleesHoldRoundAfterRound() {
    proves(
        """
      class Queue {
        var items: seq<int>
        ghost var Parts: set<object>
        ghost predicate Sound() reads this { this in Parts }
        method Take() returns (x: int)
          requires Sound() && items != []
          modifies Parts
          ensures Sound() && fresh(Parts - old(Parts)) && [x] + items == old(items)
        { x, items := items[0], items[1..]; }
      }
      method Drain(q: Queue) returns (s: seq<int>)
        requires q.Sound()
        modifies q.Parts
        ensures s == old(q.items)
      {
        s := [];
        while q.items != [] { var x := q.Take(); s := s + [x]; }
      }
      """);
  }

  @Test
  void aLoopKeepsWhatAnEarlierOneHasDone() {
    proves(
        """
      method Both(a: array<int>, b: array<int>)
        requires a != b
        modifies a, b
        ensures forall i :: 0 <= i < a.Length ==> a[i] == 0
        ensures forall i :: 0 <= i < b.Length ==> b[i] == old(b[i]) + 1
      {
        for i := 0 to a.Length { a[i] := 0; }
        for i := 0 to b.Length { b[i] := b[i] + 1; }
      }
      """);
  }

  @Test
  void aLoopFollowsAFunctionWithAccumulators() {
    proves(
        """
      function Peak(s: seq<int>, i: nat, level: int, top: int): int requires i <= |s| decreases |s| - i {
        if i == |s| then top
        else Peak(s, i + 1, level + s[i], if top < level + s[i] then level + s[i] else top)
      }
      function Highest(s: seq<int>): int { Peak(s, 0, 0, 0) }
      method Climb(s: seq<int>) returns (top: int) ensures top == Highest(s) {
        top := 0;
        var level := 0;
        for i := 0 to |s| {
          level := level + s[i];
          if top < level { top := level; }
        }
      }
      """);
  }

  @Test
  void theRunsTellWhichPartsAreInOrder() {
    proves(
        """
      method Sink(a: array<int>) modifies a ensures forall i, j :: 0 <= i < j < a.Length ==> a[i] >= a[j] {
        var n := a.Length;
        while n > 1 {
          var m := 0;
          for k := 1 to n { if a[k] < a[m] { m := k; } }
          n := n - 1;
          a[m], a[n] := a[n], a[m];
        }
      }
      """);
  }

  @Test
  void aClaimAboutPairsIsStrengthenedAtItsBound() {
    proves(
        """
      function Sum(s: seq<int>, i: nat, j: nat): int requires i <= j <= |s| decreases j {
        if i == j then 0 else Sum(s, i, j - 1) + s[j - 1]
      }
      method Best(s: seq<int>) returns (best: int)
        ensures forall i, j :: 0 <= i < j <= |s| ==> Sum(s, i, j) <= best
      {
        best := 0;
        var run := 0;
        for k := 0 to |s| {
          run := run + s[k];
          if best < run { best := run; }
          if run < 0 { run := 0; }
        }
      }
      """);
  }

  @Test
  void aRoundThatBeginsWithACallTakesAStatement() {
    proves(
        """
      function Sum(s: seq<int>): int { if s == [] then 0 else Sum(s[..|s| - 1]) + s[|s| - 1] }
      method Add(x: int, y: int) returns (z: int) ensures z == x + y { z := x + y; }
      method Total(s: seq<int>) returns (sum: int) ensures sum == Sum(s) {
        sum := 0;
        for i := 0 to |s| {
          sum := Add(sum, s[i]);
        }
      }
      """);
  }

  @Test
  void aLoopThatNoRunReachesIsGuessedFromItsText() {
    proves(
        """
      function Parse(x: int): seq<int>
      function Sum(s: seq<int>): int { if s == [] then 0 else s[0] + Sum(s[1..]) }
      ghost method Total(x: int) returns (sum: int) ensures sum == Sum(Parse(x)) {
        var s := Parse(x);
        sum := 0;
        for i := 0 to |s| { sum := sum + s[i]; }
      }
      """);
  }

  @Test
  void aMeasureMayBeAPair() {
    proves(
        """
      method Walk(rows: nat, columns: nat) {
        var i, j := 0, 0;
        while i < rows {
          if j < columns { j := j + 1; } else { i, j := i + 1, 0; }
        }
      }
      """);
  }

  @Test
  void membersThatTakeTurnsGetRanks() {
    proves(
        """
      function Gap(s: string, i: nat): nat requires i <= |s| {
        if i < |s| && s[i] == ' ' then Gap(s, i + 1) else Word(s, i)
      }
      function Word(s: string, i: nat): nat requires i <= |s| {
        if i == |s| then 0 else 1 + Gap(s, i + 1)
      }
      """);
  }

  @Test
  void aTableHoldsThePromiseForEachEntry() {
    proves(
        """
      function Ways(n: nat): nat { if n < 2 then 1 else Ways(n - 1) + Ways(n - 2) }
      method Tabulate(n: nat) returns (r: nat) ensures r == Ways(n) {
        var t := new nat[n + 2];
        t[0], t[1] := 1, 1;
        for i := 2 to n + 2 { t[i] := t[i - 1] + t[i - 2]; }
        r := t[n];
      }
      """);
  }

  @Test
  void whatIsStillToComeHasItsFirstValue() {
    proves(
        """
      method Diagonal(v: seq<int>) returns (m: array2<int>)
        ensures m.Length0 == m.Length1 == |v|
        ensures forall i, j :: 0 <= i < |v| && 0 <= j < |v| ==> m[i, j] == if i == j then v[i] else 0
      {
        m := new int[|v|, |v|]((i, j) => 0);
        for i := 0 to |v| { m[i, i] := v[i]; }
      }
      """);
  }

  @Test
  void aRoundTakesOneElementFromTheSetThatIsCounted() {
    proves(
        """
      method Positives(s: set<int>) returns (n: nat) ensures n == |set x | x in s && x > 0| {
        n := 0;
        var left := s;
        while left != {} {
          var y :| y in left;
          left := left - {y};
          if y > 0 { n := n + 1; }
        }
      }
      """);
  }

  @Test
  void aCounterHoldsAMultiplicity() {
    proves(
        """
      method Twice(s: seq<int>, x: int) returns (b: bool) ensures b <==> multiset(s)[x] == 2 {
        var seen := 0;
        b := false;
        for i := 0 to |s| {
          if s[i] == x { seen := seen + 1; }
          b := seen == 2;
        }
      }
      """);
  }

  @Test
  void aSpliceKeepsTheElements() {
    proves(
        """
      method Scatter(s: seq<int>) returns (r: seq<int>) ensures multiset(r) == multiset(s) {
        r := [];
        var left := s;
        while left != [] {
          var x := left[0];
          left := left[1..];
          var at := x % (|r| + 1);
          r := r[..at] + [x] + r[at..];
        }
      }
      """);
  }
}
