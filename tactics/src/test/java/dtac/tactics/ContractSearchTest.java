package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dtac.mapping.Goal;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.tree.SearchLog;
import dtac.tactics.language.Example;
import dtac.tactics.language.Library;
import dtac.tactics.search.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What `prove` writes for the members that are not public. */
class ContractSearchTest {
  private static Session searched(String program) {
    Session session = Steps.session(program, "");
    Strategy.named(Strategy.DEFAULT, Library.standard())
        .search(session, Deadline.after(Duration.ofMinutes(5), () -> false), SearchLog.NONE);
    return session;
  }

  /** The search adds just the lines that are marked, and the program then verifies. */
  private static void finds(String marked) {
    Example example = new Example(marked);
    Session session = searched(example.before());
    assertEquals(example.after(), session.text());
    assertEquals(List.of(), session.goals());
  }

  private static void proves(String program) {
    Session session = searched(program);
    assertEquals(List.of(), session.goals(), session.text());
  }

  @Test
  void aFailingCheckBecomesTheWeakestPrecondition() {
    finds(
        """
          method {:private} At(s: seq<int>, i: int) returns (r: int)
        +   requires 0 <= i < |s|
          {
            r := s[i];
          }
          method Second(s: seq<int>) requires |s| == 7 {
            var r := At(s, 1);
          }
        """);
  }

  @Test
  void aPreconditionStandsUnderTheBranchWhereItMust() {
    finds(
        """
          method {:private} Share(total: int, n: int, split: bool) returns (r: int)
        +   requires split ==> n != 0
          {
            r := if split then total / n else total;
          }
          method Main() {
            var a := Share(6, 0, false);
            var b := Share(6, 3, true);
          }
        """);
  }

  @Test
  void aCheckInALoopHoldsForEveryRound() {
    proves(
        """
        method {:private} Rates(s: seq<int>, n: int) returns (t: int) {
          t := 0;
          for i := 0 to n { t := t + 100 / s[i]; }
        }
        """);
  }

  @Test
  void functionsGetPreconditions() {
    proves(
        """
        datatype Key = None | Some(value: int)
        newtype byte = x: int | 0 <= x < 256
        function {:private} Get(k: Key, m: map<int, int>): int { m[k.value] }
        function {:private} Low(x: int): byte { x as byte }
        function {:private} Both(k: Key, m: map<int, int>): byte { Low(Get(k, m)) }
        method Main() { var b := Both(Some(1), map[1 := 2]); }
        """);
  }

  @Test
  void writesAreToldAgainstTheOldState() {
    finds(
        """
          class Account {
            var balance: int
            var limit: int
            constructor {:private} (start: int)
        +     ensures balance == start
            {
              balance := start;
            }
            method {:private} Pay(n: int)
              modifies this
        +     ensures balance == old(balance) - n
        +     ensures limit == old(limit)
            {
              balance := balance - n;
            }
          }
          method Main() {
            var a := new Account(10);
            var before := a.limit;
            a.Pay(3);
            a.Pay(4);
            assert a.balance == 3 && a.limit == before;
          }
        """);
  }

  private static final String SEARCH =
      """
      method {:private} Find(items: array<int>, key: int) returns (at: int) {
        var next := 0;
        while next < items.Length
          invariant next <= items.Length
          invariant forall k :: 0 <= k < next ==> items[k] != key
        {
          if items[next] == key { return next; }
          next := next + 1;
        }
        return -1;
      }
      method Replace(data: array<int>, stale: int, into: int)
        requires data.Length > 2 && data[2] == stale
        modifies data
        ensures exists n :: 0 <= n <= 2 && old(data[n]) == stale && data[n] == into
      {
        var found := Find(data, stale);
        data[found] := into;
      }
      """;

  @Test
  void theInvariantsOfALoopGiveItsPostconditions() {
    proves(SEARCH);
  }

  @Test
  void namesDoNotMatter() {
    Map<String, String> names =
        Map.of(
            "items", "i", "key", "result", "at", "len", "next", "a", "data", "n'", "stale",
            "Length_", "found", "count", "Find", "Sorted");
    UnaryOperator<String> renamed =
        text ->
            Pattern.compile("\\w+")
                .matcher(text)
                .replaceAll(word -> names.getOrDefault(word.group(), word.group()));
    Session other = searched(renamed.apply(SEARCH));
    assertEquals(List.of(), other.goals());
    assertEquals(renamed.apply(searched(SEARCH).text()), other.text());
  }

  @Test
  void whatACallerKnowsAndNeedsReachesARecursiveCallee() {
    proves(
        """
        datatype Tree = Leaf | Node(left: Tree, value: int, right: Tree)
        function Values(t: Tree): set<int> {
          match t case Leaf => {} case Node(l, v, r) => Values(l) + {v} + Values(r)
        }
        method {:private} Insert(t: Tree, x: int) returns (u: Tree) {
          match t
          case Leaf => u := Node(Leaf, x, Leaf);
          case Node(l, v, r) => var n := Insert(l, x); u := Node(n, v, r);
        }
        method {:private} Pass(t: Tree, x: int) returns (u: Tree) { u := Insert(t, x); }
        method Put(t: Tree, x: int) returns (u: Tree) ensures Values(u) == Values(t) + {x} {
          u := Pass(t, x);
        }
        """);
  }

  @Test
  void theShapesOfOneResultBecomeThePreconditionOfTheNextCall() {
    proves(
        """
        class Valves { var hot: int var cold: int }
        method {:private} Choose(heat: int) returns (v: Valves?) {
          v := new Valves;
          if heat > 0 { v.hot, v.cold := heat, 0; } else { v.hot, v.cold := 0, -heat; }
        }
        method {:private} Opened(v: Valves?) returns (n: int) {
          n := 0;
          if v.hot != 0 { n := n + 1; }
          if v.cold != 0 { n := n + 1; }
        }
        method Run(heat: int) returns (n: int) ensures n <= 1 {
          var v := Choose(heat);
          n := Opened(v);
        }
        """);
  }

  @Test
  void aCalleeWithoutInvariantsGetsWhatItsCallerNeeds() {
    proves(
        """
        method {:private} IndexOf(s: seq<int>, x: int) returns (i: int) {
          i := 0;
          while i < |s| {
            if s[i] == x { return; }
            i := i + 1;
          }
          i := -1;
        }
        method Has(s: seq<int>, x: int) returns (b: bool) ensures b <==> x in s {
          var k := IndexOf(s, x);
          b := k >= 0;
        }
        """);
  }

  @Test
  void aCallerWithoutInvariantsGetsWhatItsCalleeDoes() {
    proves(
        """
        method {:private} Clear(a: array<int>, i: int) modifies a { a[i] := 0; }
        method ClearAll(a: array<int>)
          modifies a
          ensures forall k :: 0 <= k < a.Length ==> a[k] == 0
        {
          var i := 0;
          while i < a.Length {
            Clear(a, i);
            i := i + 1;
          }
        }
        """);
  }

  @Test
  void aPreconditionThatACallBreaksIsNotWritten() {
    String program =
        """
        method {:private} At(s: seq<int>, i: int) returns (r: int) { r := s[i]; }
        method Last(s: seq<int>) { var r := At(s, |s|); }
        """;
    assertFalse(searched(program).goals().isEmpty());
  }

  @Test
  void aMemberWithoutCallersGetsNoContradiction() {
    Session session =
        searched("method {:private} M(x: int) { if * { assert x > 0; } else { assert x < 0; } }");
    assertEquals(1, session.goals().size(), session.text());
  }

  @Test
  void aLemmaDoesNotAssumeItsClaim() {
    String program = "lemma {:private} L(x: int) ensures x * x > 4 {}";
    assertEquals(program, searched(program).text());
  }

  @Test
  void aClauseThatClosesOnlySomeGoalsIsKept() {
    Session session =
        searched(
            """
        function F(x: int): int
        method {:private} Inc(x: int) returns (y: int) { y := x + 1; }
        method M(x: int) { var y := Inc(x); assert y > x; assert F(y) > 0; }
        """);
    assertEquals(List.of("F(y) > 0"), session.goals().stream().map(Goal::property).toList());
  }
}
