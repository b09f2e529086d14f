package dtac.mapping.prove;

import dtac.ivl.Axiom;
import dtac.ivl.Terms;
import dtac.smt.Answer;
import dtac.smt.Settings;
import dtac.smt.Solver;
import dtac.vcgen.Condition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** Decides the checks of one task: all in one query if that works, and otherwise one by one. */
final class ProofSearch {
  private final Task task;
  private final IntPredicate wanted;
  private final int errorLimit;
  private final Budget budget;
  private final BitSet open = new BitSet();
  private final Verdict[] verdicts;
  private final long[] nanos;
  private int failures;

  ProofSearch(Task task, ProverOptions options, IntPredicate wanted) {
    this.task = task;
    this.wanted = wanted;
    this.errorLimit = options.errorLimit() == 0 ? Integer.MAX_VALUE : options.errorLimit();
    this.budget = new Budget(options);
    this.verdicts = new Verdict[task.checks().size()];
    this.nanos = new long[verdicts.length];
    Arrays.fill(verdicts, Verdict.NOT_REACHED);
    for (int check = 0; check < verdicts.length; check++) {
      open.set(check, wanted.test(check));
    }
  }

  List<CheckResult> run() {
    attempt((BitSet) open.clone(), Settings.STANDARD, budget.share(4));
    for (int parts : new int[] {32, 4, 1}) {
      for (int check = open.nextSetBit(0);
          check >= 0 && mayGoOn();
          check = open.nextSetBit(check + 1)) {
        BitSet alone = new BitSet();
        alone.set(check);
        verdicts[check] = Verdict.TIMED_OUT;
        attempt(alone, Settings.STANDARD, budget.share(parts));
      }
    }
    if (failures < errorLimit && !open.isEmpty()) {
      verdicts[open.nextSetBit(0)] = Verdict.TIMED_OUT;
    }
    List<CheckResult> results = new ArrayList<>();
    for (int check = 0; check < verdicts.length; check++) {
      if (wanted.test(check)) {
        results.add(
            new CheckResult(check, task.checks().get(check), verdicts[check], nanos[check]));
      }
    }
    return results;
  }

  private boolean mayGoOn() {
    return failures < errorLimit && !budget.isSpent();
  }

  /** Settles as many of the checks as one solver can. */
  private void attempt(BitSet checks, Settings settings, long resources) {
    long start = System.nanoTime();
    Condition condition = task.condition(checks::get);
    for (int check = checks.nextSetBit(0); check >= 0; check = checks.nextSetBit(check + 1)) {
      if (!condition.checks().contains(check)) {
        settle(check, Verdict.PROVED);
      }
    }
    if (condition.checks().isEmpty()) {
      return;
    }
    try (Solver solver = Solver.open(settings)) {
      for (Axiom axiom : condition.axioms()) {
        solver.add(axiom);
      }
      solver.add(Terms.not(condition.claim()));
      solve(solver, condition.checks(), resources);
      budget.spend(solver.resourcesUsed());
    }
    long each = (System.nanoTime() - start) / condition.checks().size();
    for (int check : condition.checks()) {
      nanos[check] += each;
    }
  }

  private void solve(Solver solver, SortedSet<Integer> checks, long resources) {
    SortedSet<Integer> undecided = new TreeSet<>(checks);
    while (!undecided.isEmpty() && mayGoOn()) {
      long left = resources == 0 ? 0 : Math.max(1, resources - solver.resourcesUsed());
      Answer answer = solver.check(left, budget.millisLeft());
      if (answer == Answer.UNSAT) {
        for (int check : undecided) {
          settle(check, Verdict.PROVED);
        }
        return;
      }
      if (answer == Answer.EXHAUSTED) {
        return;
      }
      int check =
          undecided.size() == 1 ? undecided.first() : solver.valueOf(Condition.REFUTED).orElse(-1);
      if (!undecided.remove(check)) {
        return;
      }
      settle(check, Verdict.FAILED);
      failures++;
      solver.add(Terms.not(Condition.refutes(check)));
    }
  }

  private void settle(int check, Verdict verdict) {
    verdicts[check] = verdict;
    open.clear(check);
  }
}
