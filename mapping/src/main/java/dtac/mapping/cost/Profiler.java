package dtac.mapping.cost;

import dtac.front.obligation.Obligation;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.cost.MemberProfile.CheckCost;
import dtac.mapping.cost.MemberProfile.MatchingLoop;
import dtac.mapping.cost.MemberProfile.QuantifierCost;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.TaskProfile;
import dtac.mapping.prove.Variation;
import dtac.mapping.prove.Verdict;
import dtac.smt.trace.Instances;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToLongFunction;

/** Looks into the proofs of the members of one version. Call it on a thread with a large stack. */
public final class Profiler {
  private final Workspace version;
  private final QuantifierNames names;

  public Profiler(Workspace version) {
    this.version = version;
    this.names = new QuantifierNames(version.program());
  }

  /**
   * The profile of a member that can be lowered, under the seed of a run.
   *
   * @param top how many checks, quantifiers and loops to keep
   */
  public MemberProfile of(Id member, SeedRun run, int top) {
    return of(member, run, top, top);
  }

  /** The same without the checks, which take the longest to find. */
  public MemberProfile ofQuantifiers(Id member, SeedRun run, int top) {
    return of(member, run, 0, top);
  }

  private MemberProfile of(Id member, SeedRun run, int topChecks, int top) {
    Declaration declaration = version.program().declaration(member);
    ProverOptions limits =
        Limits.of(version.options().prover(), declaration).varied(new Variation(run.seed()));
    List<CheckCost> checks = new ArrayList<>();
    List<Instances<QuantifierSite>> searches = new ArrayList<>();
    for (Task task : version.tasks(member)) {
      TaskProfile profile = new TaskProfile(task, limits, version.runtime());
      List<TaskProfile.Alone> costliest =
          topChecks == 0 ? List.of() : profile.costliestChecks(topChecks);
      for (TaskProfile.Alone alone : costliest) {
        checks.add(
            new CheckCost(
                (Obligation) task.checks().get(alone.check()).source(),
                alone.verdict(),
                alone.resources()));
      }
      // A search of all checks might not get as far as the one that runs out.
      boolean hasCulprit = !costliest.isEmpty() && costliest.get(0).verdict() == Verdict.TIMED_OUT;
      searches.add(
          profile.instances(check -> !hasCulprit || check == costliest.get(0).check(), names::of));
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
    }
    return new MemberProfile(
        member,
        declaration.span(),
        run,
        largest(checks, CheckCost::resources, top),
        largest(quantifiers(searches), QuantifierCost::instances, top),
        largest(loops(searches), MatchingLoop::rounds, top));
  }

  private static List<QuantifierCost> quantifiers(List<Instances<QuantifierSite>> searches) {
    Map<QuantifierSite, Integer> counts = new LinkedHashMap<>();
    searches.forEach(
        search ->
            search.counts().forEach((site, count) -> counts.merge(site, count, Integer::sum)));
    return counts.entrySet().stream()
        .map(entry -> new QuantifierCost(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static List<MatchingLoop> loops(List<Instances<QuantifierSite>> searches) {
    Map<Set<QuantifierSite>, MatchingLoop> loops = new LinkedHashMap<>();
    searches.stream()
        .flatMap(search -> search.cycles().stream())
        .forEach(
            cycle ->
                loops.merge(
                    Set.copyOf(cycle.quantifiers()),
                    new MatchingLoop(cycle.quantifiers(), cycle.rounds()),
                    (one, other) -> other.rounds() > one.rounds() ? other : one));
    return List.copyOf(loops.values());
  }

  private static <T> List<T> largest(List<T> all, ToLongFunction<T> size, int top) {
    return all.stream().sorted(Comparator.comparingLong(size).reversed()).limit(top).toList();
  }
}
