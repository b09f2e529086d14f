package dtac.mapping.prove;

/**
 * The limits for one procedure. Zero means no limit.
 *
 * @param resourceLimit in Z3's units, which do not depend on the machine or its load
 * @param timeLimitMillis a backstop for work that Z3 does not count
 * @param errorLimit the number of failed checks after which the rest are left undecided
 */
public record ProverOptions(long resourceLimit, long timeLimitMillis, int errorLimit) {
  public static final ProverOptions DEFAULT = new ProverOptions(12_000_000, 30_000, 5);
}
