package dtac.mapping.prove;

import dtac.front.lower.chains.BackwardAxioms;
import dtac.front.lower.chains.NearCallees;
import dtac.front.lower.chains.StoreForwarding;
import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.mapping.prove.SolverSchedule.Try;
import dtac.smt.SolverSettings;
import dtac.vcgen.VerificationCondition;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The queries that come first for a procedure which is large in one dimension. Each knows less than
 * the whole query, so it can prove a check but not fail it. An ordinary procedure has none.
 */
final class Shortcuts {
  /** Beside more terms of axioms, a query for each window would cost more than it saves. */
  private static final int MOST_AXIOM_TERMS = 2 * SolverSchedule.USUAL_SIZE;

  /**
   * How many more windows may leave most of their checks open than not, before the rest are passed
   * over.
   */
  private static final int MOST_MISSES = 2;

  /** A query gets one of so many parts of the resources. */
  private static final int SHORT_PARTS = 100;

  private static final int CHAIN_PARTS = 12;

  private final Task task;
  private final Set<Integer> open;
  private final BiConsumer<VerificationCondition, Try> search;

  /** The search takes what it proves out of the open checks. */
  Shortcuts(Task task, Set<Integer> open, BiConsumer<VerificationCondition, Try> search) {
    this.task = task;
    this.open = open;
    this.search = search;
  }

  /** Nonlinear arithmetic keeps the settings of the schedule's first try. */
  void take(VerificationCondition whole, Theories theories, Try usual) {
    if (open.isEmpty()) {
      return;
    }
    SolverSettings settings = theories.isNonlinear() ? usual.settings() : SolverSettings.STANDARD;
    Try brief = new Try(settings, SHORT_PARTS, usual.price(), true);
    boolean hasChain = BackwardAxioms.suit(whole.claim());
    if (theories.sizeOfAxioms() <= MOST_AXIOM_TERMS) {
      tryWindows(hasChain, brief);
    }
    List<Axiom> near = NearCallees.of(whole.claim(), whole.axioms());
    if (!open.isEmpty() && hasChain) {
      VerificationCondition rest = task.condition(open::contains);
      Term claim = new StoreForwarding(task.conditions()::definition).rewrite(rest.claim());
      search.accept(
          backward(new VerificationCondition(near, claim, rest.checks())),
          new Try(settings, CHAIN_PARTS, usual.price(), true));
    } else if (!open.isEmpty() && near.size() < whole.axioms().size()) {
      VerificationCondition rest = task.condition(open::contains);
      search.accept(new VerificationCondition(near, rest.claim(), rest.checks()), brief);
    }
  }

  private void tryWindows(boolean hasChain, Try attempt) {
    int misses = 0;
    for (int i = 0; i < task.conditions().windowCount() && misses < MOST_MISSES; i++) {
      VerificationCondition window = task.conditions().ofWindow(i, open::contains);
      if (!window.checks().isEmpty()) {
        search.accept(hasChain ? backward(window) : window, attempt);
        List<Integer> proved =
            window.checks().stream().filter(check -> !open.contains(check)).toList();
        proved.forEach(task::noteProvedInWindow);
        misses += proved.size() * 2 < window.checks().size() ? 1 : -1;
      }
    }
  }

  private static VerificationCondition backward(VerificationCondition condition) {
    return new VerificationCondition(
        BackwardAxioms.of(condition.axioms()),
        new BackwardAxioms().rewrite(condition.claim()),
        condition.checks());
  }
}
