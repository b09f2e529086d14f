package dtac.vcgen;

import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the integers that many joins in a row have changed. Without them the solver tries each
 * way through the branches. A version is known as a range of offsets from an earlier term.
 */
final class JoinBounds {
  /** After fewer joins the solver does well enough alone, and as it does under Dafny. */
  static final int LEAST_JOINS = 8;

  /** The value is the base plus an offset from low to high, and has come through so many joins. */
  private record Offsets(Term base, BigInteger low, BigInteger high, int joins) {
    static Offsets exactly(Term base, BigInteger offset) {
      return new Offsets(base, offset, offset, 0);
    }

    boolean isConstant() {
      return base.equals(TermFactory.ZERO);
    }
  }

  private final Predicate<Function> isIdentity;
  private final java.util.function.Function<Term, List<Term>> values;
  private final Map<Term, Offsets> known = new HashMap<>();

  /**
   * Beyond what it is told of versions, it knows that a term equals one of its {@code values}, if
   * it has any.
   */
  JoinBounds(Predicate<Function> isIdentity, java.util.function.Function<Term, List<Term>> values) {
    this.values = values;
    this.isIdentity = isIdentity;
  }

  /** Notes the value of a new version, and gives what is worth assuming of that. */
  Term assigned(Term version, Term value) {
    Offsets offsets = version.sort() == Sort.Basic.INT ? of(value, new IdentityHashMap<>()) : null;
    if (offsets == null) {
      return TermFactory.TRUE;
    }
    known.put(version, offsets);
    return Subterms.of(value).stream().anyMatch(JoinBounds::isConditional)
        ? bounds(version, offsets)
        : TermFactory.TRUE;
  }

  /** The same for a version that has one of several values. */
  Term merged(Term version, List<Term> values) {
    Offsets offsets =
        version.sort() == Sort.Basic.INT ? either(values, new IdentityHashMap<>()) : null;
    if (offsets == null) {
      return TermFactory.TRUE;
    }
    known.put(version, offsets);
    return bounds(version, offsets);
  }

  /**
   * What is worth assuming of the applications of functions in a formula, outside its quantifiers.
   */
  List<Term> ofApplicationsIn(Term formula) {
    Set<Term> found = new LinkedHashSet<>();
    IdentityHashMap<Term, Offsets> done = new IdentityHashMap<>();
    new TermRewriter() {
      @Override
      protected @Nullable Term before(Term term) {
        if (term.sort() == Sort.Basic.INT
            && term instanceof Term.Apply apply
            && apply.operator() instanceof Function) {
          found.add(bounds(term, of(term, done)));
        }
        return term instanceof Term.Quantifier ? term : null;
      }
    }.rewrite(formula);
    found.remove(TermFactory.TRUE);
    return List.copyOf(found);
  }

  private static boolean isConditional(Term term) {
    return term instanceof Term.Apply apply && apply.operator() == Primitive.ITE;
  }

  private static Term bounds(Term version, Offsets offsets) {
    if (offsets.joins < LEAST_JOINS) {
      return TermFactory.TRUE;
    }
    Term offset = offsets.isConstant() ? version : TermFactory.sub(version, offsets.base);
    return TermFactory.and(
        TermFactory.le(TermFactory.integer(offsets.low), offset),
        TermFactory.le(offset, TermFactory.integer(offsets.high)));
  }

  private Offsets of(Term term, IdentityHashMap<Term, Offsets> done) {
    Offsets offsets = known.getOrDefault(term, done.get(term));
    if (offsets == null) {
      List<Term> cases = values.apply(term);
      if (term instanceof Term.Whole whole) {
        offsets = Offsets.exactly(TermFactory.ZERO, whole.value());
      } else if (!cases.isEmpty()) {
        offsets = cases.size() == 1 ? of(cases.get(0), done) : either(cases, done);
      } else if (term instanceof Term.Apply apply) {
        offsets = ofApplication(apply, done);
      }
      offsets = offsets == null ? Offsets.exactly(term, BigInteger.ZERO) : offsets;
      (cases.isEmpty() ? done : known).put(term, offsets);
    }
    return offsets;
  }

  private @Nullable Offsets ofApplication(Term.Apply apply, IdentityHashMap<Term, Offsets> done) {
    List<Term> arguments = apply.arguments();
    if (apply.operator() instanceof Function function) {
      return isIdentity.test(function) ? of(arguments.get(0), done) : null;
    }
    if (isConditional(apply)) {
      return either(arguments.subList(1, 3), done);
    }
    boolean adds = apply.operator() == Primitive.ADD;
    if (arguments.size() != 2 || !(adds || apply.operator() == Primitive.SUB)) {
      return null;
    }
    Offsets left = of(arguments.get(0), done);
    Offsets right = of(arguments.get(1), done);
    int joins = Math.min(LEAST_JOINS, left.joins + right.joins);
    if (adds && (left.isConstant() || right.isConstant())) {
      return new Offsets(
          right.isConstant() ? left.base : right.base,
          left.low.add(right.low),
          left.high.add(right.high),
          joins);
    }
    return !adds && right.isConstant()
        ? new Offsets(
            left.base, left.low.subtract(right.high), left.high.subtract(right.low), joins)
        : null;
  }

  private @Nullable Offsets either(List<Term> values, IdentityHashMap<Term, Offsets> done) {
    Offsets all = of(values.get(0), done);
    for (Term value : values) {
      Offsets one = of(value, done);
      if (!one.base.equals(all.base)) {
        return null;
      }
      all =
          new Offsets(
              all.base,
              all.low.min(one.low),
              all.high.max(one.high),
              Math.min(all.joins, one.joins));
    }
    return new Offsets(all.base, all.low, all.high, all.joins + 1);
  }
}
