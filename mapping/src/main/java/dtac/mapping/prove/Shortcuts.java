package dtac.mapping.prove;

import dtac.front.lower.chains.BackwardAxioms;
import dtac.front.lower.chains.NearCallees;
import dtac.front.lower.chains.StoreForwarding;
import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.mapping.prove.SolverSchedule.Try;
import dtac.smt.SolverSettings;
import dtac.vcgen.VerificationCondition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/**
 * The queries that come first for a procedure which is large in one dimension. Each knows less than
 * the whole query, so it can prove a check but not fail it. An ordinary procedure has none.
 */
final class Shortcuts {
  /** One query, which tells the checks that it proves. */
  interface Search {
    void run(VerificationCondition condition, Try attempt, IntConsumer proved);
  }

  /** Beside more terms of axioms, a query for each window would cost more than it saves. */
  private static final int MOST_AXIOM_TERMS = 2 * SolverSchedule.USUAL_SIZE;

  /**
   * So many queries that prove something pay for one that does not; then the rest are passed over.
   */
  private static final int PRICE_OF_MISS = 4;

  /** A query gets one of so many parts of the resources. */
  private static final int SHORT_PARTS = 100;

  private static final int CHAIN_PARTS = 12;

  /** The whole query cannot follow so many links, so it needs no large share. */
  private static final int HOPELESS_CHAIN = 200;

  private final Task task;
  private final Set<Integer> open;
  private final Search search;
  private final IntConsumer settle;

  /** A check that is settled as proved leaves the open ones. */
  Shortcuts(Task task, Set<Integer> open, Search search, IntConsumer settle) {
    this.settle = settle;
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
    int links = BackwardAxioms.links(whole.claim());
    boolean hasChain = links > BackwardAxioms.SHORT_CHAIN;
    if (task.conditions().groupCount() > 0) {
      tryGroups(brief);
    }
    if (!open.isEmpty() && theories.sizeOfAxioms() <= MOST_AXIOM_TERMS) {
      tryWindows(hasChain, brief);
    }
    if (!open.isEmpty()
        && hasChain
        && links <= HOPELESS_CHAIN
        && theories.size() < MOST_AXIOM_TERMS) {
      // Many small proofs have so many links without following them, and lose by what comes next.
      search.run(task.condition(open::contains), brief, settle);
    }
    if (open.isEmpty()) {
      return;
    }
    List<Axiom> near = NearCallees.of(whole.claim(), whole.axioms());
    StoreForwarding forwarding = new StoreForwarding(task.conditions()::definition);
    List<Term> bounds = task.conditions().bounds(whole.claim(), forwarding::earlierValues);
    if (hasChain || !bounds.isEmpty()) {
      VerificationCondition rest = task.condition(open::contains);
      Term claim = forwarding.rewrite(TermFactory.implies(TermFactory.and(bounds), rest.claim()));
      search.run(
          backward(new VerificationCondition(near, claim, rest.checks())),
          new Try(settings, links > HOPELESS_CHAIN ? 2 : CHAIN_PARTS, usual.price(), true),
          settle);
    } else if (near.size() < whole.axioms().size()) {
      VerificationCondition rest = task.condition(open::contains);
      search.run(new VerificationCondition(near, rest.claim(), rest.checks()), brief, settle);
    }
  }

  /** A check is proved only if no group that reaches it leaves it open. */
  private void tryGroups(Try attempt) {
    Set<Integer> unrefuted = new TreeSet<>(open);
    int credit = PRICE_OF_MISS;
    for (int i = 0; i < task.conditions().groupCount(); i++) {
      VerificationCondition group = task.conditions().ofGroup(i, unrefuted::contains);
      Set<Integer> left = new HashSet<>(group.checks());
      if (!left.isEmpty()) {
        search.run(group, attempt, left::remove);
        credit += left.isEmpty() ? 1 : -PRICE_OF_MISS;
        unrefuted.removeAll(left);
      }
      if (credit < 0) {
        return;
      }
    }
    unrefuted.forEach(settle::accept);
  }

  private void tryWindows(boolean hasChain, Try attempt) {
    int credit = 0;
    for (int i = 0; i < task.conditions().windowCount() && credit >= 0; i++) {
      VerificationCondition window = task.conditions().ofWindow(i, open::contains);
      if (!window.checks().isEmpty()) {
        search.run(hasChain ? backward(window) : window, attempt, settle);
        List<Integer> proved =
            window.checks().stream().filter(check -> !open.contains(check)).toList();
        proved.forEach(task::noteProvedInWindow);
        credit += proved.isEmpty() ? -PRICE_OF_MISS : 1;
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
