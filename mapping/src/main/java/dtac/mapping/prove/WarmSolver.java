package dtac.mapping.prove;

import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermScanner;
import dtac.mapping.prove.SolverSchedule.Try;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.Solver;
import dtac.vcgen.VerificationCondition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One solver for many questions about a task, in each of which some of its boolean constants are on
 * and the others off. What it has learnt for one question serves the next. For one thread, with a
 * large stack.
 */
public final class WarmSolver implements AutoCloseable {
  /**
   * What came of a question.
   *
   * @param core after {@link Answer#UNSAT}, the constants that are enough; fewer may be
   * @param refuted after {@link Answer#CANDIDATE}, a check that fails; -1 if that is not known
   */
  public record Reply(Answer answer, BitSet core, int refuted, long resources) {}

  private final ProofRuntime runtime;
  private final VerificationCondition condition;
  private final Try attempt;
  private final boolean isNonlinear;
  private final Map<Integer, Term> constants = new TreeMap<>();
  private final Map<BitSet, Term.Variable> focuses = new HashMap<>();
  private @Nullable Solver solver;

  /**
   * @param checks those that questions may be about; the others are taken to hold
   * @param numbers the number of a constant that can be switched; -1 for any other function
   */
  public WarmSolver(
      Task task, IntPredicate checks, ToIntFunction<Function> numbers, ProofRuntime runtime) {
    this.runtime = runtime;
    this.condition = task.condition(checks);
    Theories theories = new Theories(condition);
    this.isNonlinear = theories.isNonlinear() && !task.isLinear();
    this.attempt = SolverSchedule.of(theories, task.isLinear(), false).together().get(0);
    TermScanner scanner =
        new TermScanner(
            term -> {
              if (term instanceof Term.Apply apply
                  && apply.operator() instanceof Function function
                  && apply.arguments().isEmpty()
                  && numbers.applyAsInt(function) >= 0) {
                constants.put(numbers.applyAsInt(function), term);
              }
            });
    scanner.scan(condition.claim());
    condition.axioms().forEach(axiom -> scanner.scan(axiom.formula()));
  }

  public boolean isNonlinear() {
    return isNonlinear;
  }

  /** Whether the wanted checks hold, with just these constants on. */
  public Reply ask(BitSet on, IntPredicate wanted, long resources, long millis) {
    BitSet checks = new BitSet();
    condition.checks().stream().filter(wanted::test).forEach(checks::set);
    if (checks.isEmpty()) {
      return new Reply(Answer.UNSAT, new BitSet(), -1, 0);
    }
    Solver loaded = loaded();
    List<Term.Variable> assumed =
        new ArrayList<>(List.of(focuses.computeIfAbsent(checks, key -> focus(loaded, key))));
    constants.keySet().forEach(number -> assumed.add(literal(number, on.get(number))));
    long before = loaded.resourcesUsed();
    long start = System.nanoTime();
    Answer answer = loaded.check(assumed, resources, Math.max(1, millis));
    runtime.countSolverCall(start);
    long used = loaded.resourcesUsed() - before;
    BitSet core = new BitSet();
    int refuted = -1;
    if (answer == Answer.UNSAT) {
      Set<Term.Variable> needed = loaded.core();
      on.stream().filter(number -> needed.contains(literal(number, true))).forEach(core::set);
    } else if (answer == Answer.CANDIDATE) {
      int named =
          checks.cardinality() == 1
              ? checks.nextSetBit(0)
              : loaded.valueOf(VerificationCondition.REFUTED).orElse(-1);
      refuted = named >= 0 && checks.get(named) ? named : -1;
    } else {
      close();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    return new Reply(answer, core, refuted, used);
  }

  private Solver loaded() {
    if (solver == null) {
      Solver fresh = ProofSearch.load(runtime, condition, attempt);
      solver = fresh;
      constants.forEach(
          (number, constant) -> {
            fresh.add(TermFactory.implies(literal(number, true), constant));
            fresh.add(TermFactory.implies(literal(number, false), TermFactory.not(constant)));
          });
    }
    return solver;
  }

  /** A variable under which the other checks are withdrawn. */
  private Term.Variable focus(Solver loaded, BitSet checks) {
    Term.Variable focus = new Term.Variable("$focus#" + focuses.size(), Sort.Basic.BOOL);
    for (int check : condition.checks()) {
      if (!checks.get(check)) {
        loaded.add(
            TermFactory.implies(focus, TermFactory.not(VerificationCondition.refutes(check))));
      }
    }
    return focus;
  }

  private static Term.Variable literal(int number, boolean isOn) {
    return new Term.Variable((isOn ? "$on#" : "$off#") + number, Sort.Basic.BOOL);
  }

  /** Frees the solver. A later question gets a new one. */
  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
    solver = null;
    focuses.clear();
  }
}
