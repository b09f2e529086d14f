package dtac.front.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 <= x < y <= |s|",
        "x < y && y > 0",
        "(p || q) && (p ==> q ==> p)",
        "x - (y - 1) == -(x * -1)",
        "forall k :: 0 <= k < |s| ==> s[k] in t",
        "forall k: nat :: F(k) > 0",
        "exists k: L.Small | k in t :: k > x",
        "forall k {:trigger F(k)} :: F(k) > 0",
        "forall k :: a[k] == x",
        "var e: seq<int> := []; e == s",
        "L.Len(l) == |L.Empty<bool>()|",
        "l == L.Cons(L.limit, L.Nil)",
        "L.Pick(x) == L.Pick(y, c := 3)",
        "count == old(c.count) + size",
        "unchanged(this`count, a) && fresh(c)",
        "match l { case Nil => p case Cons(1, _) => q case Cons(h, rest) => h > 0 }",
        "var (u, v) := (x, 'a'); u > 0 && v != '\\n'",
        "var u: int :| u > x; u > y",
        "f.requires(x) && f(x) == F(y)",
        "(set k | k in t) == m.Keys",
        "(map k | k in t :: k + 1) == m[x := 1]",
        "seq(n, (i: int) => i) == a[1..]",
        "b.RotateLeft(1) & 3 == x as bv8",
        "r.Floor as real < 1.5",
        "c is C && l.(head := 1).tail.Nil?",
        "(x, y decreases to x)",
        "multiset(s) == multiset{x} && \"a\\\"\" != []"
      })
  void printsEachFormAsItIsWritten(String formula) {
    Scene scene = new Scene(List.of(formula));
    assertEquals(formula, scene.print(scene.term(0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      x * 2 > y                     ; y + 1 > 0     ; (y + 1) * 2 > y
      forall y :: F(y) > x          ; y + 1 > 0     ; forall y' :: F(y') > y + 1
      forall size :: F(size) > x    ; size > 0      ; forall size' :: F(size') > size
      forall F :: F > x             ; F(1) > 0      ; forall F' :: F' > F(1)
      forall L :: L > x             ; L.limit > 0   ; forall L' :: L' > L.limit
      """)
  void substitutionCapturesNothing(String formula, String holder, String expected) {
    Scene scene = new Scene(List.of(formula, holder));
    Expr value = ((Expr.Binary) scene.term(1)).left();
    assertEquals(
        expected,
        scene.print(
            Instantiation.substitute(
                scene.term(0), Map.of(scene.parameter("x").variable(), value))));
  }

  @Test
  void aBinderIsRenamedWhenItsOwnVariableIsPutUnderIt() {
    Scene scene = new Scene(List.of("forall k :: F(k) > x"));
    Expr.Quantifier all = (Expr.Quantifier) scene.term(0);
    Expr nested =
        Instantiation.substitute(
            all, Map.of(scene.parameter("x").variable(), Formula.use(all.variables().get(0))));
    assertEquals(Set.copyOf(all.variables()), TermParts.free(nested));
    assertEquals("forall k' :: F(k') > k", scene.print(nested));
  }

  @Test
  void matchingBindsUnknownsConsistentlyAndOutsideBinders() {
    Scene scene =
        new Scene(
            List.of(
                "F(x) > x",
                "F(y + 1) > y + 1",
                "F(y) > 0",
                "forall k :: F(k) > x",
                "forall j :: F(j) > y",
                "forall j :: F(j) > j"));
    Variable x = scene.parameter("x").variable();
    assertEquals(
        "y + 1", scene.print(TermMatcher.match(scene.term(0), scene.term(1), List.of(x)).get(x)));
    assertNull(TermMatcher.match(scene.term(0), scene.term(2), List.of(x)));
    assertEquals(
        Map.of(x, scene.parameter("y")),
        TermMatcher.match(scene.term(3), scene.term(4), List.of(x)));
    assertNull(TermMatcher.match(scene.term(3), scene.term(5), List.of(x)));
    assertFalse(TermMatcher.same(scene.term(3), scene.term(4)));
  }

  @Test
  void onlyATotalOrderIsTurnedRound() {
    Scene scene = new Scene(List.of("x < y", "t < {x}"));
    assertEquals("x >= y", scene.print(Formula.opposite(scene.term(0))));
    assertEquals("!(t < {x})", scene.print(Formula.opposite(scene.term(1))));
  }
}
