package dtac.benchmarks.results;

import static java.util.Objects.requireNonNull;

/**
 * What one rule of the search did for one result.
 *
 * @param pieces how often the search gave it a turn on a goal
 * @param millis summed over the threads
 * @param used whether the proof of some member was found with it
 */
public record RuleWork(String rule, long pieces, long millis, boolean used) {
  public RuleWork {
    requireNonNull(rule);
  }
}
