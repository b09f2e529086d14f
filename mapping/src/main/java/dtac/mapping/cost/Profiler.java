package dtac.mapping.cost;

import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.Obligation;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.ivl.Axiom;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import dtac.mapping.Workspace;
import dtac.mapping.cost.MemberProfile.CheckCost;
import dtac.mapping.cost.MemberProfile.MatchingLoop;
import dtac.mapping.cost.MemberProfile.QuantifierCost;
import dtac.mapping.prove.Cores;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.TaskProfile;
import dtac.mapping.prove.Variation;
import dtac.mapping.prove.Verdict;
import dtac.smt.trace.Instances;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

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

  /** The checks of that profile alone. */
  public List<CheckCost> costliestChecks(Id member, int seed, int top) {
    List<CheckCost> checks = new ArrayList<>();
    for (Task task : version.tasks(member, axiom -> axiom)) {
      new TaskProfile(task, limits(member, seed), version.runtime())
          .costliestChecks(top)
          .forEach(alone -> checks.add(costOf(task, alone)));
    }
    return largest(checks, CheckCost::resources, top);
  }

  private static CheckCost costOf(Task task, TaskProfile.Alone alone) {
    return new CheckCost(
        (Obligation) task.checks().get(alone.check()).source(), alone.verdict(), alone.resources());
  }

  private ProverOptions limits(Id member, int seed) {
    return Limits.of(version.options().prover(), version.unplacedProgram().declaration(member))
        .varied(new Variation(seed));
  }

  /** The profile without the checks, which take the longest to find. */
  public MemberProfile ofQuantifiers(Id member, SeedRun run, int top) {
    return of(member, run, 0, top);
  }

  /**
   * The functions whose definitions one proof of a member has used; null if none is found. Only a
   * member with a {@code hide} statement can do without any, so for another this tells nothing.
   */
  public @Nullable Set<Id> definitionsUsed(Id member) {
    Map<Term.Variable, Id> selectors = new LinkedHashMap<>();
    List<Task> tasks = version.tasks(member, axiom -> selectable(axiom, selectors));
    ProverOptions limits = limits(member, 0);
    Set<Id> used = new HashSet<>();
    for (Task task : tasks) {
      Set<Term.Variable> core =
          Cores.inGroups(task, List.copyOf(selectors.keySet()), limits, version.runtime());
      if (core == null) {
        return null;
      }
      core.forEach(selector -> used.add(requireNonNull(selectors.get(selector))));
    }
    return used;
  }

  /**
   * Makes what an axiom says while its function is shown depend on a variable for that function.
   */
  private Axiom selectable(Axiom axiom, Map<Term.Variable, Id> selectors) {
    Member.Function function = names.functionOf(axiom);
    if (function == null) {
      return axiom;
    }
    Term.Variable selector = new Term.Variable("uses#" + Types.key(function.id()), Sort.Basic.BOOL);
    selectors.put(selector, function.id());
    Map<Term, Term> guarded = new HashMap<>();
    for (Term shown :
        List.of(DefinitionVisibility.OTHERS_SHOWN, DefinitionVisibility.shown(function.id()))) {
      guarded.put(shown, TermFactory.and(shown, selector));
    }
    return new Axiom(
        axiom.name(), TermRewriter.replacing(guarded).rewrite(axiom.formula()), axiom.needs());
  }

  private MemberProfile of(Id member, SeedRun run, int topChecks, int top) {
    Declaration declaration = version.program().declaration(member);
    ProverOptions limits = limits(member, run.seed());
    List<CheckCost> checks = new ArrayList<>();
    List<Instances<QuantifierSite>> searches = new ArrayList<>();
    for (Task task : version.tasks(member, axiom -> axiom)) {
      TaskProfile profile = new TaskProfile(task, limits, version.runtime());
      List<TaskProfile.Alone> costliest =
          topChecks == 0 ? List.of() : profile.costliestChecks(topChecks);
      costliest.forEach(alone -> checks.add(costOf(task, alone)));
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
