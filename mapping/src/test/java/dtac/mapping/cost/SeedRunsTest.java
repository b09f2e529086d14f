package dtac.mapping.cost;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Checks;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SeedRunsTest {
  private final Workspace version =
      Checks.open(
          """
      lemma Right(s: seq<int>, t: seq<int>) ensures (s + t)[..|s|] == s && (s + t)[|s|..] == t {}
      lemma Wrong(s: seq<int>, t: seq<int>) ensures s + t == t + s {}
      """);

  private List<Long> costs() {
    return SeedRuns.spread(version, version.named("Right"), 0, 4).runs().stream()
        .map(SeedRun::resources)
        .toList();
  }

  @Test
  void seedZeroIsTheUsualRunAndOthersDifferTheSameWayEachTime() {
    assertEquals(SeedRun.of(0, version.verify().members().get(0)).resources(), costs().get(0));
    assertTrue(Set.copyOf(costs()).size() > 1);
    assertEquals(costs(), costs());
  }

  @Test
  void aWrongLemmaIsNeverProvedAndNotBrittle() {
    Spread spread = SeedRuns.spread(version, version.named("Wrong"), 0, 4);
    assertTrue(spread.isNeverProved());
    assertFalse(spread.isBrittle());
  }
}
