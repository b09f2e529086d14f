package dtac.mapping.cost;

import dtac.mapping.MemberResult;
import dtac.mapping.Vc;

/**
 * One verification of a member.
 *
 * @param seed 0 for the verification that {@code dtac verify} makes
 * @param resources the solver's work, in the units of the resource limit
 */
public record SeedRun(int seed, boolean proved, long resources, long nanos) {
  public static SeedRun of(int seed, MemberResult result) {
    return new SeedRun(
        seed,
        result.isVerified(),
        result.vcs().stream().mapToLong(Vc::resources).sum(),
        result.vcs().stream().mapToLong(Vc::nanos).sum());
  }
}
