package dtac.mapping.prove;

import dtac.front.analysis.Walker;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * What a declaration's attributes ask of the prover. They raise limits and never lower them, since
 * they were measured on Dafny's encoding.
 */
public final class Limits {
  /** The time for which the default resources stand. */
  private static final double DEFAULT_SECONDS = ProverOptions.DEFAULT.timeLimitMillis() / 1000.0;

  /** Z3 counts its limits in 32 bits. */
  private static final long MOST = Integer.MAX_VALUE;

  /** Dafny's limit is for one query. This many queries of that length are tried here. */
  private static final int TRIES = 12;

  /** A smaller limit is not meant to let real proofs through, so it is taken as it is. */
  private static final long LEAST_FOR_PROOFS = 100_000;

  /** How far limits grow with a procedure. */
  private static final int MOST_GROWTH = 4;

  private static final int USUAL_CHECKS = 25;
  private static final long LEAST_FOR_BLAME = 500_000;
  private static final long LEAST_MILLIS_FOR_BLAME = 1000;

  private static final int UNCOUNTED_PARTS = 15;
  private static final long LEAST_UNCOUNTED_MILLIS = 2_000;

  private Limits() {}

  /** The time for one query whose work Z3 hardly counts, and whose numbers may grow without end. */
  public static long uncountedMillis(ProverOptions options) {
    return Math.max(LEAST_UNCOUNTED_MILLIS, options.timeLimitMillis() / UNCOUNTED_PARTS);
  }

  /** The resources for a procedure that stand for Dafny's limit on an assertion batch. */
  public static long fromDafny(long resources) {
    return Math.min(
        MOST, resources < LEAST_FOR_PROOFS ? resources : Math.min(MOST, resources) * TRIES);
  }

  /** The limits for a declaration. Each batch that Dafny would cut it into adds to them. */
  public static ProverOptions of(ProverOptions options, Declaration declaration) {
    ProverOptions written = of(options, declaration.attributes());
    return options.retries() ? grown(written, batchesOf(declaration)) : written;
  }

  private static long batchesOf(Declaration declaration) {
    List<Attribute> cuts = new ArrayList<>();
    new Walker() {
      @Override
      public void attribute(Attribute attribute) {
        if (List.of("split_here", "focus", "isolate").contains(attribute.name())) {
          cuts.add(attribute);
        }
      }
    }.declaration(declaration);
    return Math.max(1 + cuts.size(), (long) number(declaration.attributes(), "vcs_max_splits"));
  }

  /** The limits for a condition of so many terms. */
  static ProverOptions forSize(ProverOptions options, int terms) {
    return grown(options, terms / SolverSchedule.USUAL_SIZE);
  }

  /** The limits for a first try at so many checks, each of which will get another. */
  static ProverOptions forSweep(ProverOptions options, int checks) {
    ProverOptions whole = options.retries() ? grown(options, checks / USUAL_CHECKS) : options;
    return new ProverOptions(
        whole.resourceLimit(),
        whole.timeLimitMillis(),
        0,
        options.cache(),
        false,
        options.variation());
  }

  /** What may be spent, past these limits, on finding out which check has used them up. */
  static ProverOptions forBlame(ProverOptions options) {
    long millis = options.timeLimitMillis();
    return new ProverOptions(
        Math.max(options.resourceLimit() / 4, LEAST_FOR_BLAME),
        millis == 0 ? 0 : Math.max(millis / 4, LEAST_MILLIS_FOR_BLAME),
        0,
        null,
        false,
        options.variation());
  }

  /** What may be spent on finding the costliest checks of a procedure with these limits. */
  static ProverOptions forProfile(ProverOptions options) {
    long resources =
        options.resourceLimit() == 0
            ? ProverOptions.DEFAULT.resourceLimit()
            : options.resourceLimit();
    return new ProverOptions(
        Math.max(resources, LEAST_FOR_BLAME),
        options.timeLimitMillis(),
        0,
        null,
        false,
        options.variation());
  }

  private static ProverOptions grown(ProverOptions options, long wanted) {
    double factor = (double) Math.min(wanted, MOST_GROWTH);
    return new ProverOptions(
        raised(options.resourceLimit(), factor * options.resourceLimit()),
        raised(options.timeLimitMillis(), factor * options.timeLimitMillis()),
        options.errorLimit(),
        options.cache(),
        options.retries(),
        options.variation());
  }

  /** The limits under these attributes. Those for trying out guesses stay as they are. */
  public static ProverOptions of(ProverOptions options, List<Attribute> attributes) {
    if (!options.retries()) {
      return options;
    }
    double factor =
        Math.max(
            number(attributes, "timeLimitMultiplier"),
            number(attributes, "timeLimit") / DEFAULT_SECONDS);
    double resources =
        Math.max(
            1000 * number(attributes, "rlimit"),
            Math.max(number(attributes, "resource_limit"), number(attributes, "resourceLimit")));

    return new ProverOptions(
        raised(
            options.resourceLimit(),
            Math.max((double) fromDafny((long) resources), factor * options.resourceLimit())),
        raised(options.timeLimitMillis(), factor * options.timeLimitMillis()),
        options.errorLimit(),
        options.cache(),
        true,
        options.variation());
  }

  /** Whether each check is to have limits of its own. */
  public static boolean isolates(List<Attribute> attributes) {
    return Attribute.isOn(attributes, "isolate_assertions")
        || Attribute.isOn(attributes, "vcs_split_on_every_assert");
  }

  private static long raised(long limit, double wanted) {
    return limit == 0 ? 0 : Math.max(limit, (long) Math.min(wanted, MOST));
  }

  /** The attribute's argument, which may be a string such as "5e6"; zero if there is no number. */
  private static double number(List<Attribute> attributes, String name) {
    Attribute found = Attribute.find(attributes, name);
    Expr argument = found == null || found.arguments().isEmpty() ? null : found.arguments().get(0);
    if (argument instanceof Expr.StringLiteral text && text.value().matches("\\d+([eE]\\d+)?")) {
      return Double.parseDouble(text.value());
    }
    return argument instanceof Expr.IntLiteral literal ? literal.value().doubleValue() : 0;
  }
}
