package dtac.mapping.prove;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The limits for one procedure. Zero means no limit.
 *
 * @param resourceLimit in Z3's units, which do not depend on the machine or its load
 * @param timeLimitMillis a backstop for work that Z3 does not count
 * @param errorLimit the number of failed checks after which the rest are left undecided
 * @param cache a folder in which verdicts last between runs
 * @param retries whether other solver settings are tried on a check before it is given up
 * @param variation the seed of a search that only measures
 */
public record ProverOptions(
    long resourceLimit,
    long timeLimitMillis,
    int errorLimit,
    @Nullable Path cache,
    boolean retries,
    Variation variation) {
  public static final ProverOptions DEFAULT = new ProverOptions(12_000_000, 30_000, 5);

  /** Limits for trying out guesses: every failure is reported, and none is doubted. */
  public static ProverOptions quick(long resourceLimit, long timeLimitMillis) {
    return new ProverOptions(resourceLimit, timeLimitMillis, 0, null, false);
  }

  public ProverOptions withoutCache() {
    return new ProverOptions(resourceLimit, timeLimitMillis, errorLimit, null, retries, variation);
  }

  /** The same limits for a measurement, which no cache may answer. */
  public ProverOptions varied(Variation other) {
    return new ProverOptions(resourceLimit, timeLimitMillis, errorLimit, null, retries, other);
  }

  /** These limits, for the usual search. */
  public ProverOptions(
      long resourceLimit,
      long timeLimitMillis,
      int errorLimit,
      @Nullable Path cache,
      boolean retries) {
    this(resourceLimit, timeLimitMillis, errorLimit, cache, retries, Variation.NONE);
  }

  /** These limits, with retries. */
  public ProverOptions(
      long resourceLimit, long timeLimitMillis, int errorLimit, @Nullable Path cache) {
    this(resourceLimit, timeLimitMillis, errorLimit, cache, true);
  }

  /** These limits, without a cache. */
  public ProverOptions(long resourceLimit, long timeLimitMillis, int errorLimit) {
    this(resourceLimit, timeLimitMillis, errorLimit, null);
  }
}
