package dtac.front.analysis.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.analysis.Programs;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BoundFinderTest {
  /** For each variable: f if finite, e if enumerable, i if independent of allocation. */
  private static String bounds(String quantifier) {
    Program program =
        Programs.of(
            """
            class C { }
            datatype Colour = Red | Green
            newtype Digit = x: int | 0 <= x < 10
            lemma L(n: int, s: set<C>, t: iset<C>) requires
            """
                + quantifier
                + " { }");
    Member.Method lemma = (Member.Method) program.member(Programs.id("L"));
    return BoundFinder.of(program, (Expr.Quantifier) lemma.contract().requires().get(0).condition())
        .stream()
        .map(
            b ->
                (b.finite() ? "f" : "")
                    + (b.enumerable() ? "e" : "")
                    + (b.independentOfAllocation() ? "i" : "-"))
        .collect(Collectors.joining(" "));
  }

  @Test
  void polarityDecidesWhichSideBounds() {
    assertEquals("fei", bounds("forall i: int :: 0 <= i < n ==> false"));
    assertEquals("fei", bounds("forall i: int :: i < 0 || n <= i"));
    assertEquals("ei", bounds("forall i: int :: 0 <= i < n"));
    assertEquals("fei", bounds("exists i: int :: 0 <= i < n"));
    assertEquals("ei", bounds("exists i: int :: 0 <= i < n ==> false"));
  }

  @Test
  void typesBound() {
    assertEquals("fei fei fei i", bounds("exists b: bool, c: Colour, d: Digit, r: real :: true"));
    assertEquals("fei", bounds("exists i: nat :: i < n"));
  }

  @Test
  void termsMoveAcrossAComparison() {
    assertEquals("fei", bounds("exists i: int :: 0 <= n - i && 0 < i + 1"));
    assertEquals("fei", bounds("exists i: int :: 1 <= -i < n"));
    assertEquals("ei", bounds("exists i: int :: 0 <= n - i && i < 3"));
    assertEquals("ei", bounds("exists i: int :: 0 <= i < i + i"));
  }

  @Test
  void variablesBoundEachOther() {
    assertEquals("fei fei fei", bounds("exists i: int, j: int, k: int :: 0 <= i < j < k < n"));
    assertEquals("fei fei", bounds("exists j: int, i: int :: 0 <= i < n && j == i * i"));
    assertEquals("ei fei", bounds("exists i: int, j: int :: i == j"));
    assertEquals("ei fei", bounds("exists i: int, j: int :: 0 <= i < -j && -5 - i < j < n"));
  }

  @Test
  void referencesNeedACollection() {
    assertEquals("-", bounds("exists c: C :: c !in s"));
    assertEquals("fei", bounds("exists c: C :: c in s"));
    assertEquals("i", bounds("exists c: C :: c in t"));
    assertEquals("f-", bounds("exists c: C :: allocated(c)"));
    assertEquals("fei", bounds("exists u: set<C> :: u <= s"));
    assertEquals("-", bounds("exists u: set<C> :: s <= u"));
  }
}
