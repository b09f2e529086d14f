package dtac.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.source.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;

class SuspicionsTest {
  private static List<String> lines(List<Diagnostic> warnings) {
    return warnings.stream()
        .map(warning -> warning.span().line() + ": " + warning.message().split("[:;]", -1)[0])
        .toList();
  }

  @Test
  void aClaimThatNoRunReachesIsNamed() {
    Suspicions found =
        Suspicions.of(
            Checks.open(
                """
        lemma Empty(n: int) requires n < n - 1
          ensures n == 3 {}
        method Dead(n: nat) {
          if n < 0 { assert n == 4; }
          if n < 0 { assert {:contradiction} n == 4; assert false; }
        }
        method OnePathIsEnough(n: nat) returns (r: int) ensures r > 0 {
          if n < 0 { return n; }
          return n + 1;
        }
        """));
    assertEquals(
        List.of(
            "2: ensures clause proved using contradictory assumptions",
            "4: proved using contradictory assumptions"),
        lines(found.contradictions()));
  }

  @Test
  void anAssumptionThatNoProofNeedsIsNamed() {
    Suspicions found =
        Suspicions.of(
            Checks.open(
                """
        method Halve(n: int, d: int, other: int) returns (r: int)
          requires d > 0
          requires other > 0
          ensures r > 0
        {
          assume {:axiom} n > 0;
          assume {:axiom} other > 5;
          var unused := n / d;
          r := n;
        }
        lemma Failing(n: int) requires n > 0 ensures false {}
        """));
    assertEquals(
        List.of(
            "3: unnecessary requires clause",
            "7: unnecessary (or partly unnecessary) assume statement"),
        lines(found.redundancies()));
    assertEquals(List.of(), found.contradictions());
    assertEquals(List.of(), found.unjudged());
  }
}
