package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

/** Assignments, branches, loops and proof statements. */
class StatementTest {

  @Test
  void eachReturnMeetsThePostcondition() {
    check(
        """
        method Abs(x: int) returns (y: int) ensures y > 0 {
          if x <= 0 {
            return -x; // error: postcondition
          }
          y := x;
        }
        """);
  }

  @Test
  void definiteAssignment() {
    check(
        """
        method A(c: bool) returns (r: int) {
          var x: int;
          if c { x := 1; }
          r := x; // error: unassigned
        }
        method B(n: nat) returns (r: int) {
          for i := 0 to n { r := i; }
        } // error: unassigned
        method C(n: nat) returns (r: nat) {
          r := *;
          for i := 0 to n { r := r + 1; }
        }
        """);
  }

  @Test
  void invariants() {
    check(
        """
        method M(n: nat) {
          var i := 1;
          while i < n
            invariant i <= n // error: invariant-entry
            invariant i < 5 // error: invariant-maintained
          { i := i + 1; }
        }
        """);
  }

  @Test
  void loopsTerminate() {
    check(
        """
        method A(n: int) { var i := 0; while i < n { } } // error: termination
        method B(n: int) { var i := n; while i != 0 decreases i { i := i - 1; } } // error: decreases-bound
        method C(n: int) { var i := 0; while i < n { if i == 3 { continue; } i := i + 1; } } // error: termination
        method D() decreases * { while true decreases * { } }
        """);
  }

  @Test
  void forLoops() {
    check(
        """
        method Down(n: nat) returns (s: nat) ensures s == n {
          s := 0;
          for i := n downto 0 invariant s == n - i { assert i < n; s := s + 1; continue; }
        }
        method Reversed(n: int) { for i := 0 to n { } } // error: for-bounds
        method Narrow() { for i: nat := -1 to 3 { } } // error: for-range
        """);
  }

  @Test
  void jumps() {
    check(
        """
        method M(n: nat) returns (r: int) ensures r == 1 {
          r := 0;
          label Outer: while true invariant r == 0 decreases 0 {
            while true invariant r == 0 decreases 0 { r := 1; break Outer; }
            assert false;
          }
        }
        """);
  }

  @Test
  void alternatives() {
    check(
        """
        method M(x: int, s: set<int>) {
          if case x <= 0 => case x >= 0 =>
          if y :| y in s { assert s != {}; } else { assert s == {}; }
          if case x < 0 => case x > 0 => // error: alternatives
        }
        """);
  }

  @Test
  void calcAndLabels() {
    check(
        """
        lemma L(x: int, y: int) requires Same: x == y {
          calc { x + 1; == { reveal Same; } y + 1; < y + 2; }
          assert x + 1 < y + 2;
          calc {
            x;
            y; // error: calc-step
          }
        }
        """);
  }

  @Test
  void forallStatements() {
    check(
        """
        ghost predicate P(x: int)
        lemma {:axiom} One(x: nat) ensures P(x)
        lemma L() {
          forall x: nat { One(x); }
          assert P(3);
          assert P(-3); // error: assertion
        }
        lemma M() {
          forall x | x > 0 ensures P(x) { } // error: forall-postcondition
        }
        """);
  }

  @Test
  void anInvariantWithoutSubsumptionHidesNoLaterFailure() {
    check(
        """
        method M(n: int) {
          for i := 0 to 3
            invariant {:subsumption 0} n > 1 // error: invariant-entry
            invariant {:subsumption 0} n > 0 // error: invariant-entry
          {}
        }
        """);
  }
}
