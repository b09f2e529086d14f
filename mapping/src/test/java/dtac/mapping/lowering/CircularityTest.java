package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

/** No check may rest on a fact that itself rests on that check. */
class CircularityTest {

  @Test
  void aMeasureDoesNotVouchForItsOwnCalls() {
    check(
        """
        function F(x: int): int ensures false decreases G(x) { G(x) } // error: decreases, decreases-bound
        function G(x: int): int ensures false decreases F(x) { F(x) } // error: decreases, decreases-bound
        """);
  }

  @Test
  void aCalleesPreconditionDoesNotProveTheDescent() {
    check(
        """
        lemma A() ensures false decreases 0 { B(); } // error: decreases
        lemma B() requires H() decreases 2 {}
        predicate H() ensures false decreases 1 { A(); true }
        """);
  }

  @Test
  void aRecursivePreconditionMayHaveAComputedMeasure() {
    check(
        """
        function Size(n: nat): nat { n }
        function F(n: nat): int requires n > 0 ==> F(n - 1) >= 0 decreases Size(n) { 0 }
        """);
  }

  @Test
  void aFieldsDefaultDoesNotRecur() {
    check(
        """
        datatype D = D(n: int, x: int := F(n + 1))
        function F(n: int): int { D(n).x } // error: recursive-default
        datatype L = Nil | Cons(tail: L := Empty())
        function Empty(): L { Nil }
        method M() { assert Cons().tail == Nil; }
        """);
  }

  @Test
  void aDefaultValueDoesNotHaveItsTypeByAssumption() {
    check(
        """
        type None = x: int | false witness *
        method M(e: None := 0) {} // error: subset-type
        function F(e: None := 0): int { 0 } // error: subset-type
        datatype D = D(e: None := 0) // error: subset-type
        method N(a: nat, b: nat := a, c: nat := b + 1) {}
        """);
  }

  @Test
  void inferredBoundsDoNotComeFromInvariants() {
    check(
        """
        predicate P(i: int) requires i <= 10 ensures i <= 10 { true }
        method M(k: int) decreases * {
          var i := 0;
          while * invariant P(i) invariant i < 11 decreases * { i := k; } // error: function-precondition
        }
        """);
  }

  @Test
  void aMeasureThatGrewMakesNothingWellFormed() {
    check(
        """
        function P(i: int): int requires i <= 10 ensures i <= 10 { 1 }
        method M() {
          var i := 10;
          while i > 0
            decreases i, P(i) // error: function-precondition
          { i := 11; }
        }
        """);
  }

  @Test
  void anUnfinishedObjectIsNotYetOfItsClass() {
    check(
        """
        type None = x: int | false witness *
        type S = c: K? | c == null || c.e > 0
        class K {
          const e: None
          var me: S
          constructor() { me := this; e := 0; } // error: subset-type
        }
        """);
  }

  @Test
  void aLabelThatWasPassedOverRevealsNothing() {
    check(
        """
        method M(b: bool) {
          label Outer: { if b { break Outer; } assert A: !b; }
          reveal A;
          assert !b; // error: assertion
        }
        """);
  }

  @Test
  void aValueLeftOpenBesideAFailureIsUnassigned() {
    check(
        """
        datatype R = Ok | Bad { predicate IsFailure() { Bad? } function PropagateFailure(): R { this } }
        method M(b: bool) returns (r: R) {
          var y: object :- Ok, *;
          if b { y := new object; }
          var z := y; // error: unassigned
          r := Ok;
        }
        """);
  }
}
