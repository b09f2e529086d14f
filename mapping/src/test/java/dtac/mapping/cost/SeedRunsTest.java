package dtac.mapping.cost;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Checks;
import dtac.mapping.MemberResult;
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
    return new SeedRuns(version, version.named("Right"))
        .spread(0, 4).runs().stream().map(SeedRun::resources).toList();
  }

  @Test
  void seedZeroIsTheUsualRunAndOthersDifferTheSameWayEachTime() {
    MemberResult usual = version.verify().members().get(0);
    // Each check's share is rounded down.
    long rounding = costs().get(0) - SeedRun.of(0, usual).resources();
    assertTrue(0 <= rounding && rounding < usual.vcs().size());
    assertTrue(Set.copyOf(costs()).size() > 1);
    assertEquals(costs(), costs());
  }

  @Test
  void aWrongLemmaIsNeverProvedAndNotBrittle() {
    Spread spread = new SeedRuns(version, version.named("Wrong")).spread(0, 4);
    assertTrue(spread.isNeverProved());
    assertFalse(spread.isBrittle());
  }
}
