package dtac.vcgen.interval;

import dtac.ivl.Command;
import dtac.ivl.CommandScanner;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import java.math.BigInteger;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The values at which a growing bound may come to rest: those next to the integer literals in the
 * procedure's strict comparisons and disequalities. Dafny hides all other literals from Boogie.
 */
final class Thresholds {
  private final NavigableSet<BigInteger> lows = new TreeSet<>();
  private final NavigableSet<BigInteger> highs = new TreeSet<>();

  Thresholds(Command body) {
    add(lows, BigInteger.ZERO, -1, 1);
    add(highs, BigInteger.ZERO, -1, 0);
    TermScanner terms = new TermScanner(this::note);
    new CommandScanner() {
      @Override
      protected void term(Term term) {
        terms.scan(term);
      }
    }.scan(body);
  }

  Interval widen(Interval old, Interval next) {
    BigInteger low = old.low();
    if (!old.coversLowOf(next)) {
      low = next.low() == null ? null : lows.floor(next.low());
    }
    BigInteger high = old.high();
    if (!old.coversHighOf(next)) {
      high = next.high() == null ? null : highs.ceiling(next.high());
    }
    return new Interval(low, high);
  }

  private void note(Term term) {
    if (!(term instanceof Term.Apply apply)) {
      return;
    }
    if (apply.operator() == Primitive.LT) {
      // A guard also stands negated on the other branch, so a literal bounds from both sides.
      add(lows, apply.arguments().get(0), 0, 1);
      add(highs, apply.arguments().get(0), 0, 1);
      add(lows, apply.arguments().get(1), -1, 0);
      add(highs, apply.arguments().get(1), -1, 0);
    } else if (apply.operator() == Primitive.NOT
        && apply.arguments().get(0) instanceof Term.Apply negated
        && negated.operator() == Primitive.EQ) {
      for (Term side : negated.arguments()) {
        add(lows, side, -1, 0);
        add(highs, side, 0, 1);
      }
    }
  }

  private static void add(NavigableSet<BigInteger> set, Term term, int from, int to) {
    if (term instanceof Term.Whole whole && whole.sort() == Sort.Basic.INT) {
      add(set, whole.value(), from, to);
    }
  }

  private static void add(NavigableSet<BigInteger> set, BigInteger value, int from, int to) {
    for (int offset = from; offset <= to; offset++) {
      set.add(value.add(BigInteger.valueOf(offset)));
    }
  }
}
