package dtac.mapping.prove;

import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.mapping.prove.SolverSchedule.Try;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.Solver;
import dtac.vcgen.VerificationCondition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides the checks of one task: all in one query if that works, and otherwise one by one. */
final class ProofSearch {
  private static final int GROUPS = 12;

  /** How many checks a sparse try may leave out before it is given up. */
  private static final int SPARSE_MISSES = 2;

  /** Into how many parts a group is cut that was too hard. */
  private static final int SUBGROUPS = 6;

  /** How many times the work of a refutation a deeper search may take. */
  private static final int DEEPER_WORK = 3;

  /** A query that looks for the slow check gets one of so many parts of the resources. */
  private static final int PROBE_PARTS = 80;

  /** With other settings the search might give up, and no verdict may depend on the order. */
  private record Key(VerificationCondition condition, boolean linear, ProverOptions options) {}

  private final ProofRuntime runtime;
  private final Task task;
  private final IntPredicate wanted;
  private final int errorLimit;
  private final Variation variation;
  private final ProverOptions limits;
  private final Budget budget;
  private final @Nullable Allowance allowance;
  private final VerificationCondition whole;
  private final Theories theories;
  private final Key key;
  private final Curfew curfew;
  private final SolverSchedule strategy;
  private final NavigableSet<Integer> open;
  private final NavigableSet<Integer> failed = new TreeSet<>();

  /** The checks that have had a whole try of their own. */
  private final Set<Integer> resisted = new HashSet<>();

  private final Verdict[] verdicts;
  private final long[] nanos;
  private final long[] work;
  private boolean wasHurried;

  ProofSearch(
      Task task,
      ProverOptions options,
      IntPredicate wanted,
      ProofRuntime runtime,
      @Nullable Allowance allowance,
      Curfew curfew) {
    this.curfew = curfew;
    this.allowance = allowance;
    this.runtime = runtime;
    this.task = task;
    this.wanted = wanted;
    this.errorLimit = options.errorLimit();
    this.variation = options.variation();

    this.whole = task.condition(wanted);
    this.key = new Key(whole, task.isLinear(), options);
    this.theories = new Theories(whole);
    this.limits = options.retries() ? Limits.forSize(options, theories.size()) : options;
    this.budget = new Budget(limits, allowance, curfew);
    this.strategy = SolverSchedule.of(theories, task.isLinear(), options.retries());
    this.open = new TreeSet<>(whole.checks());
    this.verdicts = new Verdict[task.checks().size()];
    this.nanos = new long[verdicts.length];
    this.work = new long[verdicts.length];
    Arrays.fill(verdicts, Verdict.PROVED);
    for (int check : open) {
      verdicts[check] = Verdict.NOT_REACHED;
    }
  }

  List<CheckResult> run() {
    return curfew.decide(key, this::results);
  }

  /** Whether the clock has ended a query, so that another machine may prove more. */
  boolean wasHurried() {
    return wasHurried;
  }

  private List<CheckResult> results() {
    if (allowance == null && variation.equals(Variation.NONE) && runtime.proved().contains(key)) {
      Arrays.fill(verdicts, Verdict.PROVED);
    } else {
      search();
      if (Arrays.stream(verdicts).allMatch(Verdict.PROVED::equals)) {
        runtime.proved().add(key);
      }
    }
    List<CheckResult> results = new ArrayList<>();
    for (int check = 0; check < verdicts.length; check++) {
      if (wanted.test(check)) {
        results.add(
            new CheckResult(
                check,
                task.checks().get(check),
                verdicts[check],
                nanos[check],
                false,
                work[check]));
      }
    }
    return results;
  }

  private void search() {
    new Shortcuts(task, open, this::decide, this::settleProved)
        .take(whole, theories, strategy.together().get(0));
    for (Try attempt : strategy.together()) {
      if (!open.isEmpty() && !budget.isSpent()) {
        decide(open.equals(whole.checks()) ? whole : task.condition(open::contains), attempt);
      }
    }
    for (int size = partOf(open.size(), GROUPS); size > 1; size = partOf(size, SUBGROUPS)) {
      decideInGroups(size, strategy.alone().get(0));
    }
    for (Try attempt : strategy.alone()) {
      decideAlone(attempt);
    }
    if (open.isEmpty()) {
      return;
    }
    // The callers who try out guesses, or have an allowance, have no use for a closer look.
    if (limits.retries()
        && allowance == null
        && !curfew.isSet()
        && !Thread.currentThread().isInterrupted()) {
      blameSlowChecks();
    } else {
      verdicts[
              open.stream()
                  .filter(check -> verdicts[check] == Verdict.TIMED_OUT)
                  .findFirst()
                  .orElse(open.first())] =
          Verdict.TIMED_OUT;
    }
  }

  /**
   * Leaves the time-out with the checks that are slow alone. One whose turn came as the limits ran
   * out, or never came, may be easy. All stay unproved, whatever the probe finds.
   */
  private void blameSlowChecks() {
    resisted.retainAll(open);
    List<Integer> suspects =
        open.stream()
            .filter(
                check ->
                    resisted.isEmpty()
                        || (!resisted.contains(check) && verdicts[check] == Verdict.TIMED_OUT))
            .toList();
    suspects.forEach(check -> verdicts[check] = Verdict.NOT_REACHED);
    if (open.size() == 1) {
      verdicts[open.first()] = Verdict.TIMED_OUT;
    } else if (!suspects.isEmpty()) {
      CheckProbe probe =
          new CheckProbe(
              runtime,
              task,
              strategy,
              limits.resourceLimit() / PROBE_PARTS,
              Limits.forBlame(limits));
      CheckProbe.Group slowest = probe.costliest(suspects, 1).get(0);
      if (resisted.isEmpty() || slowest.answer() != Answer.UNSAT) {
        verdicts[slowest.checks().get(0)] = Verdict.TIMED_OUT;
      }
    }
  }

  /** Most checks of a hard procedure are easy, and a query for each would use up the resources. */
  private void decideInGroups(int size, Try attempt) {
    List<Integer> checks = List.copyOf(open);
    List<Set<Integer>> groups = new ArrayList<>();
    for (int first = 0; first < checks.size(); first += size) {
      groups.add(Set.copyOf(checks.subList(first, Math.min(first + size, checks.size()))));
    }
    inTurn(groups, attempt, (members, ahead) -> decide(members, attempt, ahead));
  }

  private void decideAlone(Try attempt) {
    if (attempt.fewerTriggers()) {
      for (Integer check = open.ceiling(0);
          check != null && !budget.isSpent();
          check = open.higher(check)) {
        verdicts[check] = Verdict.TIMED_OUT;
        proveWithFewerTriggers(check, attempt);
      }
      return;
    }
    inTurn(
        open.stream().map(Set::of).toList(),
        attempt,
        (alone, ahead) -> {
          int check = alone.iterator().next();
          boolean isLong =
              !attempt.sparse() && attempt.resources(budget) >= CheckProbe.LEAST_RESOURCES;
          verdicts[check] = Verdict.TIMED_OUT;
          decide(alone, attempt, ahead);
          if (isLong && !budget.isSpent()) {
            resisted.add(check);
          }
        });
  }

  /**
   * Goes through the open checks of each group, with the answer that an idle core may have ready.
   */
  private void inTurn(
      List<Set<Integer>> groups, Try attempt, BiConsumer<Set<Integer>, @Nullable Foreseen> turn) {
    long resources = attempt.resources(budget);
    // A search on a clock or an allowance counts its work as it goes.
    int foreseen = allowance == null && !curfew.isSet() ? groups.size() : 0;
    try (Lookahead<Foreseen> ahead =
        new Lookahead<>(
            foreseen,
            i ->
                Foreseen.of(
                    runtime,
                    () ->
                        load(runtime, task.condition(groups.get(i)::contains), attempt, variation),
                    attempt,
                    resources,
                    budget.millisFor(attempt)))) {
      for (int i = 0; i < groups.size() && !budget.isSpent(); i++) {
        Set<Integer> members =
            groups.get(i).stream().filter(open::contains).collect(Collectors.toSet());
        if (!members.isEmpty()) {
          Foreseen answer = ahead.take(i);
          boolean fits = members.equals(groups.get(i)) && attempt.resources(budget) == resources;
          turn.accept(members, fits ? answer : null);
        }
      }
    }
  }

  private void decide(Set<Integer> checks, Try attempt, @Nullable Foreseen ahead) {
    if (ahead == null) {
      decide(task.condition(checks::contains), attempt);
      return;
    }
    budget.spend(ahead.resources());
    if (ahead.isProved()) {
      budget.reward(ahead.resources());
      checks.forEach(check -> settle(check, Verdict.PROVED));
    }
    charge(checks, ahead.nanos(), ahead.resources());
  }

  private void charge(Set<Integer> checks, long time, long resources) {
    for (int check : checks) {
      nanos[check] += time / checks.size();
      work[check] += resources / checks.size();
    }
  }

  private void proveWithFewerTriggers(int check, Try attempt) {
    VerificationCondition full = task.condition(index -> index == check);
    FewerTriggers fewer = new FewerTriggers();
    Term claim = fewer.rewrite(full.claim());
    if (fewer.hasDropped()) {
      decide(new VerificationCondition(full.axioms(), claim, full.checks()), attempt);
    }
  }

  private static int partOf(int count, int parts) {
    return (count + parts - 1) / parts;
  }

  /** Settles as many of the condition's checks as one solver can. */
  private void decide(VerificationCondition condition, Try attempt) {
    decide(condition, attempt, this::settleProved);
  }

  private void settleProved(int check) {
    settle(check, Verdict.PROVED);
  }

  private void decide(VerificationCondition condition, Try attempt, IntConsumer proved) {
    long start = System.nanoTime();
    long spentBefore = budget.spent();
    long resources = attempt.resources(budget);
    NavigableSet<Integer> pending = new TreeSet<>(condition.checks());
    try (Solver solver = load(runtime, condition, attempt, variation)) {
      while (!pending.isEmpty() && !budget.isSpent()) {
        Answer answer = ask(solver, attempt, resources);
        if (answer == Answer.UNSAT) {
          budget.reward(solver.resourcesUsed() * attempt.price());
          pending.forEach(proved::accept);
          break;
        }
        int refuted = answer == Answer.CANDIDATE ? refuted(solver, pending) : -1;
        if (!pending.contains(refuted)) {
          break;
        }
        if (attempt.sparse()) {
          if (condition.checks().size() - pending.size() == SPARSE_MISSES) {
            break;
          }
          // The check stays open, and the others may still be proved.
          pending.remove(refuted);
          solver.add(TermFactory.not(VerificationCondition.refutes(refuted)));
          continue;
        }

        settle(refuted, isOverruled(refuted, attempt, solver) ? Verdict.PROVED : Verdict.FAILED);
        withdrawClosed(solver, pending);
      }
    }
    charge(condition.checks(), System.nanoTime() - start, budget.spent() - spentBefore);
  }

  static Solver load(ProofRuntime runtime, VerificationCondition condition, Try attempt) {
    return load(runtime, condition, attempt, Variation.NONE);
  }

  static Solver load(
      ProofRuntime runtime, VerificationCondition condition, Try attempt, Variation variation) {
    Solver solver = runtime.solvers().open(variation.of(attempt.settings()));
    try {
      for (Axiom axiom : variation.ordered(condition.axioms())) {
        solver.add(axiom.formula());
      }
      solver.add(TermFactory.not(condition.claim()));
      return solver;
    } catch (RuntimeException | StackOverflowError e) {
      solver.close();
      throw e;
    }
  }

  /** Checks within what the solver has left of the resources given to it. */
  private Answer ask(Solver solver, Try attempt, long resources) {
    if (curfew.isSet()) {
      solver.stopWhen(budget::isPastCurfew);
    }
    long before = solver.resourcesUsed();
    long left = resources == 0 ? 0 : Math.max(1, resources / attempt.price() - before);
    long start = System.nanoTime();
    long millis = budget.millisFor(attempt);
    Answer answer =
        solver.check(allowance == null ? left : allowance.cap(left, attempt.price()), millis);
    wasHurried |=
        answer == Answer.EXHAUSTED
            && millis > 0
            && System.nanoTime() - start >= TimeUnit.MILLISECONDS.toNanos(millis);
    runtime.countSolverCall(start);
    budget.spend((solver.resourcesUsed() - before) * attempt.price());
    return answer;
  }

  private static int refuted(Solver solver, NavigableSet<Integer> pending) {
    return pending.size() == 1
        ? pending.first()
        : solver.valueOf(VerificationCondition.REFUTED).orElse(-1);
  }

  private boolean isOverruled(int check, Try refuter, Solver refutation) {
    boolean overruled =
        refutation.resourcesUsed() >= strategy.doubtfulFrom()
            && (allowance == null || allowance.allowsSecondOpinions())
            && othersProve(check, refuter, refutation);
    if (allowance != null && overruled) {
      allowance.noteOverruled();
    } else if (allowance != null && errorLimit > 0) {
      // A sweep has no error limit, and what it refutes gets another try.
      allowance.noteRefuted();
    }
    return overruled;
  }

  private boolean othersProve(int check, Try refuter, Solver refutation) {
    Try deeper = SolverSchedule.deeperThan(refuter);
    long work = DEEPER_WORK * refutation.resourcesUsed() * deeper.price();
    if (refutation.leftOutInstances()
        && !deeper.settings().equals(refuter.settings())
        && proves(deeper, check, Math.min(work, budget.share(deeper.parts())))) {
      return true;
    }
    for (Try other : strategy.secondOpinions()) {
      if (!other.settings().equals(refuter.settings())
          && proves(other, check, other.resources(budget))) {
        return true;
      }
    }
    return false;
  }

  private boolean proves(Try attempt, int check, long resources) {
    if (budget.isSpent()) {
      return false;
    }
    try (Solver solver =
        load(runtime, task.condition(index -> index == check), attempt, variation)) {
      return ask(solver, attempt, resources) == Answer.UNSAT;
    }
  }

  private void withdrawClosed(Solver solver, NavigableSet<Integer> pending) {
    for (int check : pending) {
      if (!open.contains(check)) {
        solver.add(TermFactory.not(VerificationCondition.refutes(check)));
      }
    }
    pending.retainAll(open);
  }

  /** At the error limit only earlier checks stay open, so the failures reported are the first. */
  private void settle(int check, Verdict verdict) {
    verdicts[check] = verdict;
    open.remove(check);
    if (verdict == Verdict.FAILED && errorLimit > 0) {
      failed.add(check);
      if (failed.size() > errorLimit) {
        giveUp(failed.tailSet(failed.last(), true));
      }
      if (failed.size() == errorLimit) {
        giveUp(open.tailSet(failed.last(), true));
      }
    }
  }

  private void giveUp(NavigableSet<Integer> checks) {
    for (int check : checks) {
      verdicts[check] = Verdict.NOT_REACHED;
    }
    checks.clear();
  }
}
