package dtac.tactics.infer.candidates;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.bank.Valuation;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.LinearSum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The arguments on which a lemma may call itself, by the structure of its parameters. */
final class SmallerArguments {
  private final Subgoal goal;
  private final TermBuilder terms;
  private final List<Expr> parameters;

  SmallerArguments(Subgoal goal) {
    this.goal = goal;
    this.terms = goal.words.terms;
    this.parameters = goal.member.parameters;
  }

  /** One parameter made smaller, or all of a kind. */
  List<Valuation> alone() {
    List<Valuation> found = new ArrayList<>();
    for (Expr parameter : parameters) {
      for (int way = 0; way < smaller(parameter).size(); way++) {
        Valuation one =
            Valuation.NONE.with(variable(parameter), smaller(parameter).get(way)).dearer(4 + way);
        Valuation all = one;
        for (Expr other : parameters) {
          if (goal.words.areComparable(other, parameter) && way < smaller(other).size()) {
            all = all.with(variable(other), smaller(other).get(way));
          }
        }
        found.addAll(List.of(one, all.dearer(1)));
      }
    }
    return found;
  }

  private static Variable variable(Expr use) {
    return ((Expr.Var) use).variable();
  }

  private List<Expr> smaller(Expr x) {
    if (terms.isInteger(x)) {
      boolean isTaken =
          goal.member.declaration.contract().decreases().measures().stream()
              .map(Rewriting::plain)
              .filter(terms::isInteger)
              .map(measure -> goal.words.sum(measure).summands().get(goal.words.table.number(x)))
              .anyMatch(each -> each != null && each.factor().signum() < 0);
      return List.of(terms.plus(x, isTaken ? 1 : -1));
    } else if (terms.isSeq(x)) {
      return List.of(terms.suffix(x, Formula.ONE), terms.prefix(x, terms.plus(terms.size(x), -1)));
    } else if (terms.is(Type.Collection.Kind.SET, terms.keys(x))
        || terms.is(Type.Collection.Kind.MULTISET, x)) {
      Type.Collection.Kind kind =
          terms.is(Type.Collection.Kind.MULTISET, x)
              ? Type.Collection.Kind.MULTISET
              : Type.Collection.Kind.SET;
      return goal.visible.stream()
          .filter(
              each ->
                  !parameters.contains(each)
                      && goal.words.form(each.type()).equals(goal.words.form(terms.elementType(x))))
          .map(element -> terms.minus(x, Formula.display(kind, element)))
          .toList();
    }
    return terms.constructors(x).stream()
        .filter(each -> !goal.reducer.known().fails(Formula.isConstructor(x, each.name())))
        .flatMap(each -> each.fields().stream())
        .map(field -> goal.reducer.worked(terms.destruct(x, field)))
        .filter(part -> goal.words.areComparable(part, x))
        .toList();
  }

  /**
   * With the other parameters as they are, and also with positions moved along with a sequence that
   * has lost its head.
   */
  List<Valuation> completed(Valuation start, List<Variable> unknowns) {
    Valuation same = start;
    for (int i = 0; i < unknowns.size(); i++) {
      if (!start.values().containsKey(unknowns.get(i))) {
        same =
            same.with(
                unknowns.get(i),
                i < parameters.size()
                    ? parameters.get(i)
                    : new Expr.This(Span.NONE, unknowns.get(i).type()));
      }
    }
    List<Valuation> found = new ArrayList<>(List.of(same));
    Valuation all = same;
    for (int i = 0; i < parameters.size(); i++) {
      Expr parameter = parameters.get(i);
      if (terms.isInteger(parameter)
          && goal.words.table.same(requireNonNull(same.values().get(unknowns.get(i))), parameter)) {
        found.add(same.with(unknowns.get(i), terms.plus(parameter, -1)).dearer(3));
        all = all.with(unknowns.get(i), terms.plus(parameter, -1));
      }
    }
    found.add(all.dearer(3));
    return found;
  }

  /** That the lemma's measure is smaller at these arguments; null if it plainly is not. */
  @Nullable Expr descent(List<Expr> arguments) {
    Member.Callable own = goal.member.declaration;
    List<Expr> written =
        own.contract().decreases().measures().stream().map(Rewriting::plain).toList();
    List<Expr> before =
        !written.isEmpty()
            ? written
            : parameters.stream()
                .filter(
                    each ->
                        !(each.type() instanceof Type.Parameter
                            || terms.base(each) instanceof Type.Arrow))
                .toList();
    Map<Variable, Expr> values = new HashMap<>();
    IntStream.range(0, parameters.size())
        .forEach(i -> values.put(variable(parameters.get(i)), arguments.get(i)));
    List<Expr> after =
        before.stream()
            .map(each -> goal.reducer.reduce(Instantiation.substitute(each, values)))
            .toList();
    int first =
        (int)
            IntStream.range(0, before.size())
                .takeWhile(
                    i -> goal.words.table.same(goal.reducer.reduce(before.get(i)), after.get(i)))
                .count();
    if (first == before.size()) {
      return null;
    }
    if (terms.isInteger(before.get(first))) {
      LinearSum fall = goal.words.sum(before.get(first)).minus(goal.words.sum(after.get(first)));
      if (fall.summands().isEmpty()) {
        return fall.constant().signum() <= 0
            ? null
            : new Definedness(goal.reducer).nonNegative(goal.words.sum(before.get(first)).plus(-1));
      }
    } else if (smaller(before.get(first)).stream()
        .anyMatch(each -> goal.words.table.same(each, after.get(first)))) {
      return after.get(first) instanceof Expr.Binary less
          ? Formula.in(((Expr.Display) less.right()).elements().get(0), less.left())
          : Formula.TRUE;
    }
    boolean isOther =
        parameters.stream().anyMatch(each -> goal.words.table.same(each, after.get(first)))
            || after.get(first) instanceof Expr.IntLiteral
            || (after.get(first) instanceof Expr.Binary more
                && more.op() == BinaryOp.ADD
                && goal.words.table.parts(more).stream()
                    .anyMatch(each -> goal.words.table.same(each, before.get(first))));
    return isOther
        ? null
        : new Expr.DecreasesTo(
            Span.NONE,
            Type.Basic.BOOL,
            before.subList(first, before.size()),
            after.subList(first, after.size()),
            false);
  }
}
