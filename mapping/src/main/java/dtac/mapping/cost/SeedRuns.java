package dtac.mapping.cost;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Variation;
import java.util.List;
import java.util.stream.IntStream;

/** Verifies members from scratch under chosen seeds, within the limits of their version. */
public final class SeedRuns {
  private SeedRuns() {}

  /** The verdicts on some of the version's members. */
  public static List<MemberResult> verify(
      Workspace version, List<Id> members, Variation variation) {
    return version
        .under(version.options().prover().varied(variation))
        .verifyOnly(members)
        .members();
  }

  /** One member under so many seeds, from the first one up. */
  public static Spread spread(Workspace version, Id member, int firstSeed, int seeds) {
    return new Spread(
        IntStream.range(firstSeed, firstSeed + seeds)
            .mapToObj(
                seed ->
                    SeedRun.of(seed, verify(version, List.of(member), new Variation(seed)).get(0)))
            .toList());
  }
}
