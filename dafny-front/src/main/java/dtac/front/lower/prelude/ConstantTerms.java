package dtac.front.lower.prelude;

import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The terms that spell out a value in the only way there is, so that two of them differ in value.
 */
public final class ConstantTerms {
  private static final Pattern CONSTRUCTOR =
      Pattern.compile("Make#|(Empty|Append|Display\\d+)#SEQ<");

  private ConstantTerms() {}

  /** The term without its literal marks, or null if it is no such constant. */
  public static @Nullable Term of(Term term) {
    Term plain = LiteralMarks.withoutMarks(term);
    return Subterms.of(plain).stream().allMatch(ConstantTerms::spellsValue) ? plain : null;
  }

  /** How many values the terms have, or 0 unless all are constants. */
  static int countDistinct(List<Term> terms) {
    Set<Term> values = new HashSet<>();
    for (Term term : terms) {
      Term value = of(term);
      if (value == null) {
        return 0;
      }
      values.add(value);
    }
    return values.size();
  }

  private static boolean spellsValue(Term term) {
    if (term instanceof Term.Apply apply && apply.operator() instanceof Function function) {
      return apply.sort().equals(Types.CHAR)
          ? function.name().equals("CharOf")
              && apply.arguments().get(0) instanceof Term.Whole code
              && isBelow(code, BigInteger.valueOf(Character.MIN_SURROGATE))
          : CONSTRUCTOR.matcher(function.name()).lookingAt();
    }
    return term instanceof Term.Bool
        || (term instanceof Term.Whole whole
            && (!(whole.sort() instanceof Sort.Bits bits)
                || isBelow(whole, BigInteger.ONE.shiftLeft(bits.width()))));
  }

  private static boolean isBelow(Term.Whole number, BigInteger limit) {
    return number.value().signum() >= 0 && number.value().compareTo(limit) < 0;
  }
}
