package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.bool;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.quantifier;
import static dtac.ivl.TermFactory.sub;

import dtac.front.lower.theory.Sealed;
import dtac.ivl.Term;
import java.util.List;

/** The depth of an approximation, which is an integer or an ordinal. */
public final class Depths {
  private final Ordinals ordinals;

  Depths(Ordinals ordinals) {
    this.ordinals = ordinals;
  }

  public Term isZero(Term depth) {
    return Ordinals.isOrdinal(depth) ? ordinals.isZero(depth) : le(depth, ZERO);
  }

  public Term isSuccessor(Term depth) {
    return Ordinals.isOrdinal(depth) ? ordinals.isSuccessor(depth) : lt(ZERO, depth);
  }

  public Term isFinite(Term depth) {
    return Ordinals.isOrdinal(depth) ? ordinals.isNat(depth) : le(ZERO, depth);
  }

  public Term less(Term left, Term right) {
    return Ordinals.isOrdinal(left) ? ordinals.less(left, right) : lt(left, right);
  }

  public Term previous(Term depth) {
    return Ordinals.isOrdinal(depth) ? ordinals.minus(depth, ordinals.of(ONE)) : sub(depth, ONE);
  }

  /** An approximation at a depth that is no successor: all those below it hold, or some does. */
  public Term atLimit(boolean all, Term depth, Term.Variable lower, Term approximation) {
    return Ordinals.isOrdinal(depth)
        ? Sealed.of(over(all, lower, ordinals.approaches(lower, depth), approximation))
        : bool(all);
  }

  /** That an approximation holds at all depths in a range, or at some. */
  public static Term over(boolean all, Term.Variable depth, Term range, Term approximation) {
    List<List<Term>> triggers = List.of(on(approximation));
    return quantifier(
        all,
        List.of(depth),
        triggers,
        all ? implies(range, approximation) : and(range, approximation));
  }
}
