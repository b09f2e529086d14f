package dtac.tactics.sample;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.Value;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the regions of pairs of positions in which a claim about two elements held in all states.
 */
public final class PairRegions {
  /** The pairs of so many positions are the bits of a long. */
  private static final int SIDE = 8;

  private static final int MOST_STATES = 150;
  private static final int MOST_REGIONS = 4;
  private static final int FEWEST_PAIRS = 12;

  /**
   * The pairs of a position in one stretch and a position in another.
   *
   * @param gap a position that the second of a pair is not
   * @param isGapInBoth whether the first is not either
   */
  public record Area(
      Stretches.Stretch first, Stretches.Stretch second, @Nullable Expr gap, boolean isGapInBoth) {
    private int cost() {
      return (first.from().equals(second.from()) ? 0 : 1)
          + (first.to().equals(second.to()) ? 0 : 1)
          + (gap == null ? 0 : isGapInBoth ? 4 : 3);
    }
  }

  private final Samples samples;
  private final Map<Stretches.Stretch, long[]> stretches = new LinkedHashMap<>();
  private final Map<Expr, long[]> gaps = new LinkedHashMap<>();

  public PairRegions(Samples all, Collection<Expr> edges, Collection<Expr> gaps) {
    this.samples = all.first(MOST_STATES);
    new Stretches(samples, edges)
        .covered.forEach(
            (stretch, bits) -> {
              if (Arrays.stream(bits).allMatch(each -> (each & 1) == 0)) {
                stretches.put(
                    stretch, Arrays.stream(bits).map(each -> (each >> 1) & 0xff).toArray());
              }
            });
    for (Expr gap : gaps) {
      List<IntValue> values = samples.values(gap).integers();
      if (values != null) {
        this.gaps.put(
            gap,
            values.stream()
                .mapToLong(IntValue::clamped)
                .map(at -> 0 <= at && at < SIDE ? 1L << at : 0)
                .toArray());
      }
    }
  }

  /**
   * A few areas that together cover most of where the claim held, the largest first.
   *
   * @param isOrdered whether only pairs count whose first position is below the second
   */
  public List<Area> covering(Variable first, Variable second, Expr claim, boolean isOrdered) {
    long scope =
        isOrdered
            ? IntStream.range(0, SIDE)
                .mapToLong(row -> ((0xfeL << row) & 0xff) << (SIDE * row))
                .sum()
            : -1;
    Probe probe = samples.probe(claim);
    long[] failures =
        IntStream.range(0, samples.size())
            .mapToLong(state -> failures(probe, first, second, state, scope))
            .toArray();
    Map<Area, long[]> sound = new LinkedHashMap<>();
    for (Stretches.Stretch rows : stretches.keySet()) {
      for (Stretches.Stretch columns : stretches.keySet()) {
        if (!admit(new Area(rows, columns, null, false), scope, failures, sound)
            && isOrdered
            && rows.equals(columns)) {
          for (Expr gap : gaps.keySet()) {
            if (!admit(new Area(rows, columns, gap, false), scope, failures, sound)) {
              admit(new Area(rows, columns, gap, true), scope, failures, sound);
            }
          }
        }
      }
    }
    List<Area> chosen = new ArrayList<>();
    long[] covered = new long[failures.length];
    while (chosen.size() < (isOrdered ? MOST_REGIONS : 2)) {
      Map<Area, Integer> gains = new LinkedHashMap<>();
      sound.forEach(
          (area, pairs) ->
              gains.put(
                  area,
                  IntStream.range(0, pairs.length)
                      .map(i -> Long.bitCount(pairs[i] & ~covered[i]))
                      .sum()));
      Area best =
          gains.keySet().stream()
              .filter(area -> requireNonNull(gains.get(area)) >= FEWEST_PAIRS)
              .min(
                  Comparator.<Area>comparingInt(area -> -requireNonNull(gains.get(area)))
                      .thenComparingInt(Area::cost))
              .orElse(null);
      if (best == null) {
        break;
      }
      chosen.add(best);
      long[] pairs = requireNonNull(sound.get(best));
      Arrays.setAll(covered, i -> covered[i] | pairs[i]);
    }
    return chosen;
  }

  /** A row ends where the claim is no longer well-formed, which is costly to find out. */
  private long failures(Probe claim, Variable first, Variable second, int state, long scope) {
    long failures = scope;
    for (int row = 0; row < SIDE; row++) {
      Activation inRow = claim.assigned(samples.state(state), first, IntValue.of(row));
      boolean isDefined = false;
      for (int column = 0; column < SIDE; column++) {
        long bit = 1L << (SIDE * row + column);
        if ((scope & bit) != 0) {
          Value value = claim.valueIn(claim.assigned(inRow, second, IntValue.of(column)));
          if (value == null) {
            break;
          }
          isDefined = true;
          failures &= value == BoolValue.TRUE ? ~bit : -1;
        }
      }
      if (!isDefined) {
        break;
      }
    }
    return failures;
  }

  private boolean admit(Area area, long scope, long[] failures, Map<Area, long[]> sound) {
    long[] rows = requireNonNull(stretches.get(area.first()));
    long[] columns = requireNonNull(stretches.get(area.second()));
    long[] gap = area.gap() == null ? null : gaps.get(area.gap());
    long[] pairs = new long[failures.length];
    for (int i = 0; i < pairs.length; i++) {
      long hole = gap == null ? 0 : gap[i];
      pairs[i] =
          scope & (spread(area.isGapInBoth() ? rows[i] & ~hole : rows[i]) * (columns[i] & ~hole));
      if ((pairs[i] & failures[i]) != 0) {
        return false;
      }
    }
    sound.put(area, pairs);
    return true;
  }

  /** Moves each of eight bits to the start of its row. */
  private static long spread(long bits) {
    long spread = 0;
    for (int row = 0; row < SIDE; row++) {
      spread |= ((bits >> row) & 1) << (SIDE * row);
    }
    return spread;
  }
}
