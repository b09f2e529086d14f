package dtac.tactics.sample;

import static java.util.Objects.requireNonNull;

import dtac.eval.value.IntValue;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Finds the widest ranges of positions over which a claim held in all states. */
public final class Stretches {
  /** Positions are bits of a long; inputs are short enough for that. */
  private static final int POSITIONS = 16;

  /** The positions from one term up to, but without, another. */
  public record Stretch(Expr from, Expr to) {}

  private final Samples samples;
  final Map<Stretch, long[]> covered = new LinkedHashMap<>();

  public Stretches(Samples samples, Collection<Expr> edges) {
    this.samples = samples;
    Map<List<IntValue>, Expr> distinct = new LinkedHashMap<>();
    for (Expr edge : edges) {
      Column column = samples.column(edge);
      List<IntValue> values = column == null ? null : column.integers();
      if (values != null && values.stream().allMatch(value -> value.clamped() >= -1)) {
        distinct.putIfAbsent(values, edge);
      }
    }
    distinct.forEach(
        (low, from) ->
            distinct.forEach(
                (high, to) -> {
                  long[] bits =
                      IntStream.range(0, low.size())
                          .mapToLong(i -> below(high, i) & ~below(low, i))
                          .toArray();
                  if (Arrays.stream(bits).anyMatch(each -> Long.bitCount(each) > 1)) {
                    covered.put(new Stretch(from, to), bits);
                  }
                }));
  }

  /** Bit 0 is for position -1, so that a range which starts there is refuted. */
  private static long below(List<IntValue> edge, int state) {
    return (1L << (Math.min(POSITIONS - 1, edge.get(state).clamped()) + 1)) - 1;
  }

  public List<Stretch> widest(Variable position, Expr claim) {
    BiPredicate<Integer, Integer> holds = samples.instances(position, claim);
    Map<Stretch, long[]> alive = new LinkedHashMap<>(covered);
    for (int i = 0; i < samples.size() && !alive.isEmpty(); i++) {
      int state = i;
      long asked =
          alive.values().stream().mapToLong(bits -> bits[state]).reduce(0, (a, b) -> a | b);
      long failed =
          IntStream.range(0, POSITIONS)
              .filter(bit -> (asked >> bit & 1) != 0 && !holds.test(state, bit - 1))
              .mapToLong(bit -> 1L << bit)
              .sum();
      alive.values().removeIf(bits -> (bits[state] & failed) != 0);
    }
    List<Stretch> widest = new ArrayList<>();
    alive.forEach(
        (stretch, bits) -> {
          if (alive.values().stream()
              .noneMatch(other -> isWithin(bits, other) && !isWithin(other, bits))) {
            widest.add(stretch);
          }
        });
    widest.sort(
        Comparator.comparingInt(
            stretch ->
                -Arrays.stream(requireNonNull(alive.get(stretch))).mapToInt(Long::bitCount).sum()));
    return widest;
  }

  private static boolean isWithin(long[] inner, long[] outer) {
    return IntStream.range(0, inner.length).allMatch(i -> (inner[i] & ~outer[i]) == 0);
  }
}
