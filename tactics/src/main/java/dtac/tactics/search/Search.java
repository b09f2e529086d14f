package dtac.tactics.search;

import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.schedule.HintSearch;
import dtac.tactics.infer.schedule.WrongMembers;
import dtac.tactics.infer.tree.ProofFinder;
import dtac.tactics.infer.tree.SearchLog;
import dtac.tactics.infer.tree.SearchSetting;
import dtac.tactics.language.Step;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Looks for the proof of a program, and gives it as steps that the guard has passed. */
final class Search {
  private Search() {}

  /** Runs a user's tactic, and keeps its result if that only adds text and leaves fewer goals. */
  static void follow(Session session, Step tactic, Deadline deadline) {
    int depth = session.depth();
    Workspace before = session.workspace();
    Gains.settle(
        session, depth, before, session.apply(tactic, deadline) instanceof Session.Applied);
  }

  /** Closes as many goals as it can in the time. */
  static void guess(Session session, Deadline deadline, SearchLog log) {
    Set<Id> wrong = WrongMembers.beyondRepair(session.workspace(), session.visibility(), deadline);
    Predicate<Goal> provable = goal -> !wrong.contains(goal.member());
    // Other members follow the measures of the functions that they speak of.
    List<Goal> endless =
        session.goals().stream()
            .filter(provable)
            .filter(
                goal ->
                    Attempt.isTermination(goal.kind())
                        && session.workspace().unplacedProgram().declaration(goal.member())
                            instanceof Member.Function)
            .toList();
    if (!endless.isEmpty()) {
      ProofFinder.scripts(
              HintSearch.scratch(session.workspace()),
              endless,
              SearchSetting.of(Inference.MEASURES, log),
              deadline.share(2))
          .forEach(script -> Gains.keepIfAllowed(session, script));
    }
    ContractStage.first(session, provable, deadline);
    Workspace version = session.workspace();
    // Under its present contract, a private member may be beyond any proof too.
    Set<Id> failing =
        session.goals().stream()
            .map(Goal::member)
            .distinct()
            .filter(
                id ->
                    wrong.contains(id)
                        || (!session
                                .visibility()
                                .isPublic(version.unplacedProgram().declaration(id))
                            && WrongMembers.failsARun(version, id)))
            .collect(Collectors.toSet());
    ProofFinder.scripts(
            HintSearch.scratch(version),
            session.goals().stream().filter(goal -> !failing.contains(goal.member())).toList(),
            UserRules.setting(session.library(), session.visibility(), failing, log),
            deadline)
        .forEach(script -> Gains.keepIfAllowed(session, script));
    if (wrong.isEmpty() && !deadline.isPast()) {
      ContractStage.last(session, deadline);
    }
  }
}
