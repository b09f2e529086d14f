package dtac.benchmarks.slurm;

import dtac.benchmarks.results.BenchException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An array that Slurm has taken.
 *
 * @param cluster empty for the usual one
 */
public record JobArray(String id, String cluster) {
  private static final Pattern PARSABLE = Pattern.compile("(?m)^([0-9]+)(?:;(\\S+))?$");
  private static final long POLL_MILLIS = 2000;

  /** Ten minutes' worth, which covers the restart of a controller. */
  private static final int MOST_FAILURES = 300;

  /** From the line of {@code sbatch --parsable}, among any others; null if there is none. */
  public static @Nullable JobArray parse(String text) {
    Matcher line = PARSABLE.matcher(text);
    return line.find()
        ? new JobArray(line.group(1), Objects.requireNonNullElse(line.group(2), ""))
        : null;
  }

  String parsable() {
    return cluster.isEmpty() ? id : id + ";" + cluster;
  }

  /** Returns when no task waits or runs. Until then, it runs {@code tick} now and then. */
  void await(Runnable tick) throws InterruptedException {
    List<String> squeue =
        new ArrayList<>(List.of("squeue", "--noheader", "--format=%i", "--jobs=" + id));
    if (!cluster.isEmpty()) {
      squeue.add("--clusters=" + cluster);
    }
    for (int failures = 0; ; Thread.sleep(POLL_MILLIS)) {
      SlurmReply queue = SlurmReply.to(squeue, "");
      tick.run();
      // Other lines are warnings, or name the cluster.
      if (queue.status() == 0
          ? queue.text().lines().noneMatch(line -> line.strip().startsWith(id))
          : queue.complains("Invalid job id")) {
        return;
      }
      failures = queue.status() == 0 ? 0 : failures + 1;
      if (failures == MOST_FAILURES) {
        throw new BenchException(
            "squeue keeps failing: "
                + queue.text().strip()
                + "; run the command again, or delete the file slurm-job in the results if the array "
                + id
                + " is gone");
      }
    }
  }
}
