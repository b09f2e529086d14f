package dtac.tactics.search;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.contracts.ContractFindings;
import dtac.tactics.infer.contracts.ContractPlan;
import dtac.tactics.infer.contracts.ContractSearch;
import dtac.tactics.infer.schedule.HintSearch;
import dtac.tactics.infer.trial.Hint;
import java.util.List;
import java.util.function.Predicate;

/** Gives contracts to the members that are not public. */
final class ContractStage {
  /** The share of the time that the searches in single members get at least. */
  private static final double LEFT_FOR_BODIES = 0.25;

  private ContractStage() {}

  /** Before the proofs of single members are sought. */
  static void first(Session session, Predicate<Goal> provable, Deadline whole) {
    Deadline deadline = ContractSearch.before(whole, LEFT_FOR_BODIES);
    ContractFindings found =
        find(
            session,
            session.goals().stream().filter(provable).toList(),
            ContractSearch.Occasion.FIRST,
            deadline);
    ContractPlan plan = found.plan();
    if (plan == null || !carryOut(session, plan, deadline.share(2))) {
      keep(session, found.clauses());
    }
  }

  /** For the goals that those searches have left. */
  static void last(Session session, Deadline deadline) {
    keep(session, find(session, session.goals(), ContractSearch.Occasion.LAST, deadline).clauses());
  }

  private static ContractFindings find(
      Session session, List<Goal> goals, ContractSearch.Occasion occasion, Deadline deadline) {
    return ContractSearch.find(
        HintSearch.scratch(session.workspace()), goals, session.visibility(), occasion, deadline);
  }

  private static void keep(Session session, List<Hint> clauses) {
    if (!clauses.isEmpty()) {
      Gains.keepIfBetter(session, Hint.script(clauses));
    }
  }

  /** Adds the clauses and seeks the hints. All of it is undone unless the plan's members verify. */
  private static boolean carryOut(Session session, ContractPlan plan, Deadline deadline) {
    int depth = session.depth();
    Workspace before = session.workspace();
    boolean succeeds =
        Hint.script(plan.clauses()).stream()
                .allMatch(step -> session.apply(step) instanceof Session.Applied)
            && plan.members().stream().allMatch(member -> complete(session, member, deadline));
    if (succeeds) {
      plan.retractions().stream()
          .takeWhile(step -> !deadline.withGrace().isPast())
          .forEach(step -> retract(session, step, plan));
    }
    return Gains.settle(session, depth, before, succeeds);
  }

  private static boolean complete(Session session, Id member, Deadline deadline) {
    if (!verifies(session, member) && !deadline.isPast()) {
      Gains.keepFirst(
          session,
          HintSearch.scripts(
              Inference.PROOF,
              HintSearch.scratch(session.workspace()),
              member,
              session.visibility(),
              deadline),
          deadline);
    }
    return verifies(session, member);
  }

  private static void retract(Session session, String step, ContractPlan plan) {
    if (session.apply(step) instanceof Session.Applied
        && !HintSearch.scratch(session.workspace()).verifyOnly(plan.members()).goals().isEmpty()) {
      session.undo();
    }
  }

  private static boolean verifies(Session session, Id member) {
    return session.workspace().verifyOnly(List.of(member)).goals().isEmpty();
  }
}
