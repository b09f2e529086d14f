package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.empty;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.opposite;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a term that substitutions have made as a person would. */
record TermTidier(LoopSite loop) {
  /** Without lets, and with sums and the parts of displays worked out. */
  Expr tidied(Expr term) {
    return Rewriting.rewrite(term, (part, parent) -> simpler(part));
  }

  private @Nullable Expr simpler(Expr part) {
    TermBuilder terms = loop.member.terms;
    if (part instanceof Expr.Let let) {
      Map<Variable, Expr> values = new HashMap<>();
      for (int i = 0; i < let.patterns().size(); i++) {
        if (!(let.patterns().get(i) instanceof Pattern.Bind bind)) {
          return null;
        }
        values.put(bind.variable(), let.values().get(i));
      }
      return tidied(Instantiation.substitute(let.body(), values));
    } else if (part instanceof Expr.Binary sum
        && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)
        && terms.isInteger(sum)) {
      Expr inner = terms.operation(tidied(sum.left()), sum.op(), tidied(sum.right()));
      Expr simplified = loop.member.sums.simplified(inner);
      return TermParts.all(simplified).size() < TermParts.all(inner).size() ? simplified : inner;
    } else if (part instanceof Expr.Index element) {
      Expr row = tidied(element.collection());
      if (row instanceof Expr.Display display
          && display.elements().size() == 1
          && TermParts.isNumber(element.indices().get(0), 0)
          && terms.isSeq(row)) {
        return display.elements().get(0);
      }
      return row instanceof Expr.Slice slice
              && (slice.from() == null || !loop.isSteady(slice.from()))
          ? terms.element(
              slice.collection(),
              tidied(
                  slice.from() == null
                      ? element.indices().get(0)
                      : loop.member.sums.append(element.indices().get(0), slice.from())))
          : new Expr.Index(
              Span.NONE,
              element.type(),
              row,
              element.indices().stream().map(this::tidied).toList());
    } else if (part instanceof Expr.Unary size && size.op() == Expr.UnaryOp.CARDINALITY) {
      Expr row = tidied(size.operand());
      if (row instanceof Expr.Slice slice) {
        Expr end = Objects.requireNonNullElse(slice.to(), terms.size(slice.collection()));
        return slice.from() == null ? end : tidied(terms.minus(end, slice.from()));
      }
      if (row instanceof Expr.Binary join && join.op() == BinaryOp.ADD && terms.isSeq(row)) {
        return tidied(terms.plus(terms.size(join.left()), terms.size(join.right())));
      }
      return row instanceof Expr.Display display && terms.isSeq(row)
          ? number(display.elements().size())
          : terms.size(row);
    } else if (part instanceof Expr.Binary join && join.op() == BinaryOp.ADD) {
      return isEmpty(tidied(join.right()))
          ? tidied(join.left())
          : isEmpty(tidied(join.left())) ? tidied(join.right()) : null;
    } else if (part instanceof Expr.Slice slice && TermParts.isNumber(slice.to(), 0)) {
      return empty(slice.type());
    }
    return null;
  }

  private static boolean isEmpty(Expr term) {
    return term instanceof Expr.Display display && display.elements().isEmpty();
  }

  /**
   * With a local variable in place of each call or element whose value it holds, even behind
   * another name.
   */
  Expr localised(Expr term) {
    return Rewriting.rewrite(
        byLocals(term),
        (part, parent) -> {
          Expr body =
              part instanceof Expr.Call call && !loop.member.callees.anyRecursive(List.of(call))
                  ? loop.member.callees.unfold(call)
                  : null;
          return body != null && !Bodies.isName(body) && byLocals(body) instanceof Expr.Var local
              ? local
              : null;
        });
  }

  private Expr byLocals(Expr term) {
    Expr result = term;
    for (Map.Entry<Expr, Expr> local : loop.initial.entrySet()) {
      Expr value = local.getValue();
      if ((value instanceof Expr.Call || value instanceof Expr.Index)
          && loop.isSteady(local.getKey())
          && loop.isSteady(value)
          && !loop.readsHeap(value)
          && !Bodies.names(value).isEmpty()) {
        result = Rewriting.replace(result, value, local.getKey());
      }
    }
    return result;
  }

  /** The opposite of a formula, with the negation inside its quantifiers. */
  static Expr denied(Expr formula) {
    if (!(formula instanceof Expr.Quantifier quantifier)) {
      return opposite(formula);
    }
    Restrictions.Matrix matrix = Restrictions.Matrix.of(quantifier);
    return new Restrictions.Matrix(
            !quantifier.universal(),
            matrix.variables(),
            matrix.range(),
            denied(matrix.claim()),
            matrix.attributes())
        .formula();
  }
}
