package dtac.mapping.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.mapping.Checks;
import dtac.mapping.Vc;
import dtac.mapping.Workspace;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeOutBlameTest {
  private static final String SQUARES =
      """
      function Pow(b: int, e: nat): int { if e == 0 then 1 else b * Pow(b, e - 1) }
      lemma PowSquare(x: int, k: nat)
        ensures Pow(x * x, k) == Pow(x, 2 * k)
      {
        if k > 0 {
          PowSquare(x, k - 1);
          assert Pow(x, 2 * k) == x * (x * Pow(x, 2 * (k - 1)));
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(longs = {3000, 10_000, 40_000})
  void namesTheSlowCheckAndNotTheFirst(long resources) {
    Workspace version = Checks.open(SQUARES).under(new ProverOptions(resources, 0, 5));
    assertEquals(
        List.of("postcondition true"),
        version.goals().stream().map(goal -> goal.kind().id() + " " + goal.timedOut()).toList());
  }

  @Test
  void provesNothingPastTheLimit() {
    Workspace version =
        Checks.open("lemma Easy(x: nat, y: nat) { assert x + y >= x; assert x + y >= y; }")
            .under(new ProverOptions(1, 0, 5));
    assertEquals(
        List.of(Verdict.TIMED_OUT, Verdict.NOT_REACHED),
        version.verify().members().get(0).vcs().stream().map(Vc::verdict).sorted().toList());
  }
}
