package dtac.tactics.search;

import dtac.front.obligation.ObligationKind;
import dtac.mapping.Goal;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.schedule.HintSearch;
import java.util.List;
import java.util.function.Predicate;

/** Gives contracts to the members that are not public. */
final class ContractStage {
  private ContractStage() {}

  /** Before the proofs of single members are sought. */
  static void first(Session session, Predicate<Goal> provable, Deadline deadline) {
    if (!deadline.isPast()
        && session.goals().stream()
            .filter(provable)
            .anyMatch(goal -> goal.kind() == ObligationKind.NULL_TARGET)) {
      Gains.keepIfBetter(session, List.of("null-safety"));
    }
  }

  /** For the goals that those searches have left. */
  static void last(Session session, Deadline deadline) {
    if (!session.goals().isEmpty() && !deadline.isPast()) {
      Gains.keepFirst(
          session,
          HintSearch.scripts(
              Inference.CONTRACTS,
              HintSearch.scratch(session.workspace()),
              session.goals().get(0).member(),
              session.visibility(),
              deadline),
          deadline);
    }
  }
}
