package dtac.benchmarks.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Some of a run's tasks. A task's place in the draw depends only on its name and the seed, so every
 * shard draws the same, and a larger sample begins with a smaller one.
 */
public record TaskSample(int size, int seed) {
  /** Every strategy's job on the tasks that are drawn, in the order of the draw. */
  public List<Job> of(List<Job> jobs) {
    Map<String, List<Job>> drawn = new TreeMap<>();
    for (Job job : jobs) {
      String place = Job.digest(job.file().getBytes(UTF_8), ":" + seed) + job.file();
      drawn.computeIfAbsent(place, key -> new ArrayList<>()).add(job);
    }
    return drawn.values().stream().limit(size).flatMap(List::stream).toList();
  }
}
