package dtac.tactics;

import static dtac.tactics.Steps.check;
import static dtac.tactics.Steps.fails;

import org.junit.jupiter.api.Test;

/** The tactics that move and change assertions, on programs unlike the paper's. */
class AssertionTacticsTest {
  @Test
  void assertUp2PassesFieldWritesButLeavesTheOldState() {
    check(
        """
        > repeat(assert-up2)
          class C {
            var v: int
            method M(o: C)
              modifies this, o
            {
        +     assert v + 1 - 1 + 2 == old(v) + old(o.v);
              v := v + 1;
              o.v := 2;
        -     assert this.v - 1 + o.v == old(v) + old(o.v);
            }
          }
        """);
  }

  @Test
  void assertUp2AvoidsCapture() {
    check(
        """
        > assert-up2
          method M(i: int, s: seq<int>) {
        +   assert forall i' :: i' in s ==> i' < i + 1;
            ghost var top: int := i + 1;
        -   assert forall i :: i in s ==> i < top;
          }
        """);
  }

  @Test
  void assertUp2DoesNotTakeACallForAValue() {
    fails(
        "is not an expression",
        """
        > assert-up2
          method One() returns (r: int) { r := 1; }
          method M() { var x := One(); assert x == 1; }
        """);
  }

  @Test
  void assertUpSubstitutesWhenItIsGivenTheAssertionsLine() {
    check(
        """
        > assert-up[line(3)]
          method M(a: nat) returns (x: int) {
        +   assert a + 1 > 0;
            x := a + 1;
        -   assert x > 0;
          }
        """);
  }

  @Test
  void assertUpEntersChainsAndCasesButNotDeadEnds() {
    check(
        """
        > assert-up
        > assert-up[line(10)]
          datatype D = A | B
          method M(n: int, d: D) returns (x: int) {
            if n < 0 {
              return 0;
            } else if n == 0 {
              match d {
                case A => x := 1;
        +         assert x > 2;
                case B => x := 2;
        +         assert x > 2;
              }
            } else {
              x := 3;
        +     assert x > 2;
            }
        -   assert x > 2;
          }
        """);
  }

  @Test
  void assertUpStopsAtTheStartOfTheBody() {
    fails("", "> assert-up\n  method M(n: int) { assert n > 0; }");
  }

  @Test
  void assertUpCtxtCollectsTheConditionsOfAChain() {
    check(
        """
        > assert-up-ctxt
          method M(a: bool, b: bool, n: int) {
        +   assert !(a || b) && n > 1 && !b ==> false;
            if a || b {
            } else if n > 1 {
        -     assert !b ==> false;
            }
          }
        """);
  }

  @Test
  void assertUpCtxtLeavesACase() {
    check(
        """
        > assert-up-ctxt
          datatype D = A | B(v: int)
          method M(d: D, n: int) {
        +   assert d.B? ==> n > 0;
            match d
            case A =>
            case B(_) =>
        -     assert n > 0;
          }
        """);
  }

  @Test
  void assertStrengthenDropsTheGivenOrTheOnlyHypothesis() {
    check(
        """
        > assert-strengthen[?C := a]
        > assert-strengthen[line(3)]
          lemma L(a: bool, b: bool, c: bool) {
        -   assert a && b && c ==> false;
        -   assert a ==> true;
        +   assert b && c ==> false;
        +   assert true;
          }
        """);
  }

  @Test
  void rewritingAndSplittingNeedSomethingToDo() {
    fails(
        "does not match",
        "> assert-rewr(?a + ?b --> ?b + ?a)\n  lemma L(n: int) { assert n > 0; }");
    fails("does not hold", "> assert-conj-I\n  lemma L(n: int) { assert n > 0 || n < 0; }");
    fails("does not hold", "> ex-E(x, n > 0)\n  lemma L(n: int) {}");
  }

  @Test
  void goalToAssertKeepsTheContextOfTheCheck() {
    check(
        """
        > goal-to-assert
        > goal-to-assert
        > goal-to-assert
          method M(a: array<int>, n: int, b: bool) {
        +   assert b ==> n != 0;
            var x := b && 1 / n > 0;
        +   assert 0 <= n - 9;
            var z: nat := n - 9;
        +   assert forall i | 0 <= i < n :: 0 <= i < a.Length;
            var y := forall i | 0 <= i < n :: a[i] > 0;
          }
        """);
  }

  @Test
  void goalToAssertStatesAnInvariantAtTheEndOfTheBody() {
    check(
        """
        > goal-to-assert
          method M(n: nat) {
            var i := 0;
            while i < n
              invariant i <= 5
            {
              i := i + 1;
        +     assert i <= 5;
            }
          }
        """);
  }

  @Test
  void goalToAssertGoesInsideAClause() {
    check(
        """
        > goal-to-assert
          lemma L(s: seq<int>, n: nat)
        -   requires n > 0 ==> s[n] > 0
        +   requires n > 0 ==> (assert 0 <= n < |s|; s[n]) > 0
          {}
        """);
  }

  @Test
  void goalToAssertStepsTheIndexOfAForLoop() {
    check(
        """
        > goal-to-assert[goal(2)]
        > goal-to-assert
          method M(n: nat, x: int) {
        +   assert x == 0;
            for i := 0 to n
              invariant x == i
            {
        +     assert x == i + 1;
            }
          }
        """);
  }

  @Test
  void goalToAssertStatesTermination() {
    check(
        """
        > goal-to-assert
        > goal-to-assert
          function F(n: int, s: seq<int>): int {
        +   assert (n, s decreases to n + 1, s);
            F(n + 1, s)
          }
          method M(n: int) {
            var i := 0;
            while i < n {
        +     ghost var measure_1 := n - i;
              i := i - 1;
        +     assert (measure_1 decreases to n - i);
            }
          }
        """);
  }

  @Test
  void goalToAssertStatesFrames() {
    check(
        """
        > goal-to-assert[?meth := Peek]
        > goal-to-assert[?meth := Set]
        > goal-to-assert[?meth := Call]
          class C {
            var v: int
            var all: set<C>
            function Peek(o: C): int reads this {
        +     assert o == this;
              o.v
            }
            method Set(o: C) modifies all {
        +     assert o in old(all) || fresh(o);
              o.v := 1;
            }
            method Call(o: C) modifies this {
        +     assert forall o': object | o' in o.all :: o' as object? == this || fresh(o');
              o.Set(this);
            }
          }
        """);
  }

  @Test
  void goalToAssertStatesWhatAStatementNeeds() {
    check(
        """
        > repeat(goal-to-assert)
          datatype D = A | B | C(n: int)
          method Cases(d: D) {
        +   assert d.A? || d.C?;
            match d { case A => case C(_) => }
          }
          method Choose(n: int) {
        +   assert n < 0 || n > 0;
            if { case n < 0 => case n > 0 => }
          }
          method Count(n: int) {
        +   assert 0 <= n;
            for i := 0 to n {}
          }
          method Pick(s: set<int>) {
        +   assert exists x: int :: x in s;
            var x :| x in s;
          }
          method Unset(b: bool) returns (r: int) {
            if b { r := 1; }
        +   assert assigned(r);
          }
          method Round(x: real) {
        +   assert x.Floor as real == x;
            print x as int;
          }
        """);
  }

  @Test
  void forallIAndCalcIWorkUnderAHypothesis() {
    check(
        """
        > forall-I
        > calc-I
          lemma L(s: seq<int>, b: bool) {
        +   if b {
        +     forall i: nat | i < |s|
        +       ensures s[i] == 0
        +     {
        +       calc {
        +         s[i];
        +         { }
        +         0;
        +       }
        +     }
        +   }
            assert b ==> forall i: nat | i < |s| :: s[i] == 0;
          }
        """);
  }

  @Test
  void templatesTakeTheIndentationOfTheFile() {
    check(
        """
        > case-I(n > 0)[@start]
        > assert-I(n > 0)[@case1]
          method M(n: int) {
        +     if n > 0 {
        +         assert n > 0;
        +     } else {
        +     }
              print n;
          }
        """);
  }
}
