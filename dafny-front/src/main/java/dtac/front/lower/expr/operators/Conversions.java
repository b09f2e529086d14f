package dtac.front.lower.expr.operators;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.within;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.prelude.Ordinals;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Conversions between integers, reals, characters and bit-vectors. */
public final class Conversions {
  private final Prelude prelude;
  private final Types types;
  private final Translator translator;

  public Conversions(Prelude prelude, Translator translator) {
    this.prelude = prelude;
    this.types = prelude.types;
    this.translator = translator;
  }

  /** An index, size or count, which may be of any integer or bit-vector type. */
  public Term index(Expr e, Environment env) {
    return toInteger(translator.value(e, env));
  }

  public List<Term> indices(List<Expr> all, Environment env) {
    List<Term> terms = new ArrayList<>();
    for (Expr e : all) {
      terms.add(index(e, env));
    }
    return terms;
  }

  /** The number that a value stands for; a real is rounded down. */
  public Term toInteger(Term value) {
    Term bare = LiteralMarks.bare(value);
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
      return prelude.ordinals.offset(bare);
    }
    if (bare.sort().equals(Types.CHAR)) {
      return prelude.arithmetic.code(bare);
    }
    return bare.sort() == Sort.Basic.REAL
        ? TermFactory.apply(Primitive.FLOOR, Sort.Basic.INT, bare)
        : prelude.arithmetic.unsigned(bare);
  }

  public Term fromInteger(Term number, Sort sort) {
    if (sort.equals(Types.EMPTY_BITS)) {
      return prelude.literals.mark(
          prelude.datatypes(Types.UNIT).construct(Tuples.CONSTRUCTOR, List.of()));
    }
    if (sort.equals(Types.ORDINAL)) {
      return prelude.ordinals.of(number);
    }
    if (sort instanceof Sort.Bits bits) {
      return number instanceof Term.Whole whole
          ? new Term.Whole(whole.value().mod(limit(bits)), sort)
          : TermFactory.apply(Primitive.INT_TO_BITS, sort, number);
    }
    if (sort == Sort.Basic.REAL) {
      return number instanceof Term.Whole whole
          ? new Term.Real(new BigDecimal(whole.value()))
          : TermFactory.apply(Primitive.TO_REAL, sort, number);
    }
    return sort.equals(Types.CHAR)
        ? prelude.literals.derived(prelude.arithmetic.character(number), List.of(number))
        : number;
  }

  /** The value under the boxes of newtypes that a conversion has to open. */
  public Term opened(Term value, Type from, Type to) {
    return isCast(from, to) ? value : convert(value, from, types.relations.underlying(from));
  }

  /** The sort that a conversion reaches before it puts the value in the boxes of newtypes. */
  public Sort plainSort(Type from, Type to) {
    return types.sort(isCast(from, to) ? to : types.relations.underlying(to));
  }

  /** Whether the value stays as it is, being one of a trait or of the same newtype. */
  private boolean isCast(Type from, Type to) {
    Type source = types.base(from);
    Type target = types.base(to);
    return source.equals(target)
        || TypeRelations.isNamed(source, Type.Named.Kind.TRAIT)
        || TypeRelations.isNamed(target, Type.Named.Kind.TRAIT);
  }

  private Type definition(Type newtype) {
    return requireNonNull(types.relations.definition(newtype));
  }

  public Term convert(Term value, Type from, Type to) {
    Type source = types.base(from);
    Type target = types.base(to);
    if (isCast(from, to)) {
      return value;
    }
    if (types.isBoxed(target)) {
      return prelude.traitValues.box(
          target, LiteralMarks.bare(convert(value, from, definition(target))));
    }
    return types.isBoxed(source)
        ? convert(
            prelude.traitValues.unbox(source, LiteralMarks.bare(value)), definition(source), to)
        : convert(value, types.sort(to));
  }

  public Term convert(Term value, Sort sort) {
    if (value.sort().equals(sort)) {
      return value;
    }
    Term bare = LiteralMarks.bare(value);
    boolean resizes =
        sort instanceof Sort.Bits
            && bare.sort() instanceof Sort.Bits
            && !(bare instanceof Term.Whole);
    Term converted =
        resizes
            ? TermFactory.apply(Primitive.RESIZE_BITS, sort, bare)
            : fromInteger(toInteger(bare), sort);
    return LiteralMarks.isLiteral(converted)
        ? converted
        : prelude.literals.derived(converted, List.of(value));
  }

  /** That a real loses nothing by a conversion to this sort. */
  public Term isWhole(Term value, Sort sort) {
    return value.sort() == Sort.Basic.REAL && sort != Sort.Basic.REAL
        ? eq(fromInteger(toInteger(value), value.sort()), LiteralMarks.bare(value))
        : TRUE;
  }

  /** That an ordinal is finite, if it is to become something else. */
  public Term isFinite(Term value, Sort sort) {
    return Ordinals.isOrdinal(value) && !sort.equals(Types.ORDINAL)
        ? prelude.ordinals.isNat(LiteralMarks.bare(value))
        : TRUE;
  }

  /** That a number is not negative, if it is to become an ordinal. */
  public Term isCount(Term value, Sort sort) {
    return !Ordinals.isOrdinal(value) && sort.equals(Types.ORDINAL)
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
            : TermFactory.apply(
                Primitive.BITS_LT,
                Sort.Basic.BOOL,
                LiteralMarks.bare(value),
                new Term.Whole(limit(bits), from));
      }
      return within(ZERO, toInteger(value), integer(limit(bits)));
    }
    return sort.equals(Types.CHAR) ? prelude.arithmetic.isCode(toInteger(value)) : TRUE;
  }

  /** {@code value is type}. */
  public Term fits(Term given, Type from, Type type) {
    Term value = opened(given, from, type);
    Sort sort = plainSort(from, type);
    return and(
        isWhole(value, sort),
        isFinite(value, sort),
        isCount(value, sort),
        isInRange(value, sort),
        prelude.membership.of(type, LiteralMarks.bare(convert(given, from, type))));
  }

  private static BigInteger limit(Sort.Bits bits) {
    return BigInteger.ONE.shiftLeft(bits.width());
  }
}
