package dtac.benchmarks.run;

import static java.util.Objects.requireNonNull;

import dtac.benchmarks.results.BenchException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several equal parts of a run; {@code number} counts from 1. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** Reads {@code K/N}. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("([1-9][0-9]{0,5})/([1-9][0-9]{0,5})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new BenchException("--shard takes K/N with K from 1 to N, not '" + text + "'");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Whole tasks are dealt out, so that the strategies meet on one machine. */
  public List<Job> of(List<Job> jobs) {
    Map<String, Integer> places = new HashMap<>();
    jobs.forEach(job -> places.putIfAbsent(job.file(), places.size()));
    return jobs.stream()
        .filter(job -> requireNonNull(places.get(job.file())) % count == number - 1)
        .toList();
  }

  public String fileName() {
    return equals(WHOLE) ? "results.jsonl" : "shard-" + number + "-of-" + count + ".jsonl";
  }
}
