package dtac.mapping.prove;

import dtac.front.LanguageOptions;
import dtac.front.obligation.Obligation;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Provenance;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import dtac.smt.SmtLibPrinter;
import dtac.smt.SolverSettings;
import dtac.vcgen.ConditionGenerator;
import dtac.vcgen.VerificationCondition;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A procedure made ready for the solver. */
public final class Task {
  private final ConditionGenerator conditions;

  private final boolean linear;
  private final Set<Integer> provedInWindow = ConcurrentHashMap.newKeySet();

  private Task(ConditionGenerator conditions, boolean linear) {
    this.conditions = conditions;
    this.linear = linear;
  }

  public static Task of(Unit unit, Procedure procedure) {
    return new Task(new ConditionGenerator(procedure, unit.axioms(), Task::marksLiteral), false);
  }

  /** The same, for a solver without its procedures for products and quotients of unknowns. */
  public Task withLinearArithmetic() {
    return new Task(conditions, true);
  }

  boolean isLinear() {
    return linear;
  }

  /** The lowering marks literals with identity functions of this name. */
  private static boolean marksLiteral(Function function) {
    return function.name().startsWith("Lit#")
        && function.parameters().equals(List.of(function.result()));
  }

  /** The checks in program order. A checked loop invariant is there twice. */
  public List<Provenance> checks() {
    return conditions.checks();
  }

  /**
   * Equal for two checks, of any procedures, only if they make the same claim. It ignores
   * positions, the names of variables and what cannot reach the check. Computed on first use.
   */
  public String fingerprint(int check) {
    return linear ? conditions.fingerprint(check) + "-linear" : conditions.fingerprint(check);
  }

  /** Whether one of these {@link #proofMarks} of earlier tasks shows that the check holds. */
  public boolean isProvedBy(Set<String> marks, int check) {
    String near = marks.isEmpty() ? null : windowMark(check);
    if (near != null && marks.contains(near)) {
      noteProvedInWindow(check);
      return true;
    }
    return !marks.isEmpty() && marks.contains(fingerprint(check));
  }

  /**
   * What to remember of a check that is proved: its fingerprint, and that of its window if that was
   * enough.
   */
  public List<String> proofMarks(int check) {
    String near = provedInWindow.contains(check) ? windowMark(check) : null;
    return near == null ? List.of(fingerprint(check)) : List.of(fingerprint(check), near);
  }

  void noteProvedInWindow(int check) {
    provedInWindow.add(check);
  }

  private @Nullable String windowMark(int check) {
    String near = conditions.windowFingerprint(check);
    return near == null ? null : near + (linear ? "-window-linear" : "-window");
  }

  ConditionGenerator conditions() {
    return conditions;
  }

  private record Question(VerificationCondition condition, boolean linear) {}

  /** Equal for two tasks only if the solver is asked the same for both. */
  public Record question() {
    return new Question(condition(check -> true), linear);
  }

  /** An SMT-LIB script whose being unsatisfiable proves all checks. */
  public String smtLib() {
    VerificationCondition condition = condition(check -> true);
    return SmtLibPrinter.print(
        SolverSettings.STANDARD, condition.axioms(), TermFactory.not(condition.claim()));
  }

  VerificationCondition condition(IntPredicate wanted) {
    return conditions.of(wanted);
  }

  /** One for each procedure, with the arithmetic that the options of the unit's module allow. */
  public static List<Task> allOf(Unit unit, LanguageOptions options) {
    return unit.procedures().stream()
        .map(procedure -> of(unit, procedure))
        .map(task -> options.disableNonlinearArithmetic() ? task.withLinearArithmetic() : task)
        .toList();
  }

  /** What each of the {@link #checks} is for. */
  public List<Obligation> obligations() {
    return checks().stream().map(check -> (Obligation) check.source()).toList();
  }
}
