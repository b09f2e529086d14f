package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

/** Proofs that need no hint in Dafny, each beside a wrong twin. */
class StrengthTest {

  @Test
  void aLambdaMayNameWhatAnotherComputes() {
    check(
        """
        function Base(n: int): int
        function Total(s: seq<int>): int
        function Shifted(n: nat): int { var base := Base(n); Total(seq(n, i => base + i)) }
        lemma Right(n: nat) { var b := Base(n); assert Shifted(n) == Total(seq(n, i => b + i)); }
        lemma Wrong(n: nat) { var b := Base(0); assert Shifted(n) == Total(seq(n, i => b + i)); } // error: assertion
        lemma Other(n: nat) { var b := Base(n); assert Shifted(n) == Total(seq(n, i => b - i)); } // error: assertion
        """);
  }

  @Test
  void aComprehensionMayRepeatWhatAnotherTellsApart() {
    check(
        """
        predicate P(i: int, n: int)
        function Count(n: int): nat { |set i | 0 <= i < n && P(i, n)| }
        lemma Right(n: int, m: int) requires m == n { assert Count(n) == |set i | 0 <= i < m && P(i, n)|; }
        lemma Wrong(n: int, m: int) requires m <= n { assert Count(n) == |set i | 0 <= i < m && P(i, n)|; } // error: assertion
        """);
  }

  @Test
  void aProperSubmultisetFollowsFromTheSizes() {
    check(
        """
        lemma Right(a: multiset<int>, b: multiset<int>) requires a <= b && |a| < |b| ensures a < b {}
        lemma Wrong(a: multiset<int>, b: multiset<int>) requires a <= b && |a| <= |b| ensures a < b {} // error: postcondition
        """);
  }

  @Test
  void theOrderOfOrdinalsIsATrigger() {
    check(
        """
        ghost predicate P(o: ORDINAL)
        lemma Right(a: ORDINAL, b: ORDINAL) requires forall o: ORDINAL | o < b :: P(o) && !P(o) ensures !(a < b) {}
        lemma Wrong(a: ORDINAL, b: ORDINAL) requires forall o: ORDINAL | o < b :: P(o) ensures !(a < b) {} // error: postcondition
        """);
  }

  @Test
  void aLoopKnowsTheCallsOfItsFirstMeasure() {
    check(
        """
        function Twice(n: int): int { 2 * n }
        function Positive(n: int): int requires n > 0 ensures n > 0 { n }
        method Right(n: nat) {
          var i: int := n;
          while i > 0 decreases Twice(i) { assert i <= n; i := i - 1; }
        }
        method Wrong(n: nat) {
          var i: int := n;
          while i > 0 decreases Twice(i) { assert i < n; i := i - 1; } // error: assertion
        }
        method Circular(n: int) {
          while false decreases Positive(n) {} // error: function-precondition
        }
        """);
  }

  @Test
  void aPostconditionUnfoldsTheOthersOfItsCycle() {
    check(
        """
        function Outer(n: nat): (int, int) decreases n, 2 { (Base(n), Inner(n)) }
        function Inner(n: nat): int decreases n, 1 ensures Inner(n) >= Base(n) { Base(n) }
        function Base(n: nat): int decreases n, 0 { if n > 9 then Outer(n - 1).1 else 7 }
        lemma {:induction false} Right(n: nat) requires n < 9 { var p := Outer(n); assert p.0 == 7; }
        lemma {:induction false} Wrong(n: nat) requires n < 9 { var p := Outer(n); assert p.0 == 8; } // error: assertion
        """);
  }

  @Test
  void twoChoicesMayDiffer() {
    check(
        """
        predicate P(i: int)
        ghost function One(): int requires P(0) { var x :| P(x); x }
        ghost function Two(): int requires P(0) { var x :| P(x); x }
        lemma Wrong() requires P(0) { assert One() == Two(); } // error: assertion
        """);
  }

  @Test
  void aUnionCarriesMembersAcrossInASecondOpinion() {
    // The product makes every refutation a doubted one.
    check(
        """
        class C {}
        method Right(a: set<object>, h: object, x: int, y: int) requires x * y > 0 && h !in a {
          var c := new C;
          var all := {h} + a + {c};
          assert a < all - {h};
        }
        method Wrong(a: set<object>, h: object, c: object, x: int, y: int) requires x * y > 0 && h !in a {
          var all := {h} + a + {c};
          assert a < all - {h}; // error: assertion
        }
        """);
  }

  @Test
  void aDatatypeWithOneValueIsEqualToItself() {
    check(
        """
        datatype Only = Only
        datatype Two = Left | Right
        datatype Holder<T> = Empty | Holder(held: T)
        lemma Right(a: Holder<Only>, b: Holder<Only>) requires a.Holder? && b.Holder? ensures a == b {}
        lemma Wrong(a: Holder<Two>, b: Holder<Two>) requires a.Holder? && b.Holder? ensures a == b {} // error: postcondition
        """);
  }
}
