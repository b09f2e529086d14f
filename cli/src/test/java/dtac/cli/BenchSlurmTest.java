package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.benchmarks.results.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs a running Slurm; {@code .ci/start-slurm} starts one. */
@Tag("slurm")
class BenchSlurmTest {
  @TempDir Path folder;

  private Run bench(String out, String... options) {
    return Run.dtac(
        Stream.concat(
                Stream.of(
                    "bench",
                    folder.resolve("it's in"),
                    "--strategy=guess",
                    "--out-dir",
                    folder.resolve(out)),
                Stream.of(options))
            .toArray());
  }

  private List<String> verdicts(String out) {
    return Results.in(folder.resolve(out)).all().stream()
        .map(result -> result.file() + " " + result.verdict())
        .toList();
  }

  @Test
  void theMembersOfOneFileAreDealtOut() throws Exception {
    Run.write(
        folder,
        "it's in/p.dfy",
        """
    method Count(n: nat) returns (sum: int) ensures sum == 3 * n {
      sum := 0;
      for i := 0 to n invariant sum == 3 * i { sum := sum + 3; }
    }
    lemma Plain(x: int) requires x > 1 ensures x > 0 { assert x != 0; }
    """);
    Run run = bench("out", "--each-member", "--slurm", "--shards=2");
    assertEquals(0, run.exitCode(), run.err());
    assertTrue(run.err().contains("with 2 shards."), run.err());
    assertEquals(List.of("p.dfy:Count verified", "p.dfy:Plain verified"), verdicts("out"));
  }

  @Test
  void aKilledTaskIsFilledIn() throws Exception {
    for (int i = 0; i < 8; i++) {
      Run.write(
          folder, "it's in/p" + i + ".dfy", BenchTest.OPEN.replace("3 * n", (3 + i / 6) + " * n"));
    }
    CompletableFuture<Run> first =
        CompletableFuture.supplyAsync(() -> bench("100% cluster", "--slurm", "--shards=2"));
    Path begun = folder.resolve("100% cluster/shard-1-of-2.jsonl");
    while (!Files.exists(begun)) {
      assertFalse(first.isDone(), () -> first.join().err());
      Thread.sleep(10);
    }
    String id;
    try (Stream<Path> files = Files.list(begun.getParent())) {
      id =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".log"))
              .findAny()
              .orElseThrow()
              .split("-", -1)[1];
    }
    assertEquals(0, new ProcessBuilder("scancel", id + "_1").start().waitFor());
    assertEquals(3, first.get().exitCode(), first.get().err());

    Run second = bench("100% cluster", "--slurm", "--shards=2");
    assertEquals(0, second.exitCode(), second.err());
    assertTrue(second.err().contains("with 1 shard."), second.err());
    assertEquals(0, bench("local").exitCode());
    assertEquals(8, verdicts("local").size());
    assertEquals(verdicts("local"), verdicts("100% cluster"));
  }
}
