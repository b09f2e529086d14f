package dtac.front.lower.check.loops;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.sub;

import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.Bag;
import dtac.front.lower.prelude.Container;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The measure of a loop that has no decreases clause: one component for each telling conjunct of
 * its guard.
 */
final class GuessedMeasures {
  private final Prelude prelude;
  private final Types types;
  private final Translator translator;
  private final Conversions conversions;
  private final Environment env;
  private final List<DecreasesOrder.Measure> found = new ArrayList<>();
  private Term earlier = TRUE;

  GuessedMeasures(
      Prelude prelude, Translator translator, Conversions conversions, Environment env) {
    this.prelude = prelude;
    this.types = prelude.types;
    this.translator = translator;
    this.conversions = conversions;
    this.env = env;
  }

  List<DecreasesOrder.Measure> of(Expr guard) {
    if (guard instanceof Expr.Binary both && both.op() == BinaryOp.AND) {
      of(both.left());
      return of(both.right());
    }
    if (guard instanceof Expr.Binary comparison) {
      compare(comparison);
    }
    earlier = and(earlier, translator.value(guard, env));
    return found;
  }

  private void compare(Expr.Binary e) {
    BinaryOp op = e.op();
    boolean downward = op == BinaryOp.GT || op == BinaryOp.GE;
    if (!downward && op != BinaryOp.LT && op != BinaryOp.LE && op != BinaryOp.NE) {
      return;
    }
    Type type = types.base(env.type(e.left()));
    Term low = LiteralMarks.bare(translator.value(downward ? e.right() : e.left(), env));
    Term high = LiteralMarks.bare(translator.value(downward ? e.left() : e.right(), env));
    if (type instanceof Type.Collection || type instanceof Type.MapOf) {
      collections(e, type, low, high);
    } else if (type != Type.Basic.BOOL
        && (type instanceof Type.Basic || type instanceof Type.BitVector)) {
      boolean real = type == Type.Basic.REAL;
      Term from = real ? low : conversions.toInteger(low);
      Term to = real ? high : conversions.toInteger(high);
      number(
          e, op == BinaryOp.NE ? ite(le(from, to), sub(to, from), sub(from, to)) : sub(to, from));
    }
  }

  private void collections(Expr.Binary e, Type type, Term low, Term high) {
    Container container = prelude.container(type);
    if (e.op() == BinaryOp.NE
        && (low.equals(container.empty()) || high.equals(container.empty()))) {
      found.add(
          new DecreasesOrder.Measure(
              e.span(),
              type,
              ite(earlier, low.equals(container.empty()) ? high : low, container.empty())));
    } else if (container instanceof Bag bag && !types.is(Type.Collection.Kind.ISET, type)) {
      Term missing = bag.size(bag.difference(high, low));
      number(
          e, e.op() == BinaryOp.NE ? add(bag.size(bag.difference(low, high)), missing) : missing);
    }
  }

  private void number(Expr source, Term distance) {
    Type type = distance.sort() == Sort.Basic.REAL ? Type.Basic.REAL : Type.Basic.INT;
    found.add(
        new DecreasesOrder.Measure(
            source.span(),
            type,
            ite(earlier, distance, conversions.fromInteger(integer(-1), distance.sort()))));
  }
}
