package dtac.front.resolve;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Program;
import org.junit.jupiter.api.Test;

/**
 * What may be said again of a module, a type or a member: by a refinement, an attribute or a
 * reveal.
 */
class RedeclarationsTest {

  @Test
  void refinements() {
    Programs.check(
        """
        replaceable module R { }
        module Replaces replaces R { }
        module Refines refines R { } // error: cannot be refined
        """);
  }

  @Test
  void refiningMembers() {
    Programs.check(
        """
        abstract module A { function F(): (r: int)  function G(): (r: int)  method M() }
        module B refines A {
          function F(): (r: int) { 1 }
          function G(): (s: int) { 1 } // error: must be named as
          method M() decreases 1 { } // error: decreases clause on refining method
        }
        """);
  }

  @Test
  void externalNames() {
    Programs.check(
        """
        module {:extern "X"} A { }
        module {:extern "Y"} B { }
        module {:extern "X"} {:compile false} C { }
        module {:extern "X"} D { } // error: both have CompileName
        """);
  }

  @Test
  void resultsAndReveals() {
    Programs.check(
        """
        function F(x: int): (y: int)
        function G(x: int): (x: int) // error: Duplicate parameter/return name
        opaque function Open(): int
        opaque function Closed(): int { 1 }
        function Plain(): int { 1 }
        lemma A() { reveal Closed(); reveal_Closed(); reveal Plain(); }
        lemma B() { reveal Open(); } // error: has no body
        lemma C() { reveal_Plain(); } // error: not opaque
        """);
  }

  @Test
  void theNullableNameIsTaken() {
    Programs.check(
        """
        datatype D = D  type D? = int
        class C { }  type C? = int // error: its nullable form
        """);
  }

  @Test
  void moduleOptions() {
    Programs.check(
        """
        module {:options "--function-syntax", "3"} A { function method F(): int }
        module {:options "--function-syntax:3 --quantifier-syntax:3"} B { function method F(): int }
        module {:options "--unicode-char:false"} C { } // error: takes only
        """);
  }

  @Test
  void nonlinearArithmeticIsOffInOneModule() {
    Program program =
        Programs.program(
            """
        @DisableNonlinearArithmetic module Outer { module Inner { } }
        """);
    assertTrue(program.options("Outer").disableNonlinearArithmetic());
    assertFalse(program.options("Outer.Inner").disableNonlinearArithmetic());
  }
}
