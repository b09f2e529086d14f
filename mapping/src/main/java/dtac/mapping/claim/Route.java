package dtac.mapping.claim;

import dtac.front.source.Span;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One path to a goal.
 *
 * @param turns the choices that tell it from the others
 * @param variables those that it has beyond the goal's, as its last arm ends at the goal
 * @param facts what holds at its end beyond the goal's facts and the conditions of its turns
 * @param end the last character of its last arm; the goal's place if it has no turn
 */
public record Route(List<Turn> turns, List<Variable> variables, List<Fact> facts, Span end) {
  /** What a path has beyond all paths. */
  public static Route of(Situation path, Situation all, Span goal) {
    List<Turn> turns =
        path.turns().stream()
            .filter(turn -> all.turns().stream().noneMatch(turn::isSameChoice))
            .toList();
    Set<Expr> told =
        Stream.concat(
                all.facts().stream().map(Fact::term),
                turns.stream()
                    .flatMap(turn -> Stream.ofNullable(turn.condition()))
                    .flatMap(each -> TermParts.conjuncts(each).stream()))
            .map(Rewriting::plain)
            .collect(Collectors.toSet());
    return new Route(
        turns,
        path.variables().stream().filter(each -> !all.variables().contains(each)).toList(),
        path.without(term -> told.contains(Rewriting.plain(term))).facts(),
        turns.isEmpty() ? goal : turns.get(turns.size() - 1).span().atEnd());
  }
}
