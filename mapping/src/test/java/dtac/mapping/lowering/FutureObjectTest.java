package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;
import static dtac.mapping.lowering.Refusals.refused;

import org.junit.jupiter.api.Test;

class FutureObjectTest {
  /** A lambda that proves something of its parameter, which may not exist yet. */
  private static String proves(String claim, String proof) {
    return """
        class Car {}
        lemma Parked(c: Car, lot: set<Car>) requires lot == set any: Car | true ensures c in lot {}
        lemma {:axiom} Echo(c: Car) returns (d: Car) ensures d == c
        method M(mine: Car) {
          ghost var lot := set any: Car | true;
          var f := (c: Car) => assert %s by { %s
          } 0;
        }
        """
        .formatted(claim, proof);
  }

  @Test
  void aLemmaThatSpeaksOfAllocationTakesOnlyWhatExists() {
    check(proves("mine in lot", "Parked(mine, lot);"));
    check(proves("c in lot", "var same := c; Parked(same, lot); // error: allocated"));
    check(proves("c in lot", "var d := Echo(c); // error: allocated"));
  }

  @Test
  void aLocalOfItsProofNeedNotBeAllocated() {
    check(proves("c in lot", "var d :| d in {c}; // error: assertion"));
    check(
        proves(
            "c in lot",
            "var d := c; for i := 0 to 1 invariant d == c { d := c; } // error: assertion"));
  }

  @Test
  void aGenericLemmaDoesNotTakeWhatExistsForTheWholeType() {
    check(
        """
        lemma Extend<T>(now: iset<T>, f: T --> int) returns (g: T -> int)
          requires now == (iset t: T | true) && forall t | t in now :: f.requires(t)
        { g := f; } // error: subset-type
        """);
  }

  @Test
  void aFunctionThatReadsHoldsReferences() {
    String program = "lemma Use<T(!new)>(t: T) {} lemma L(f: seq<() %s int>) { Use(f); }";
    check(program.formatted("-->"));
    refused("contain no references", program.formatted("~>"));
  }

  @Test
  void aPreconditionCannotTurnTrueOutsideItsFrame() {
    check(
        """
        class Door { var open: bool }
        ghost predicate Callable(f: () ~> int) reads f.reads { f.requires() }
        method M(d: Door) modifies d {
          var f := () requires d.open reads if d.open then {d} else {} => 0;
          d.open := false;
          label Shut: assert !Callable(f);
          d.open := true;
          assert Callable(f);
          assert false; // error: assertion
        }
        """);
  }
}
