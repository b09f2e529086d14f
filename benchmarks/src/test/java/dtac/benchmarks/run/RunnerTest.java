package dtac.benchmarks.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.Results;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunnerTest {
  /** A worker whose program is the name of what to do. */
  public static final class Faulty {
    public static void main(String[] args) {
      String name = args[0];
      switch (name) {
        case "crash" -> Runtime.getRuntime().halt(134);
        case "hang" -> new Semaphore(0).acquireUninterruptibly();
        case "hoard" -> name += new long[100_000_000].length;
        default -> System.out.println("something that a library prints");
      }
      System.out.println(job(name).unjudged("verified", "", 0, 0, false).toJson());
    }

    private Faulty() {}
  }

  private static Job job(String name) {
    return new Job(Path.of(name), name, "guess", "", 0, null, 0);
  }

  @Test
  void aCrashAHangOrTooMuchMemoryCostsOneResult() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Runner runner =
        new Runner(
            job ->
                List.of(
                    java,
                    "-Xmx64m",
                    "-XX:+ExitOnOutOfMemoryError",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Faulty.class.getName(),
                    job.file()),
            2,
            job -> Duration.ofSeconds(job.file().equals("hang") ? 1 : 600),
            1L << 30);
    List<Job> jobs = Stream.of("crash", "hang", "hoard", "good").map(RunnerTest::job).toList();
    List<Result> results = Collections.synchronizedList(new ArrayList<>());
    runner.run(jobs, results::add);
    assertEquals(
        List.of(
            "crash internal-error the worker process ended with status 134",
            "good verified ",
            "hang unsupported past the time limit of 1 s",
            "hoard unsupported past the memory limit of 1024 MB"),
        results.stream()
            .map(r -> r.file() + " " + r.verdict() + " " + r.message())
            .sorted()
            .toList());
    assertEquals(
        List.of(job("crash")), Job.pending(jobs, new Results(List.of(), results, Map.of())));
  }
}
