package dtac.ivl.print;

import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Prints terms in some syntax, naming large shared parts by {@code let}. A name is used only
 * directly under the binder where it is defined, so no variable is captured.
 */
public abstract class TermPrinter {
  /** Smaller terms read better in place. */
  private static final int SMALLEST_NAMED = 12;

  protected final StringBuilder out = new StringBuilder();
  private final BoogieNames names;
  private final List<Term.Variable> bound = new ArrayList<>();
  private IdentityHashMap<Term, String> named = new IdentityHashMap<>();

  protected TermPrinter(BoogieNames names) {
    this.names = names;
  }

  protected abstract String quote(String name);

  protected abstract void variable(Term.Variable variable, boolean free);

  protected abstract void number(String magnitude, boolean negative, Sort sort);

  protected abstract void apply(Term.Apply apply);

  protected abstract void quantifier(Term.Quantifier quantifier);

  /** Prints a {@code let} up to its body; a parenthesis will close it. */
  protected abstract void openLet(String name, Term value);

  protected final String name(Object thing, String wish) {
    return quote(names.of(thing, wish));
  }

  /** Prints a whole formula, or the body of a quantifier. */
  protected final void printShared(Term term) {
    IdentityHashMap<Term, String> outer = named;
    named = new IdentityHashMap<>();
    IdentityHashMap<Term, Integer> uses = new IdentityHashMap<>();
    countUses(term, uses);
    nameParts(term, uses, new IdentityHashMap<>());
    print(term);
    out.append(")".repeat(named.size()));
    named = outer;
  }

  private static void countUses(Term term, IdentityHashMap<Term, Integer> uses) {
    if (uses.merge(term, 1, Integer::sum) == 1 && term instanceof Term.Apply apply) {
      for (Term argument : apply.arguments()) {
        countUses(argument, uses);
      }
    }
  }

  /** Opens a {@code let} for each part worth naming, and returns the size left to print. */
  private int nameParts(
      Term term, IdentityHashMap<Term, Integer> uses, IdentityHashMap<Term, Integer> sizes) {
    Integer known = sizes.get(term);
    if (known != null) {
      return known;
    }
    int size = term instanceof Term.Quantifier ? SMALLEST_NAMED : 1;
    if (term instanceof Term.Apply apply) {
      for (Term argument : apply.arguments()) {
        size += nameParts(argument, uses, sizes);
      }
    }
    if (size >= SMALLEST_NAMED && uses.getOrDefault(term, 0) > 1) {
      String name = quote(names.fresh("$t"));
      openLet(name, term);
      named.put(term, name);
      size = 1;
    }
    sizes.put(term, size);
    return size;
  }

  protected final void print(Term term) {
    String name = named.get(term);
    if (name != null) {
      out.append(name);
    } else if (term instanceof Term.Apply apply) {
      apply(apply);
    } else if (term instanceof Term.Variable variable) {
      variable(variable, !bound.contains(variable));
    } else if (term instanceof Term.Bool bool) {
      out.append(bool.value());
    } else if (term instanceof Term.Whole whole) {
      number(whole.value().abs().toString(), whole.value().signum() < 0, whole.sort());
    } else if (term instanceof Term.Real real) {
      BigDecimal magnitude = real.value().abs();
      String digits = magnitude.setScale(Math.max(1, magnitude.scale())).toPlainString();
      number(digits, real.value().signum() < 0, real.sort());
    } else {
      enter((Term.Quantifier) term);
    }
  }

  private void enter(Term.Quantifier quantifier) {
    IdentityHashMap<Term, String> outer = named;
    int outerCount = bound.size();
    named = new IdentityHashMap<>();
    bound.addAll(quantifier.variables());
    quantifier(quantifier);
    bound.subList(outerCount, bound.size()).clear();
    named = outer;
  }

  protected final void printAll(List<Term> terms, String separator) {
    for (int i = 0; i < terms.size(); i++) {
      out.append(i == 0 ? "" : separator);
      print(terms.get(i));
    }
  }

  /** The SMT-LIB name of an operator on bit-vectors, which is also how Boogie asks for it. */
  protected static String bitsOperator(Term.Apply apply) {
    int to = apply.sort() instanceof Sort.Bits bits ? bits.width() : 0;
    int from = apply.arguments().get(0).sort() instanceof Sort.Bits bits ? bits.width() : 0;
    return switch ((Primitive) apply.operator()) {
      case BITS_ADD -> "bvadd";
      case BITS_SUB -> "bvsub";
      case BITS_MUL -> "bvmul";
      case BITS_DIV -> "bvudiv";
      case BITS_MOD -> "bvurem";
      case BITS_AND -> "bvand";
      case BITS_OR -> "bvor";
      case BITS_XOR -> "bvxor";
      case BITS_NOT -> "bvnot";
      case BITS_SHIFT_LEFT -> "bvshl";
      case BITS_SHIFT_RIGHT -> "bvlshr";
      case BITS_LT -> "bvult";
      case BITS_LE -> "bvule";
      case BITS_TO_INT -> "bv2int";
      case INT_TO_BITS -> "(_ int2bv " + to + ")";
      case RESIZE_BITS ->
          to > from ? "(_ zero_extend " + (to - from) + ")" : "(_ extract " + (to - 1) + " 0)";
      default -> throw new IllegalArgumentException(apply.operator() + " is not on bit-vectors");
    };
  }
}
