package dtac.front.lower.expr;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.ZERO;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.integer;
import static dtac.ivl.Terms.le;
import static dtac.ivl.Terms.within;

import dtac.front.lower.prelude.Literals;
import dtac.front.lower.prelude.Ordinals;
import dtac.front.lower.prelude.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.ivl.Builtin;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Conversions between integers, reals, characters and bit-vectors. */
public final class Conversions {
  private final Translator translator;

  Conversions(Translator translator) {
    this.translator = translator;
  }

  /** An index, size or count, which may be of any integer or bit-vector type. */
  public Term index(Expr e, Env env) {
    return toInteger(translator.value(e, env));
  }

  public List<Term> indices(List<Expr> all, Env env) {
    List<Term> terms = new ArrayList<>();
    for (Expr e : all) {
      terms.add(index(e, env));
    }
    return terms;
  }

  /** The number that a value stands for; a real is rounded down. */
  public Term toInteger(Term value) {
    Term bare = Literals.bare(value);
    if (bare.sort() == Sort.Basic.INT) {
      return bare;
    }
    if (bare instanceof Term.Whole whole) {
      return integer(whole.value());
    }
    if (bare.sort().equals(Types.EMPTY_BITS)) {
      return ZERO;
    }
    if (Ordinals.isOrdinal(bare)) {
      return translator.prelude.ordinals.offset(bare);
    }
    if (bare.sort().equals(Types.CHAR)) {
      return translator.prelude.arithmetic.code(bare);
    }
    return bare.sort() == Sort.Basic.REAL
        ? Terms.apply(Builtin.FLOOR, Sort.Basic.INT, bare)
        : translator.prelude.arithmetic.unsigned(bare);
  }

  public Term fromInteger(Term number, Sort sort) {
    if (sort.equals(Types.EMPTY_BITS)) {
      return translator.prelude.literals.mark(
          translator.prelude.datatypes(Types.UNIT).construct(Tuples.CONSTRUCTOR, List.of()));
    }
    if (sort.equals(Ordinals.SORT)) {
      return translator.prelude.ordinals.of(number);
    }
    if (sort instanceof Sort.Bits bits) {
      return number instanceof Term.Whole whole
          ? new Term.Whole(whole.value().mod(limit(bits)), sort)
          : Terms.apply(Builtin.INT_TO_BITS, sort, number);
    }
    if (sort == Sort.Basic.REAL) {
      return number instanceof Term.Whole whole
          ? new Term.Real(new BigDecimal(whole.value()))
          : Terms.apply(Builtin.TO_REAL, sort, number);
    }
    return sort.equals(Types.CHAR)
        ? translator.prelude.literals.derived(
            translator.prelude.arithmetic.character(number), List.of(number))
        : number;
  }

  public Term convert(Term value, Sort sort) {
    if (value.sort().equals(sort)) {
      return value;
    }
    Term bare = Literals.bare(value);
    boolean resizes =
        sort instanceof Sort.Bits
            && bare.sort() instanceof Sort.Bits
            && !(bare instanceof Term.Whole);
    Term converted =
        resizes ? Terms.apply(Builtin.RESIZE_BITS, sort, bare) : fromInteger(toInteger(bare), sort);
    return Literals.isLiteral(converted)
        ? converted
        : translator.prelude.literals.derived(converted, List.of(value));
  }

  /** That a real loses nothing by a conversion to this sort. */
  public Term isWhole(Term value, Sort sort) {
    return value.sort() == Sort.Basic.REAL && sort != Sort.Basic.REAL
        ? eq(fromInteger(toInteger(value), value.sort()), Literals.bare(value))
        : TRUE;
  }

  /** That an ordinal is finite, if it is to become something else. */
  public Term isFinite(Term value, Sort sort) {
    return Ordinals.isOrdinal(value) && !sort.equals(Ordinals.SORT)
        ? translator.prelude.ordinals.isNat(Literals.bare(value))
        : TRUE;
  }

  /** That a number is not negative, if it is to become an ordinal. */
  public Term isCount(Term value, Sort sort) {
    return !Ordinals.isOrdinal(value) && sort.equals(Ordinals.SORT)
        ? le(ZERO, toInteger(value))
        : TRUE;
  }

  /** That a number lies within the characters or bit-vectors, if the sort is one of those. */
  public Term isInRange(Term value, Sort sort) {
    if (value.sort().equals(sort)) {
      return TRUE;
    }
    if (sort.equals(Types.EMPTY_BITS)) {
      return eq(toInteger(value), ZERO);
    }
    if (sort instanceof Sort.Bits bits) {
      if (value.sort() instanceof Sort.Bits from) {
        return from.width() <= bits.width()
            ? TRUE
            : Terms.apply(
                Builtin.BITS_LT,
                Sort.Basic.BOOL,
                Literals.bare(value),
                new Term.Whole(limit(bits), from));
      }
      return within(ZERO, toInteger(value), integer(limit(bits)));
    }
    return sort.equals(Types.CHAR) ? translator.prelude.arithmetic.isCode(toInteger(value)) : TRUE;
  }

  /** {@code value is type}. */
  Term fits(Term value, Type type) {
    Sort sort = translator.types.sort(type);
    return and(
        isWhole(value, sort),
        isFinite(value, sort),
        isCount(value, sort),
        isInRange(value, sort),
        translator.prelude.membership.of(type, Literals.bare(convert(value, sort))));
  }

  private static BigInteger limit(Sort.Bits bits) {
    return BigInteger.ONE.shiftLeft(bits.width());
  }
}
