package dtac.ivl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds terms. Operands keep their order, and only the constants true and false are folded. */
public final class TermFactory {
  public static final Term TRUE = new Term.Bool(true);
  public static final Term FALSE = new Term.Bool(false);
  public static final Term ZERO = integer(0);
  public static final Term ONE = integer(1);

  private TermFactory() {}

  public static Term bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Term integer(long value) {
    return integer(BigInteger.valueOf(value));
  }

  public static Term integer(BigInteger value) {
    return new Term.Whole(value, Sort.Basic.INT);
  }

  public static boolean isTrue(Term term) {
    return term instanceof Term.Bool bool && bool.value();
  }

  public static boolean isFalse(Term term) {
    return term instanceof Term.Bool bool && !bool.value();
  }

  public static Term apply(Primitive operator, Sort sort, Term... arguments) {
    return new Term.Apply(operator, List.of(arguments), sort);
  }

  public static Term not(Term term) {
    if (term instanceof Term.Bool bool) {
      return bool(!bool.value());
    }
    if (term instanceof Term.Apply apply && apply.operator() == Primitive.NOT) {
      return apply.arguments().get(0);
    }
    return apply(Primitive.NOT, Sort.Basic.BOOL, term);
  }

  public static Term and(Term... terms) {
    return and(List.of(terms));
  }

  public static Term and(List<Term> terms) {
    return junction(Primitive.AND, true, terms);
  }

  public static Term or(Term... terms) {
    return or(List.of(terms));
  }

  public static Term or(List<Term> terms) {
    return junction(Primitive.OR, false, terms);
  }

  private static Term junction(Primitive operator, boolean unit, List<Term> terms) {
    List<Term> kept = new ArrayList<>(terms.size());
    for (Term term : terms) {
      if (!(term instanceof Term.Bool bool)) {
        kept.add(term);
      } else if (bool.value() != unit) {
        return term;
      }
    }
    return switch (kept.size()) {
      case 0 -> bool(unit);
      case 1 -> kept.get(0);
      default -> new Term.Apply(operator, List.copyOf(kept), Sort.Basic.BOOL);
    };
  }

  public static Term implies(Term premise, Term conclusion) {
    if (isTrue(premise) || isTrue(conclusion)) {
      return conclusion;
    }
    return isFalse(premise) ? TRUE : apply(Primitive.IMPLIES, Sort.Basic.BOOL, premise, conclusion);
  }

  public static Term ite(Term test, Term then, Term otherwise) {
    if (test instanceof Term.Bool bool) {
      return bool.value() ? then : otherwise;
    }
    return apply(Primitive.ITE, then.sort(), test, then, otherwise);
  }

  public static Term eq(Term left, Term right) {
    return apply(Primitive.EQ, Sort.Basic.BOOL, left, right);
  }

  public static Term ne(Term left, Term right) {
    return not(eq(left, right));
  }

  public static Term lt(Term left, Term right) {
    return apply(Primitive.LT, Sort.Basic.BOOL, left, right);
  }

  public static Term le(Term left, Term right) {
    return apply(Primitive.LE, Sort.Basic.BOOL, left, right);
  }

  /** {@code low <= value < high}. */
  public static Term within(Term low, Term value, Term high) {
    return and(le(low, value), lt(value, high));
  }

  public static Term add(Term left, Term right) {
    return apply(Primitive.ADD, left.sort(), left, right);
  }

  public static Term sub(Term left, Term right) {
    return apply(Primitive.SUB, left.sort(), left, right);
  }

  public static Term forall(List<Term.Variable> variables, List<List<Term>> triggers, Term body) {
    return quantifier(true, variables, triggers, body);
  }

  public static Term exists(List<Term.Variable> variables, List<List<Term>> triggers, Term body) {
    return quantifier(false, variables, triggers, body);
  }

  public static Term quantifier(
      boolean universal, List<Term.Variable> variables, List<List<Term>> triggers, Term body) {
    if (variables.isEmpty() || body instanceof Term.Bool) {
      return body;
    }
    return new Term.Quantifier(universal, List.copyOf(variables), triggers, body, 1);
  }

  /** The term with this origin, if it is a quantifier. */
  public static Term withOrigin(@Nullable Provenance origin, Term term) {
    return origin != null && term instanceof Term.Quantifier one
        ? new Term.Quantifier(
            one.universal(), one.variables(), one.triggers(), one.body(), one.weight(), origin)
        : term;
  }
}
