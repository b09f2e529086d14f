package dtac.tactics.infer.loops;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.display;
import static dtac.front.term.Formula.empty;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.use;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.Spot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Equations for the sets that candidates count: a round adds one element or none, or takes one. The
 * solver relates the sizes of sets only through an equation between them.
 */
final class SetSteps {
  private static final int MOST_SETS = 3;

  private SetSteps() {}

  static List<LoopCandidate> of(LoopSite loop, List<Expr> invariants) {
    List<LoopCandidate> found = new ArrayList<>();
    TermParts.closed(invariants, Expr.Unary.class).stream()
        .filter(
            size ->
                size.op() == Expr.UnaryOp.CARDINALITY
                    && size.operand() instanceof Expr.SetComprehension
                    && !loop.isSteady(size))
        .limit(MOST_SETS)
        .forEach(size -> found.addAll(steps(loop, (Expr.SetComprehension) size.operand())));
    return found;
  }

  private static List<LoopCandidate> steps(LoopSite loop, Expr.SetComprehension set) {
    Stmt.SuchThat choice =
        Bodies.statements(loop.body, Stmt.SuchThat.class).stream().findFirst().orElse(null);
    Expr element =
        choice != null
            ? Rewriting.plain(choice.targets().get(0))
            : loop.counters().stream().filter(Bodies.names(set)::contains).findFirst().orElse(null);
    if (element == null
        || loop.rounds().through.isEmpty()
        || !set.element().equals(use(set.variables().get(0)))) {
      return List.of();
    }
    TermBuilder terms = loop.member.terms;
    Expr next =
        loop.statement instanceof Stmt.For
            ? Instantiation.substitute(set, element, terms.plus(element, 1))
            : loop.rounds().through.get(0).before(set);
    List<Expr> tests =
        TermParts.operands(set.range(), BinaryOp.AND).stream()
            .filter(test -> loop.isSteady(test) && !isBound(test, set))
            .map(test -> Instantiation.substitute(test, set.element(), element))
            .toList();
    Expr one = display(Type.Collection.Kind.SET, element);
    Expr change = tests.isEmpty() ? one : terms.conditional(and(tests), one, empty(one.type()));
    Spot spot = choice == null ? loop.roundStart() : Spot.after(loop.member, choice);
    return Stream.of(equal(next, terms.plus(set, change)), equal(set, terms.plus(next, change)))
        .map(
            equation ->
                new LoopCandidate(
                    loop, equation, Hint.assertion(spot, loop.apart(equation)), false))
        .toList();
  }

  /** As {@code 0 <= k} is, which a counter meets anyway. */
  private static boolean isBound(Expr test, Expr.SetComprehension set) {
    return test instanceof Expr.Binary order
        && TermParts.isComparison(order)
        && TermParts.operands(set.range(), BinaryOp.AND).stream()
            .noneMatch(
                each ->
                    each instanceof Expr.Binary member
                        && member.op() == BinaryOp.IN
                        && member.left().equals(set.element()))
        && !TermParts.has(test, Expr.Index.class)
        && !TermParts.has(test, Expr.Call.class)
        && (order.left().equals(set.element()) || order.right().equals(set.element()));
  }
}
