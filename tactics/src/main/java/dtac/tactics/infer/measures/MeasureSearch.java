package dtac.tactics.infer.measures;

import static dtac.front.term.Formula.number;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.TypeRelations;
import dtac.mapping.Goal;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Trial;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for decreases clauses, for recursive members that give none. */
public final class MeasureSearch {
  private static final int LONGEST_CYCLE = 3;
  private static final int MOST_CHOICES = 20;

  private MeasureSearch() {}

  /** How many of the goals are about termination. */
  public static long count(List<Goal> goals) {
    return goals.stream()
        .map(Goal::kind)
        .filter(
            kind ->
                kind == ObligationKind.TERMINATION
                    || kind == ObligationKind.DECREASES
                    || kind == ObligationKind.DECREASES_BOUND)
        .count();
  }

  /**
   * Measures for a recursive member, and for those that it takes turns with; none if it needs none
   * or none were found.
   */
  public static List<Hint> ofRecursion(MemberView member, Deadline deadline) {
    CallGraph graph = member.workspace.callGraph();
    if (member.hasMeasure() || !graph.isRecursive(member.id) || count(member.goals()) == 0) {
      return List.of();
    }
    List<MemberView> cycle =
        Stream.concat(
                Stream.of(member.id),
                member.reachable().stream().filter(other -> graph.sameCycle(member.id, other)))
            .flatMap(id -> Stream.ofNullable(MemberView.of(member.workspace, id)))
            .filter(each -> !each.hasMeasure())
            .sorted(Comparator.comparingInt(each -> each.span().start()))
            .toList();
    // The measures of a cycle are added together, and so for only one of its members.
    if (cycle.size() <= LONGEST_CYCLE
        && cycle.stream()
            .takeWhile(each -> !each.id.equals(member.id))
            .anyMatch(each -> count(each.goals()) > 0)) {
      return List.of();
    }
    Stream<List<Hint>> guesses =
        cycle.size() > 1 && cycle.size() <= LONGEST_CYCLE ? together(cycle) : alone(member);
    List<Id> members =
        cycle.size() <= LONGEST_CYCLE
            ? cycle.stream().map(each -> each.id).toList()
            : List.of(member.id);
    // Nothing can be added to a measure later, so it has to close all these goals.
    return guesses
        .takeWhile(guess -> !deadline.isPast())
        .filter(
            guess -> {
              Trial trial = Trial.run(member.workspace, members, guess, deadline);
              return trial.isConclusive() && count(trial.open()) == 0;
            })
        .findFirst()
        .orElse(List.of());
  }

  private static Stream<List<Hint>> alone(MemberView member) {
    List<Expr> singles = List.copyOf(MeasureGuesses.of(member));
    return Stream.concat(
            singles.stream().map(List::of),
            MeasureGuesses.pairs(MeasureGuesses.components(member)).stream())
        .map(measure -> List.of(MeasureHints.of(member, measure)));
  }

  /** Each member gets a term, and where some calls keep that as it is, a rank after it. */
  private static Stream<List<Hint>> together(List<MemberView> cycle) {
    List<List<Expr>> choices = List.of(List.of());
    for (MemberView each : cycle) {
      List<Expr> own = MeasureGuesses.components(each);
      choices =
          choices.stream()
              .flatMap(
                  chosen ->
                      own.stream()
                          .map(next -> Stream.concat(chosen.stream(), Stream.of(next)).toList()))
              .filter(
                  chosen ->
                      TypeRelations.sameHead(
                              each.terms.base(chosen.get(0)),
                              each.terms.base(chosen.get(chosen.size() - 1)))
                          || !each.terms.constructors(chosen.get(0)).isEmpty())
              .limit(MOST_CHOICES)
              .toList();
    }
    List<List<Hint>> guesses = new ArrayList<>();
    for (List<Expr> terms : choices) {
      guesses.add(
          IntStream.range(0, cycle.size())
              .mapToObj(i -> MeasureHints.of(cycle.get(i), List.of(terms.get(i))))
              .toList());
      for (List<Integer> ranks : orders(cycle.size())) {
        guesses.add(
            IntStream.range(0, cycle.size())
                .mapToObj(
                    i -> MeasureHints.of(cycle.get(i), List.of(terms.get(i), number(ranks.get(i)))))
                .toList());
      }
    }
    return guesses.stream();
  }

  /** The permutations of the numbers below a count. */
  private static List<List<Integer>> orders(int count) {
    List<List<Integer>> orders = new ArrayList<>();
    for (List<Integer> shorter :
        count == 1 ? List.<List<Integer>>of(List.of()) : orders(count - 1)) {
      for (int place = 0; place < count; place++) {
        List<Integer> longer = new ArrayList<>(shorter);
        longer.add(place, count - 1);
        orders.add(longer);
      }
    }
    return orders;
  }
}
