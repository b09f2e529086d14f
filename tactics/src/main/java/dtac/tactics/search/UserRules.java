package dtac.tactics.search;

import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.engine.Run;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.rules.SearchRule;
import dtac.tactics.infer.rules.StandardRules;
import dtac.tactics.infer.tree.SearchLog;
import dtac.tactics.infer.tree.SearchSetting;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lets the search use the tactics that are marked {@code @rule} or {@code @candidates}.
 * Thread-safe.
 */
final class UserRules {
  private static final int MOST_CANDIDATES = 30;

  private final Library library;
  private final Visibility visibility;

  private UserRules(Library library, Visibility visibility) {
    this.library = library;
    this.visibility = visibility;
  }

  /** The built-in rules, and those of a library. */
  static SearchSetting setting(
      Library library, Visibility visibility, Set<Id> wrong, SearchLog log) {
    UserRules own = new UserRules(library, visibility);
    List<SearchRule> rules = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    for (Definition each : library.listed()) {
      Definition.Role role = each.role();
      if (role != null && role.isRule()) {
        rules.add(
            new SearchRule(
                each.name(),
                role.cost(),
                EnumSet.of(Inference.PROOF),
                (goal, context) -> own.tries(each.name(), goal)));
      } else if (role != null) {
        sources.add(each.name());
      }
    }
    rules.addAll(StandardRules.ALL);
    return new SearchSetting(
        rules,
        Inference.PROOF,
        (goal, deadline) ->
            sources.stream()
                .flatMap(name -> own.candidates(name, goal, deadline).stream())
                .toList(),
        wrong,
        log);
  }

  /** Each outcome of the tactic is an attempt. */
  private SearchRule.Tries tries(String name, Subgoal goal) {
    List<LazySeq<Run.Outcome>> started = new ArrayList<>();
    return deadline -> {
      if (started.isEmpty()) {
        started.add(outcomes(name, goal, deadline));
      }
      Run.Outcome next = started.get(0).next();
      List<Hint> hints =
          next == null ? List.of() : Insertions.between(goal.member, next.state().workspace());
      return next == null
          ? null
          : Stream.ofNullable(hints.isEmpty() ? null : goal.attempt(hints, deadline)).toList();
    };
  }

  /** What each outcome has written is a guess at the goal's own place. */
  private List<Candidate> candidates(String name, Subgoal goal, Deadline deadline) {
    LazySeq<Run.Outcome> outcomes = outcomes(name, goal, deadline);
    return Stream.generate(outcomes::next)
        .takeWhile(Objects::nonNull)
        .limit(MOST_CANDIDATES)
        .map(each -> Insertions.between(goal.member, each.state().workspace()))
        .filter(hints -> hints.size() == 1 && hints.get(0).kind() == Hint.Kind.STATEMENT)
        .map(
            hints ->
                new Candidate(
                    Inference.PROOF,
                    Candidate.Trust.GUESS,
                    List.of(),
                    hints.get(0).text(),
                    0,
                    List.of(),
                    List.of()))
        .toList();
  }

  private LazySeq<Run.Outcome> outcomes(String name, Subgoal goal, Deadline deadline) {
    Workspace version = goal.member.workspace;
    List<Goal> all = version.goals();
    int number =
        1 + (int) all.stream().takeWhile(each -> !each.isOf(goal.goal.obligation())).count();
    return number > all.size()
        ? LazySeq.empty()
        : new Run(ProofState.initial(version, visibility), List.of(), deadline)
            .outcomes(library.step(new Source("<rule>", name + "[goal(" + number + ")]")));
  }
}
