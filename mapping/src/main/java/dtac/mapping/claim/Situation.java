package dtac.mapping.claim;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the source says at a place, on one path to it or on several.
 *
 * @param variables those in scope, outermost first
 * @param facts what holds there, oldest first
 * @param turns the choices that lead there
 */
public record Situation(List<Variable> variables, List<Fact> facts, List<Turn> turns) {
  static final Situation EMPTY = new Situation(List.of(), List.of(), List.of());

  /** What all have in common. There must be one. */
  static Situation common(List<Situation> all) {
    Situation first = all.get(0);
    List<Variable> variables = new ArrayList<>(first.variables);
    List<Fact> facts = new ArrayList<>(first.facts);
    List<Turn> turns = new ArrayList<>(first.turns);
    for (Situation other : all.subList(1, all.size())) {
      Set<Fact> same = Collections.newSetFromMap(new IdentityHashMap<>());
      same.addAll(other.facts);
      Set<Expr> alike =
          other.facts.stream()
              .filter(fact -> !first.has(fact))
              .map(fact -> Rewriting.plain(fact.term()))
              .collect(Collectors.toSet());
      variables.retainAll(other.variables);
      facts.removeIf(fact -> !same.contains(fact) && !alike.contains(Rewriting.plain(fact.term())));
      turns.removeIf(turn -> other.turns.stream().noneMatch(turn::isSameChoice));
    }
    return new Situation(List.copyOf(variables), List.copyOf(facts), List.copyOf(turns));
  }

  @SuppressWarnings("ReferenceEquality") // Paths share the facts from before they part.
  private boolean has(Fact fact) {
    return facts.stream().anyMatch(each -> each == fact);
  }

  Situation assuming(List<Fact> more) {
    return new Situation(variables, joined(facts, more), turns);
  }

  Situation declaring(List<Variable> more) {
    return new Situation(joined(variables, more), facts, turns);
  }

  Situation taking(Turn turn) {
    return new Situation(variables, facts, joined(turns, List.of(turn)));
  }

  Situation without(Predicate<Expr> mayHaveEnded) {
    return new Situation(
        variables, facts.stream().filter(fact -> !mayHaveEnded.test(fact.term())).toList(), turns);
  }

  /** The same with another term for a variable, where the facts mention it. */
  Situation replacing(Variable variable, Expr value, UnaryOperator<Expr> tidy) {
    return new Situation(
        variables,
        facts.stream()
            .map(
                fact ->
                    TermParts.free(fact.term()).contains(variable)
                        ? fact.with(
                            tidy.apply(
                                Instantiation.substitute(fact.term(), Map.of(variable, value))))
                        : fact)
            .toList(),
        turns);
  }

  /** After the scope ends of all but the first so many variables. */
  Situation keeping(int count) {
    return hiding(variables.subList(Math.min(count, variables.size()), variables.size()));
  }

  /**
   * Without repeated facts, and without the variables that cannot be named and their facts. A name
   * that the claim has means the claim's variable.
   */
  Situation visible(Set<Variable> claimed) {
    Set<String> names =
        claimed.stream().map(Variable::name).collect(Collectors.toCollection(HashSet::new));
    List<Variable> hidden = new ArrayList<>();
    for (int i = variables.size() - 1; i >= 0; i--) {
      Variable each = variables.get(i);
      if (!claimed.contains(each) && (!names.add(each.name()) || isNameless(each))) {
        hidden.add(each);
      }
    }
    // The test that {@code :-} stands for is no choice of the author's.
    List<Turn> written =
        turns.stream()
            .filter(
                turn ->
                    turn.condition() == null
                        || TermParts.free(turn.condition()).stream()
                            .noneMatch(Situation::isNameless))
            .toList();
    return new Situation(variables, facts, written).hiding(hidden).distinct();
  }

  private static boolean isNameless(Variable variable) {
    String name = variable.name();
    return name.contains("#") || (name.startsWith("_") && !name.equals("_k"));
  }

  Situation distinct() {
    Set<Expr> seen = new HashSet<>();
    return without(term -> !seen.add(Rewriting.plain(term)));
  }

  private Situation hiding(List<Variable> gone) {
    return gone.isEmpty()
        ? this
        : new Situation(
                variables.stream().filter(each -> !gone.contains(each)).toList(), facts, turns)
            .without(term -> !Collections.disjoint(TermParts.free(term), gone));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return second.isEmpty() ? first : Stream.concat(first.stream(), second.stream()).toList();
  }
}
