package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.display;
import static dtac.front.term.Formula.empty;
import static dtac.front.term.Formula.number;

import dtac.front.term.Rewriting;
import dtac.front.term.Sums;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;

/** Writes the bounds and parts of sequences as a person would. */
record Slices(TermBuilder terms, Sums sums) {
  Expr size(Expr sequence) {
    if (sequence instanceof Expr.Slice slice) {
      return sums.simplified(terms.minus(to(slice), from(slice)));
    } else if (sequence instanceof Expr.Display display && terms.isSeq(display)) {
      return number(display.elements().size());
    } else if (sequence instanceof Expr.Binary both
        && both.op() == BinaryOp.ADD
        && terms.isSeq(both)) {
      return sum(size(both.left()), size(both.right()));
    }
    return terms.size(sequence);
  }

  Expr sum(Expr left, Expr right) {
    return sums.simplified(terms.plus(left, right));
  }

  Expr shifted(Expr position, int by) {
    return sum(position, number(by));
  }

  Expr from(Expr.Slice slice) {
    return slice.from() == null ? ZERO : sums.simplified(slice.from());
  }

  Expr to(Expr.Slice slice) {
    return slice.to() == null
        ? size(slice.collection())
        : sums.simplified(
            Rewriting.rewrite(
                slice.to(),
                (part, parent) ->
                    part instanceof Expr.Unary size && size.op() == Expr.UnaryOp.CARDINALITY
                        ? size(size.operand())
                        : null));
  }

  /** The slice with its bounds worked out. */
  Expr written(Expr.Slice slice) {
    return of(slice.collection(), from(slice), to(slice));
  }

  Expr of(Expr sequence, Expr from, Expr to) {
    return terms.slice(
        sequence, from.equals(ZERO) ? null : from, to.equals(size(sequence)) ? null : to);
  }

  /** All but the first element. */
  Expr rest(Expr sequence) {
    return size(sequence).equals(ONE) ? empty(sequence.type()) : of(sequence, ONE, size(sequence));
  }

  /** All but the last element. */
  Expr front(Expr sequence) {
    return size(sequence).equals(ONE)
        ? empty(sequence.type())
        : of(sequence, ZERO, shifted(size(sequence), -1));
  }

  /** {@code [sequence[position]]}. */
  Expr single(Expr sequence, Expr position) {
    return display(Type.Collection.Kind.SEQ, terms.element(sequence, position));
  }

  Expr join(Expr left, Expr right) {
    return isEmpty(left) ? right : isEmpty(right) ? left : sums.append(left, right);
  }

  private static boolean isEmpty(Expr sequence) {
    return sequence instanceof Expr.Display display && display.elements().isEmpty();
  }
}
