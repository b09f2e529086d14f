package dtac.front.rules;

import org.junit.jupiter.api.Test;

/** Cases that are illegal or cannot be reached. */
class MatchesTest {

  @Test
  void aCoveredCaseIsRedundant() {
    Marked.check(
        """
        datatype D = A | B(x: int, y: bool)
        function F(d: D, e: D): int {
          match (d, e)
          case (A, _) => 0
          case (B(1, _), A) => 1
          case (B(1, true), A) => 2 // warning: redundant
          case (B(2, true), A) => 3
          case (_, B(_, _)) => 4
          case (B(_, _), A) => 5
          case _ => 6 // warning: redundant
        }
        method M(b: bool, i: int) {
          match b { case true => case false => case _ => }
          match i { case 1 | 2 => case 3 => case _ => }
          match i { case 1 | 2 => case 2 => case _ => } // warning: redundant
        }
        """);
  }

  @Test
  void aBitVectorPatternHasNoSign() {
    Marked.check(
        """
        method M(b: bv8) { match b { case 1 => case _ => } }
        method N(b: bv8) { match b { case -1 => case _ => } } // error: unary minus
        method O(i: int) { match i { case -1 => case _ => } }
        """);
  }

  @Test
  void namesAndParentheses() {
    Marked.check(
        """
        datatype D = A | B(x: int)
        const One := 1
        const Two := 1 + 1
        method Literal(i: int) { match i { case One => case _ => } }
        method Computed(i: int) { match i { case Two => } } // error: not initialized as a constant literal
        method Variable(d: D) { match d { case A => case B => assert B == d; } }
        method Enclosed(d: D) { match d { case (A) => case _ => } } // error: parentheses are not allowed
        """);
  }
}
