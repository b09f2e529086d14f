package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.within;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Applicable;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Characters, and the integer operations that are functions so that a trigger can mention them. */
public final class Arithmetic {
  private static final Sort INT = Sort.Basic.INT;
  private static final Map<String, Primitive> WRAPPED =
      Map.of(
          "Add#",
          Primitive.ADD,
          "Sub#",
          Primitive.SUB,
          "Mul#",
          Primitive.MUL,
          "Div#",
          Primitive.DIV,
          "Mod#",
          Primitive.MOD);

  private final Theory theory;
  private final boolean utf16;

  Arithmetic(Theory theory, boolean utf16) {
    this.theory = theory;
    this.utf16 = utf16;
  }

  /** The operation that a function stands for, if it is one of these. */
  public static @Nullable Primitive wrappedBy(Applicable operator) {
    return operator instanceof Function function ? WRAPPED.get(function.name()) : null;
  }

  /** A sum that keeps its shape for triggers, where the solver would simplify a plain one. */
  public Term plus(Term left, Term right) {
    return wrapped("Add#", left, right);
  }

  public Term minus(Term left, Term right) {
    return wrapped("Sub#", left, right);
  }

  public Term times(Term left, Term right) {
    return wrapped("Mul#", left, right);
  }

  public Term quotient(Term left, Term right) {
    return wrapped("Div#", left, right);
  }

  public Term remainder(Term left, Term right) {
    return wrapped("Mod#", left, right);
  }

  private Term wrapped(String name, Term left, Term right) {
    Function function = theory.function(Theory.Role.LAST_RESORT, name, INT, INT, INT);
    theory.once(
        name,
        () -> {
          Term x = new Term.Variable("x", INT);
          Term y = new Term.Variable("y", INT);
          theory.axiom(
              "arithmetic",
              eq(
                  function.of(x, y),
                  TermFactory.apply(requireNonNull(WRAPPED.get(name)), INT, x, y)),
              on(function.of(x, y)));
        });
    return function.of(left, right);
  }

  /** The number that a bit-vector stands for. Its bounds are stated, as Z3 is slow to find them. */
  public Term unsigned(Term bits) {
    Function value =
        theory.function(Theory.Role.INNER, "Unsigned#" + Types.key(bits.sort()), INT, bits.sort());
    theory.once(
        value.name(),
        () -> {
          Term b = new Term.Variable("b", bits.sort());
          Term limit = integer(BigInteger.ONE.shiftLeft(((Sort.Bits) b.sort()).width()));
          theory.axiom(
              "bits.unsigned",
              and(
                  within(ZERO, value.of(b), limit),
                  eq(value.of(b), TermFactory.apply(Primitive.BITS_TO_INT, INT, b))),
              on(value.of(b)));
        });
    return value.of(bits);
  }

  public boolean isUtf16() {
    return utf16;
  }

  /** The codes of a string's characters. */
  public int[] codes(String text) {
    return (utf16 ? text.chars() : text.codePoints()).toArray();
  }

  /** That a number is the code of a character: a Unicode scalar value, or a UTF-16 code unit. */
  public Term isCode(Term number) {
    if (utf16) {
      return within(ZERO, number, integer(Character.MAX_VALUE + 1L));
    }
    return or(
        within(ZERO, number, integer(Character.MIN_SURROGATE)),
        within(
            integer(Character.MAX_SURROGATE + 1L), number, integer(Character.MAX_CODE_POINT + 1L)));
  }

  public Term character(Term code) {
    theory.once("Char", this::stateCharacters);
    return theory.function(Theory.Role.INNER, "CharOf", Types.CHAR, INT).of(code);
  }

  public Term code(Term character) {
    theory.once("Char", this::stateCharacters);
    return theory.function(Theory.Role.INNER, "CodeOf", INT, Types.CHAR).of(character);
  }

  private void stateCharacters() {
    Term n = new Term.Variable("n", INT);
    Term c = new Term.Variable("c", Types.CHAR);
    theory.axiom("char.of", implies(isCode(n), eq(code(character(n)), n)), on(character(n)));
    theory.axiom("char.code", and(eq(character(code(c)), c), isCode(code(c))), on(code(c)));
  }
}
