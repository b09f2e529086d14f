package dtac.smt.trace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The instances of quantifiers in one search.
 *
 * @param <Q> what stands for a quantifier
 * @param counts for each quantifier that has any
 */
public record Instances<Q>(Map<Q, Integer> counts, List<Cycle<Q>> cycles) {
  /**
   * Quantifiers of which each makes a term that triggers the next, and the last the first.
   *
   * @param rounds how often the longest chain of instances went round
   */
  public record Cycle<Q>(List<Q> quantifiers, int rounds) {}

  /** The same under other names. Quantifiers that get one name count as one. */
  public <R> Instances<R> renamed(Function<Q, R> name) {
    Map<R, Integer> renamed = new LinkedHashMap<>();
    counts.forEach(
        (quantifier, count) -> renamed.merge(name.apply(quantifier), count, Integer::sum));
    return new Instances<>(
        renamed,
        cycles.stream()
            .map(
                cycle ->
                    new Cycle<>(
                        cycle.quantifiers.stream().map(name).distinct().toList(), cycle.rounds))
            .toList());
  }
}
