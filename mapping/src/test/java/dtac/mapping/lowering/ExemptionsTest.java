package dtac.mapping.lowering;

import dtac.mapping.Checks;
import org.junit.jupiter.api.Test;

/** The attributes that leave some checks out, or their results. */
class ExemptionsTest {

  @Test
  void assertOnly() {
    Checks.check(
        """
        method Alone(x: int) ensures false {
          assert x > 0;
          assert {:only} x >= 0;
          assert {:only} x > 1; // error: assertion
          assert x > 2;
        }
        method After(x: int) {
          assert x > 0;
          assert {:only "after"} true;
          assert x > 1; // error: assertion
          assert {:only "before"} true;
          assert x > 2;
        }
        method Before(x: int) {
          assert x > 0; // error: assertion
          assert {:only "before"} true;
          assert x > 1;
        }
        """);
  }

  @Test
  void onlyConcernsTheMembersOfItsModule() {
    Checks.check(
        """
        lemma {:only} Chosen() ensures false { } // error: postcondition
        lemma Silenced() ensures false { }
        type Empty = x: int | false // error: no-witness
        module Other { lemma Checked() ensures false { } } // error: postcondition
        """);
  }

  @Test
  void selectiveChecking() {
    Checks.check(
        """
        method {:selective_checking} M(x: int, b: bool) {
          assert x > 0;
          if b {
            assume {:axiom} {:start_checking_here} true;
            assert x > 1; // error: assertion
          } else {
            assert x > 2;
          }
          assert x > 3; // error: assertion
        }
        method Unmarked(x: int) {
          assert x > 0; // error: assertion
          assume {:axiom} {:start_checking_here} true;
        }
        """);
  }

  @Test
  void subsumption() {
    Checks.check(
        """
        method M(x: int) {
          assert {:subsumption 0} x > 0; // error: assertion
          assert x > 0; // error: assertion
          assert x > 0;
        }
        """);
  }

  @Test
  void aSubsetTypeMayBeAnAxiom() {
    Checks.check(
        """
        type {:axiom} Trusted = x: int | x > 0
        type Checked = x: int | x > 0 // error: no-witness
        """);
  }

  @Test
  void onlyReachesTheEnclosingModules() {
    Checks.check(
        """
        lemma Top() ensures false { }
        module A {
          lemma Outer() ensures false { }
          module B { lemma {:only} Chosen() { } }
          module C { lemma Sibling() ensures false { } } // error: postcondition
        }
        """);
  }
}
