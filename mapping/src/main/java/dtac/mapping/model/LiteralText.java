package dtac.mapping.model;

import dtac.ivl.Primitive;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Dafny text of the solver's simple values. */
final class LiteralText {
  private LiteralText() {}

  /** Null for a value of an uninterpreted sort. */
  static @Nullable String of(Term value) {
    if (value instanceof Term.Bool bool) {
      return String.valueOf(bool.value());
    } else if (value instanceof Term.Whole whole) {
      return whole.value().toString();
    } else if (value instanceof Term.Real real) {
      return decimal(real.value());
    }
    List<Term> quotient = Subterms.argumentsOf(Primitive.REAL_DIV, value);
    return quotient.isEmpty()
        ? null
        : quotient(((Term.Real) quotient.get(0)).value(), ((Term.Real) quotient.get(1)).value());
  }

  private static String quotient(BigDecimal numerator, BigDecimal denominator) {
    try {
      return decimal(numerator.divide(denominator));
    } catch (ArithmeticException endless) {
      return decimal(numerator) + " / " + decimal(denominator);
    }
  }

  private static String decimal(BigDecimal number) {
    return number.setScale(Math.max(1, number.scale())).toPlainString();
  }

  static String character(int code, boolean utf16) {
    if (code == '\'' || code == '\\') {
      return "'\\" + (char) code + "'";
    }
    if (code >= ' ' && code <= '~') {
      return "'" + (char) code + "'";
    }
    return utf16 ? "'\\u%04X'".formatted(code) : "'\\U{%X}'".formatted(code);
  }
}
