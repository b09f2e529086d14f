package dtac.mapping.cost;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** The runs of one member under several seeds; there is at least one. */
public record Spread(List<SeedRun> runs) {
  /** By failing seeds, and then by how far apart the costs are. */
  public static final Comparator<Spread> MOST_BRITTLE_FIRST =
      Comparator.comparingInt(Spread::failing).thenComparingLong(Spread::range).reversed();

  /** A proof is brittle if one seed makes it this many times as costly as another. */
  private static final int BRITTLE_RATIO = 2;

  /** A smaller difference takes the solver a few hundredths of a second. */
  private static final long NOTICEABLE = 100_000;

  /** A difference of about a second matters whatever the proof costs. */
  private static final long LARGE = 1_000_000;

  public Spread {
    runs = List.copyOf(runs);
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("no run");
    }
  }

  public int failing() {
    return (int) runs.stream().filter(run -> !run.proved()).count();
  }

  public boolean isNeverProved() {
    return failing() == runs.size();
  }

  public long least() {
    return costs().min().orElseThrow();
  }

  public long most() {
    return costs().max().orElseThrow();
  }

  public long total() {
    return costs().sum();
  }

  public long mean() {
    return total() / runs.size();
  }

  public long range() {
    return most() - least();
  }

  /** Whether the seed decides the verdict, or much of the cost. */
  public boolean isBrittle() {
    return !isNeverProved()
        && (failing() > 0
            || range() >= LARGE
            || (range() >= NOTICEABLE && most() >= BRITTLE_RATIO * least()));
  }

  private LongStream costs() {
    return runs.stream().mapToLong(SeedRun::resources);
  }
}
