package dtac.mapping.prove;

import dtac.smt.SolverSettings;
import java.util.ArrayList;
import java.util.List;

/**
 * The order in which solver settings are tried. Z3 has two arithmetic solvers. The new one is the
 * better on small linear problems; on nonlinear ones each proves at once much that the other never
 * does. Dafny uses the old one, so the large proofs of real projects are tuned to that.
 *
 * @param together for all open checks in one query
 * @param alone for each check that is still open, round by round
 * @param secondOpinions for a check that other settings could not prove, before it counts as failed
 * @param doubtfulFrom a refutation that took fewer resources needs no second opinion
 */
record SolverSchedule(
    List<Try> together, List<Try> alone, List<Try> secondOpinions, long doubtfulFrom) {
  /** The size of a condition, in terms, for which the limits of a procedure are meant. */
  static final int USUAL_SIZE = 2500;

  /**
   * One use of the solver.
   *
   * @param parts it gets one of so many parts of the procedure's resources
   * @param price how many resources each one that it counts is charged as
   * @param sparse whether it knows less than the whole query, so that a refutation means nothing
   * @param fewerTriggers whether it goes without some triggers
   * @param most it gets no more resources than this, however high the limits are
   */
  record Try(
      SolverSettings settings,
      int parts,
      int price,
      boolean sparse,
      boolean fewerTriggers,
      long most) {
    Try(SolverSettings settings, int parts, int price) {
      this(settings, parts, price, false);
    }

    Try(SolverSettings settings, int parts, int price, boolean sparse) {
      this(settings, parts, price, sparse, false, Long.MAX_VALUE);
    }

    Try withFewerTriggers() {
      return new Try(settings, parts, price, true, true, most);
    }

    /** Without the instances of quantifiers below a depth. */
    Try toDepth(int depth) {
      SolverSettings shallow =
          settings
              .with("smt.qi.eager_threshold", depth + ".0")
              .with("smt.qi.lazy_threshold", depth + ".0");
      return new Try(shallow, parts, price, true, fewerTriggers, most);
    }

    /** No longer than under the default limits. What needs more gets it in a later round. */
    Try brief() {
      return new Try(
          settings,
          parts,
          price,
          sparse,
          fewerTriggers,
          ProverOptions.DEFAULT.resourceLimit() / parts);
    }

    /** Zero stands for no limit. */
    long resources(Budget budget) {
      long share = budget.share(parts);
      return share == 0 ? 0 : Math.min(share, most);
    }
  }

  /** Z3 hardly counts the work of its new solver on nonlinear terms. */
  private static final int NONLINEAR_PRICE = 5;

  /** The longer it goes on, the larger its numbers get. */
  private static final int LONG_NONLINEAR_PRICE = 20;

  /**
   * In all but a short search, the order of case splits or the equalities that arithmetic finds can
   * decide whether a trigger ever fires.
   */
  private static final long DOUBTFUL_RESOURCES = 15_000;

  private static final SolverSettings NEW = SolverSettings.STANDARD;
  private static final SolverSettings OLD = NEW.with("smt.arith.solver", "2");

  private static final SolverSettings FREE_SPLITS = freeSplits(NEW);

  private static final SolverSettings SHALLOW_FIRST = shallowFirst(NEW);

  /** With less work on Groebner bases, of which Z3 counts little. */
  private static final SolverSettings TAME =
      NEW.with("smt.arith.nl.grobner_max_simplified", "200")
          .with("smt.arith.nl.grobner_eqs_growth", "2");

  private static final SolverSettings WITH_CUTS = NEW.with("smt.arith.enable_hnf", "true");

  /**
   * From here on a large procedure is seldom cheaper in groups, each of which loads its axioms
   * again.
   */
  private static final int MANY_CHECKS = 100;

  private static final SolverSchedule LINEAR =
      new SolverSchedule(
          List.of(new Try(NEW, 12, 1), new Try(OLD, 6, 1)),
          List.of(
              new Try(NEW, 40, 1),
              new Try(NEW, 40, 1).withFewerTriggers(),
              new Try(OLD, 10, 1),
              new Try(reseeded(WITH_CUTS), 8, 1),
              new Try(NEW, 1, 1)),
          List.of(new Try(OLD, 30, 1)),
          DOUBTFUL_RESOURCES);

  /** Case splits in program order seldom find a counterexample among bit-vectors. */
  private static final SolverSchedule BITS =
      new SolverSchedule(
          List.of(
              new Try(NEW, 30, 1).brief(),
              new Try(FREE_SPLITS, 20, 1).brief(),
              new Try(OLD, 24, 1).brief(),
              new Try(NEW, 8, 1)),
          LINEAR.alone,
          LINEAR.secondOpinions,
          DOUBTFUL_RESOURCES);

  /** Each instance about a multiset adds an equation, so a long search gets slower as it goes. */
  private static final SolverSchedule COUNTING =
      new SolverSchedule(
          List.of(new Try(NEW, 40, 1), new Try(SHALLOW_FIRST, 16, 1)),
          List.of(
              new Try(NEW, 40, 1),
              new Try(OLD, 10, 1),
              new Try(reseeded(SHALLOW_FIRST), 6, 1),
              new Try(NEW, 1, 1)),
          LINEAR.secondOpinions,
          DOUBTFUL_RESOURCES);

  /**
   * The new solver's work on products grows much faster than its count of it. It mostly needs only
   * shallow instances, and with fewer of them it has fewer products, so its first tries are short
   * and shallow.
   */
  private static final SolverSchedule NONLINEAR =
      new SolverSchedule(
          List.of(
              new Try(OLD, 32, 1).brief(),
              new Try(TAME, 40, NONLINEAR_PRICE).toDepth(2).brief(),
              new Try(TAME, 40, NONLINEAR_PRICE).brief()),
          List.of(
              new Try(OLD, 40, 1),
              new Try(TAME, 48, NONLINEAR_PRICE).toDepth(4).brief(),
              new Try(TAME, 32, NONLINEAR_PRICE),
              new Try(OLD, 40, 1).withFewerTriggers(),
              new Try(TAME, 32, NONLINEAR_PRICE).withFewerTriggers(),
              new Try(reseeded(deepened(OLD)), 10, 1),
              new Try(reseeded(TAME).with("smt.arith.nl.order", "false"), 24, NONLINEAR_PRICE)
                  .toDepth(14),
              new Try(reseeded(WITH_CUTS), 8, NONLINEAR_PRICE),
              new Try(OLD, 3, 1),
              new Try(TAME, 3, LONG_NONLINEAR_PRICE)),
          List.of(
              new Try(OLD, 40, 1),
              new Try(TAME, 60, NONLINEAR_PRICE).toDepth(2).brief(),
              new Try(TAME, 30, NONLINEAR_PRICE)),
          0);

  /** The new solver still tries some products when it is told not to, and hardly counts that. */
  private static final SolverSchedule KEPT_LINEAR = keptLinear(linear(OLD), linear(NEW));

  private static SolverSchedule keptLinear(SolverSettings old, SolverSettings fresh) {
    return new SolverSchedule(
        List.of(new Try(old, 32, 1).brief(), new Try(fresh, 16, NONLINEAR_PRICE).brief()),
        List.of(
            new Try(old, 40, 1),
            new Try(fresh, 20, NONLINEAR_PRICE),
            new Try(old, 40, 1).withFewerTriggers(),
            new Try(fresh, 20, NONLINEAR_PRICE).withFewerTriggers(),
            new Try(reseeded(deepened(old)), 10, 1),
            new Try(reseeded(fresh), 8, NONLINEAR_PRICE),
            new Try(old, 3, 1),
            new Try(fresh, 1, LONG_NONLINEAR_PRICE)),
        List.of(new Try(old, 40, 1), new Try(fresh, 8, NONLINEAR_PRICE)),
        0);
  }

  /**
   * Loading a large condition takes what a short try is given, so the first one is long. The more
   * the groups of checks would load again, the longer it is. With bit-vectors, a short try with
   * other case splits comes before it.
   */
  private static SolverSchedule large(SolverSettings old, SolverSettings fresh, Theories theories) {
    int price = theories.isNonlinear() ? NONLINEAR_PRICE : 1;
    boolean hasManyAxioms = theories.sizeOfAxioms() >= 2 * USUAL_SIZE;
    Try whole = new Try(old, !hasManyAxioms ? 16 : theories.checks() >= MANY_CHECKS ? 4 : 12, 1);
    return new SolverSchedule(
        theories.hasBitVectors()
            ? List.of(new Try(freeSplits(old), 40, 1).brief(), whole)
            : List.of(whole),
        List.of(
            new Try(old, 24, 1),
            new Try(fresh, 24 / price, price),
            new Try(old, 24, 1).withFewerTriggers(),
            new Try(shallowFirst(old), 16, 1),
            new Try(reseeded(deepened(old)), 8, 1),
            new Try(old, 1, 1)),
        List.of(new Try(fresh, 24 / price, price), new Try(reseeded(old), 24, 1)),
        DOUBTFUL_RESOURCES);
  }

  static SolverSchedule of(Theories theories, boolean keptLinear, boolean retries) {
    boolean linear = !theories.isNonlinear();
    boolean large = theories.size() >= 2 * USUAL_SIZE;

    SolverSchedule plain;
    if (large) {
      plain = keptLinear ? large(linear(OLD), linear(NEW), theories) : large(OLD, NEW, theories);
    } else {
      plain =
          linear
              ? (theories.hasBitVectors() ? BITS : LINEAR)
              : keptLinear ? KEPT_LINEAR : NONLINEAR;
    }
    if (!retries) {
      return new SolverSchedule(
          plain.together, plain.alone.subList(0, 1), List.of(), Long.MAX_VALUE);
    }
    if (theories.hasBitVectors()) {
      return plain.doubtingBits();
    }
    return linear && !large && theories.hasMultisets() ? COUNTING : plain;
  }

  /**
   * With case splits in program order, Z3 leaves the carries of a bit-vector sum undecided and so
   * finds counterexamples that are none.
   */
  private SolverSchedule doubtingBits() {
    List<Try> opinions = new ArrayList<>(secondOpinions);
    opinions.add(0, new Try(FREE_SPLITS, 4, 1));
    return new SolverSchedule(together, alone, List.copyOf(opinions), 0);
  }

  /**
   * The second opinion on a refutation that left deep instances out. How deep a fact lies depends
   * on the encoding, so a proof that Dafny finds just within its bound may be just beyond it here.
   */
  static Try deeperThan(Try refuter) {
    return new Try(deepened(refuter.settings()), 8, refuter.price());
  }

  /** Only the unprefixed option overrides the global one. */
  private static SolverSettings freeSplits(SolverSettings settings) {
    return settings.with("case_split", "1");
  }

  private static SolverSettings deepened(SolverSettings settings) {
    return settings.with("smt.qi.eager_threshold", "64.0");
  }

  /**
   * The same instances of quantifiers, but the deep ones only once the shallow ones have failed.
   */
  private static SolverSettings shallowFirst(SolverSettings settings) {
    return settings.with("smt.qi.eager_threshold", "5.0").with("smt.qi.lazy_threshold", "44.0");
  }

  private static SolverSettings linear(SolverSettings settings) {
    return settings.with("smt.arith.nl", "false");
  }

  private static SolverSettings reseeded(SolverSettings settings) {
    return settings.with("smt.random_seed", "1");
  }
}
