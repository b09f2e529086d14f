package dtac.benchmarks.crosscheck;

/**
 * The result for one seed.
 *
 * @param claim the kind of the check that the run has failed, or {@code denial} for a denied value
 * @param detail where the check is, and what else is known of it
 * @param text the program as it was last looked at
 */
public record SeedResult(long seed, Agreement agreement, String claim, String detail, String text) {
  @Override
  public String toString() {
    return "seed %d: %s, %s %s\n%s".formatted(seed, agreement, claim, detail, text);
  }
}
