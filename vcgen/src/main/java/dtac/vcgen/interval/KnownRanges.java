package dtac.vcgen.interval;

import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/** What is known of the variables at one point of a procedure. Mutable. */
final class KnownRanges {
  /** Repeated squaring would otherwise fill the memory. */
  private static final int MAX_BITS = 4096;

  private final Predicate<Function> isIdentity;
  private final Map<Term.Variable, Interval> known;
  private boolean reachable;

  KnownRanges(Predicate<Function> isIdentity) {
    this(isIdentity, new HashMap<>(), true);
  }

  private KnownRanges(
      Predicate<Function> isIdentity, Map<Term.Variable, Interval> known, boolean reachable) {
    this.isIdentity = isIdentity;
    this.known = known;
    this.reachable = reachable;
  }

  KnownRanges copy() {
    return new KnownRanges(isIdentity, new HashMap<>(known), reachable);
  }

  KnownRanges unreachable() {
    return new KnownRanges(isIdentity, new HashMap<>(), false);
  }

  boolean isReachable() {
    return reachable;
  }

  Interval of(Term.Variable variable) {
    return known.getOrDefault(variable, Interval.ANY);
  }

  void set(Term.Variable variable, Interval interval) {
    if (interval.isAny()) {
      known.remove(variable);
    } else {
      known.put(variable, interval);
    }
  }

  boolean covers(KnownRanges other) {
    if (!reachable || !other.reachable) {
      return !other.reachable;
    }
    for (Map.Entry<Term.Variable, Interval> entry : known.entrySet()) {
      Interval theirs = other.of(entry.getKey());
      if (!entry.getValue().coversLowOf(theirs) || !entry.getValue().coversHighOf(theirs)) {
        return false;
      }
    }
    return true;
  }

  /** New bounds that cover both, given an operator that does so for intervals. */
  KnownRanges merge(KnownRanges other, BinaryOperator<Interval> operator) {
    if (!reachable || !other.reachable) {
      return reachable ? copy() : other.copy();
    }
    KnownRanges result = new KnownRanges(isIdentity);
    for (Map.Entry<Term.Variable, Interval> entry : known.entrySet()) {
      Term.Variable variable = entry.getKey();
      Interval merged = operator.apply(entry.getValue(), other.of(variable));
      if (variable.sort() != Sort.Basic.BOOL || merged.single() != null) {
        result.set(variable, merged);
      }
    }
    return result;
  }

  /** Learns from the conjuncts that are a variable or a comparison with one, negated or not. */
  void assume(Term condition) {
    assume(condition, new IdentityHashMap<>());
  }

  private void assume(Term condition, IdentityHashMap<Term, Term> seen) {
    if (!(condition instanceof Term.Apply apply)) {
      assumeAtom(condition, true);
    } else if (apply.operator() == Primitive.AND) {
      if (seen.put(condition, condition) == null) {
        for (Term conjunct : apply.arguments()) {
          assume(conjunct, seen);
        }
      }
    } else if (apply.operator() == Primitive.NOT) {
      assumeAtom(apply.arguments().get(0), false);
    } else {
      assumeAtom(condition, true);
    }
  }

  private void assumeAtom(Term atom, boolean holds) {
    // As in Dafny, a plain `false` cuts no path: a loop that assumes it still has its effects.
    if (atom instanceof Term.Variable) {
      restrict(atom, holds ? Interval.TRUE : Interval.FALSE);
    } else if (atom instanceof Term.Apply apply && apply.arguments().size() == 2) {
      Term left = apply.arguments().get(0);
      Term right = apply.arguments().get(1);
      if (apply.operator() == Primitive.EQ && holds) {
        restrict(left, evaluate(right));
      } else if (apply.operator() == Primitive.EQ) {
        exclude(left, right);
        exclude(right, left);
      } else if (apply.operator() == Primitive.LT || apply.operator() == Primitive.LE) {
        boolean strict = (apply.operator() == Primitive.LT) == holds;
        order(holds ? left : right, holds ? right : left, strict);
      }
    }
  }

  private void order(Term lesser, Term greater, boolean strict) {
    Interval gap =
        new Interval(
            strict && lesser.sort() == Sort.Basic.INT ? BigInteger.ONE : BigInteger.ZERO, null);
    Interval forGreater = evaluate(lesser).plus(gap);
    restrict(lesser, evaluate(greater).plus(gap.negate()));
    restrict(greater, forGreater);
  }

  private void exclude(Term subject, Term excluded) {
    if (subject instanceof Term.Variable variable && variable.sort() == Sort.Basic.INT) {
      BigInteger value = evaluate(excluded).single();
      if (value != null && value.equals(of(variable).low())) {
        restrict(variable, new Interval(value.add(BigInteger.ONE), null));
      } else if (value != null && value.equals(of(variable).high())) {
        restrict(variable, new Interval(null, value.subtract(BigInteger.ONE)));
      }
    }
  }

  private void restrict(Term subject, Interval interval) {
    if (subject instanceof Term.Variable variable) {
      Interval met = of(variable).meet(interval);
      reachable &= !met.isEmpty();
      set(variable, met);
    }
  }

  Interval evaluate(Term term) {
    return evaluate(term, new IdentityHashMap<>(4));
  }

  private Interval evaluate(Term term, IdentityHashMap<Term, Interval> done) {
    if (!(term.sort() instanceof Sort.Basic)) {
      return Interval.ANY;
    } else if (term instanceof Term.Variable variable) {
      return of(variable);
    } else if (term instanceof Term.Bool bool) {
      return bool.value() ? Interval.TRUE : Interval.FALSE;
    } else if (term instanceof Term.Whole whole) {
      return Interval.exactly(whole.value());
    } else if (term instanceof Term.Real real) {
      return new Interval(
          real.value().setScale(0, RoundingMode.FLOOR).toBigInteger(),
          real.value().setScale(0, RoundingMode.CEILING).toBigInteger());
    } else if (term instanceof Term.Apply apply) {
      Interval result = done.get(term);
      if (result == null) {
        result = evaluateApply(apply, done);
        done.put(term, result);
      }
      return result;
    }
    return Interval.ANY;
  }

  private Interval evaluateApply(Term.Apply apply, IdentityHashMap<Term, Interval> done) {
    List<Term> arguments = apply.arguments();
    if (apply.operator() instanceof Function function) {
      return isIdentity.test(function) ? evaluate(arguments.get(0), done) : Interval.ANY;
    }
    Primitive operator = (Primitive) apply.operator();
    Interval result = evaluate(arguments.get(0), done);
    if (operator == Primitive.ITE) {
      Interval then = evaluate(arguments.get(1), done);
      Interval otherwise = evaluate(arguments.get(2), done);
      Interval either = then.join(otherwise);
      if (result.isTrue() || result.isFalse()) {
        return result.isTrue() ? then : otherwise;
      }
      return apply.sort() == Sort.Basic.BOOL && either.single() == null ? Interval.ANY : either;
    }
    if (arguments.size() == 1) {
      return switch (operator) {
        case NOT -> truth(result.isFalse(), result.isTrue());
        case NEG -> result.negate();
        default -> Interval.ANY;
      };
    }
    for (Term argument : arguments.subList(1, arguments.size())) {
      result = binary(operator, result, evaluate(argument, done));
    }
    return result;
  }

  private static Interval binary(Primitive operator, Interval a, Interval b) {
    boolean plainDivision = a.isAtLeast(0) && b.isAtLeast(1);
    return switch (operator) {
      case AND -> truth(a.isTrue() && b.isTrue(), a.isFalse() || b.isFalse());
      case OR -> truth(a.isTrue() || b.isTrue(), a.isFalse() && b.isFalse());
      case IMPLIES -> truth(a.isFalse() || b.isTrue(), a.isTrue() && b.isFalse());
      case EQ -> truth(a.isAtMost(b) && b.isAtMost(a), a.isBelow(b) || b.isBelow(a));
      case LT -> truth(a.isBelow(b), b.isAtMost(a));
      case LE -> truth(a.isAtMost(b), b.isBelow(a));
      case ADD -> a.plus(b);
      case SUB -> a.plus(b.negate());
      case MUL -> isHuge(a) || isHuge(b) ? Interval.ANY : a.times(b);
      case DIV, REAL_DIV -> plainDivision ? new Interval(BigInteger.ZERO, a.high()) : Interval.ANY;
      case MOD -> plainDivision ? new Interval(BigInteger.ZERO, b.high()) : Interval.ANY;
      default -> Interval.ANY;
    };
  }

  private static boolean isHuge(Interval interval) {
    BigInteger largest = interval.high() == null ? interval.low() : interval.high();
    return largest != null && largest.bitLength() > MAX_BITS;
  }

  private static Interval truth(boolean surelyTrue, boolean surelyFalse) {
    if (surelyTrue || surelyFalse) {
      return surelyTrue ? Interval.TRUE : Interval.FALSE;
    }
    return Interval.ANY;
  }
}
