package dtac.tactics.infer.theory;

import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.goal.Subgoal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts variables in the place of terms, and remembers which stands for which. */
final class Abstraction {
  private final Subgoal goal;
  final List<Variable> variables = new ArrayList<>();
  final List<Expr> originals = new ArrayList<>();

  Abstraction(Subgoal goal) {
    this.goal = goal;
  }

  /** The same variable for the same term. */
  Expr variableFor(Expr term, String wish, Type type) {
    for (int i = 0; i < originals.size(); i++) {
      if (goal.words.table.same(originals.get(i), term) && !goal.words.table.free(term).isEmpty()) {
        return Formula.use(variables.get(i));
      }
    }
    String name = Character.isLetter(wish.charAt(0)) ? wish : usualName(type);
    List<String> taken = variables.stream().map(Variable::name).toList();
    for (int i = 2; taken.contains(name); i++) {
      name = usualName(type) + i;
    }
    variables.add(Formula.variable(name, type).variable());
    originals.add(term);
    return Formula.use(variables.get(variables.size() - 1));
  }

  Expr variableFor(Expr term) {
    return variableFor(
        term,
        term instanceof Expr.Var use ? use.variable().name() : usualName(term.type()),
        term instanceof Expr.Binary || term instanceof Expr.IntLiteral
            ? goal.words.form(term.type())
            : term.type());
  }

  private String usualName(Type type) {
    Type form = goal.words.types.underlying(type);
    return form == Type.Basic.INT
        ? "n"
        : form instanceof Type.Collection ? "s" : form instanceof Type.MapOf ? "m" : "x";
  }

  /** A term on the variables that there are; null if it mentions anything else. */
  @Nullable Expr translated(Expr term) {
    Expr result =
        Rewriting.rewrite(
            term,
            (part, parent) -> {
              int at =
                  IntStream.range(0, originals.size())
                      .filter(
                          i ->
                              goal.words.table.same(originals.get(i), part)
                                  && !goal.words.table.free(part).isEmpty())
                      .findFirst()
                      .orElse(-1);
              return at < 0 ? null : Formula.use(variables.get(at));
            });
    return variables.containsAll(goal.words.table.free(result)) && isTimeless(result)
        ? result
        : null;
  }

  /** A lemma sees one state. */
  static boolean isTimeless(Expr term) {
    return TermParts.all(term).stream()
        .noneMatch(
            part ->
                part instanceof Expr.Old
                    || part instanceof Expr.Fresh
                    || part instanceof Expr.Unchanged);
  }

  /** The facts of the goal that speak of these variables alone. */
  List<Expr> facts() {
    return goal.facts.stream()
        .filter(goal.words::canBeWritten)
        .flatMap(fact -> Stream.ofNullable(translated(fact)))
        .filter(
            fact -> !goal.words.table.free(fact).isEmpty() || TermParts.has(fact, Expr.This.class))
        .toList();
  }
}
