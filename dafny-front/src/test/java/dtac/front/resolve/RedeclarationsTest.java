package dtac.front.resolve;

import org.junit.jupiter.api.Test;

/** What a refinement, a result or a reveal may say of a name that is already declared. */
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
}
