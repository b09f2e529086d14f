package dtac.mapping.prove;

import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermScanner;
import dtac.mapping.prove.SolverSchedule.Try;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.SearchTrace;
import dtac.smt.trace.Instances;
import dtac.vcgen.VerificationCondition;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Where the solver's work on one task goes. Its queries decide no verdict. */
public final class TaskProfile {
  /** A query for a few checks gets one of so many parts of the task's resources. */
  private static final int PROBE_PARTS = 24;

  /** A loop shows within this much work. */
  private static final long LEAST_TRACED = 400_000;

  /** The log of a longer search would take too much room. */
  private static final long MOST_TRACED = 3_000_000;

  /**
   * What one check takes in a query of its own, with the loading of its condition.
   *
   * @param verdict that of this short query
   */
  public record Alone(int check, Verdict verdict, long resources) {}

  private final ProofRuntime runtime;
  private final Task task;
  private final VerificationCondition whole;
  private final ProverOptions limits;
  private final SolverSchedule schedule;

  public TaskProfile(Task task, ProverOptions options, ProofRuntime runtime) {
    this.runtime = runtime;
    this.task = task;
    this.whole = task.condition(check -> true);
    Theories theories = new Theories(whole);
    this.limits = Limits.forSize(options, theories.size());
    this.schedule = SolverSchedule.of(theories, task.isLinear(), true);
  }

  /** Up to so many checks, the costliest first. Finding them takes at most the task's limits. */
  public List<Alone> costliestChecks(int wanted) {
    long resources = new Budget(limits).share(PROBE_PARTS);
    return new CheckProbe(runtime, task, schedule, resources, Limits.forProfile(limits))
        .costliest(List.copyOf(whole.checks()), wanted).stream()
            .filter(group -> group.checks().size() == 1)
            .map(
                group ->
                    new Alone(group.checks().get(0), verdictOf(group.answer()), group.resources()))
            .toList();
  }

  private static Verdict verdictOf(Answer answer) {
    return switch (answer) {
      case UNSAT -> Verdict.PROVED;
      case CANDIDATE -> Verdict.FAILED;
      case EXHAUSTED -> Verdict.TIMED_OUT;
    };
  }

  /**
   * The instances in the start of a search for the proof of some checks.
   *
   * @param name is given a quantifier and the axiom that it is in, or null
   */
  public <Q> Instances<Q> instances(
      IntPredicate checks, BiFunction<Term.Quantifier, @Nullable Axiom, Q> name) {
    VerificationCondition condition = task.condition(checks);
    Try first = schedule.together().get(0);
    IdentityHashMap<Term, Axiom> holders = new IdentityHashMap<>();
    List<Term> formulas = new ArrayList<>();
    for (Axiom axiom : limits.variation().ordered(condition.axioms())) {
      formulas.add(axiom.formula());
      new TermScanner(
              term -> {
                if (term instanceof Term.Quantifier) {
                  holders.putIfAbsent(term, axiom);
                }
              })
          .scan(axiom.formula());
    }
    formulas.add(TermFactory.not(condition.claim()));
    return SearchTrace.of(
        runtime.solvers(),
        limits.variation().of(first.settings()),
        formulas,
        Math.max(LEAST_TRACED, Math.min(MOST_TRACED, new Budget(limits).share(first.parts()))),
        limits.timeLimitMillis(),
        quantifier -> name.apply(quantifier, holders.get(quantifier)));
  }
}
