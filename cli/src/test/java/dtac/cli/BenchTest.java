package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.benchmarks.results.Header;
import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  static final String OPEN =
      """
      method Count(n: nat) returns (sum: int)
        ensures sum == 3 * n
      {
        sum := 0;
        for i := 0 to n { sum := sum + 3; }
      }
      lemma Other(x: int) requires x > 1 ensures x > 0 {}
      """;

  @TempDir Path folder;

  private Run bench(Object... options) {
    return Run.dtac(
        Stream.concat(
                Stream.of("bench", folder.resolve("in"), "--out-dir", folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private List<Result> results() {
    return Results.in(folder.resolve("out")).all();
  }

  private List<String> verdicts() {
    return results().stream().map(r -> r.file() + " " + r.strategy() + " " + r.verdict()).toList();
  }

  @Test
  void recordsEachStrategyOnEachProgram() throws IOException {
    Run.write(folder, "in/a b/open.dfy", OPEN);
    Run.write(folder, "in/-bad.dfy", "method {");
    Run run = bench("--strategy", "guess", "--strategy", "verify");
    assertEquals(0, run.exitCode(), run.err());
    assertEquals(
        List.of(
            "-bad.dfy guess invalid",
            "-bad.dfy verify invalid",
            "a b/open.dfy guess verified",
            "a b/open.dfy verify failed"),
        verdicts());
    Result proved = results().get(2);
    assertEquals(
        List.of(7, 1, 0, 1),
        List.of(proved.lines(), proved.goalsBefore(), proved.goals(), proved.steps().size()));
    assertTrue(proved.diff().contains("+    invariant sum == 3 * i"), proved.diff());
    assertTrue(
        proved.solverCalls() > results().get(3).solverCalls() && proved.reused() > 0,
        proved.toString());
    assertTrue(proved.rules().stream().anyMatch(work -> work.used() && work.pieces() > 0));
    Header header = Results.in(folder.resolve("out")).headers().get(0);
    assertEquals(Set.of("dtac", "java", "z3"), header.versions().keySet());
    assertEquals("20.0", header.options().get("budget"));
  }

  @Test
  void withoutIncrementalityNothingIsReused() throws IOException {
    Run.write(folder, "in/open.dfy", OPEN);
    Path own =
        Run.write(folder, "own.dtac", "first() := infer-measures\nmine() := infer-invariants\n");
    Run run = bench("--strategy", own, "--incremental=false");
    assertEquals(List.of("open.dfy " + own + " verified"), verdicts(), run.out() + run.err());
    assertEquals(0, results().get(0).reused());
  }

  @Test
  void resumesAfterAHalfWrittenLineAndRedoesAChangedProgram() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      Run.write(folder, "in/" + name + ".dfy", "method M() {}\n");
    }
    bench("--strategy=verify", "--jobs=1");
    Result kept = results().get(0);
    Path file = folder.resolve("out/results.jsonl");
    String text = Files.readString(file);
    Files.writeString(file, text.substring(0, text.length() - 20));
    assertEquals(2, results().size());
    Run.write(folder, "in/b.dfy", "method M() { assert false; }\n");
    assertTrue(bench("--strategy=verify").err().contains("1 of 3 results stand"));
    assertEquals(
        List.of("a.dfy verify verified", "b.dfy verify failed", "c.dfy verify verified"),
        verdicts());
    assertEquals(kept, results().get(0));
    assertTrue(bench("--strategy=verify", "--budget=3").err().contains("give another --out-dir"));
  }

  @Test
  void shardsDivideThePrograms() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      Run.write(folder, "in/" + name + ".dfy", "method M() {}\n");
    }
    assertEquals("b.dfy, verify: verified\n", bench("--strategy=verify", "--shard=2/2").out());
    bench("--strategy=verify", "--shard=1/2");
    assertEquals(List.of("a.dfy", "b.dfy", "c.dfy"), results().stream().map(Result::file).toList());
  }

  @Test
  void badInputIsExplained() throws IOException {
    assertEquals(1, bench().exitCode());
    Run.write(folder, "in/a.dfy", OPEN);
    assertEquals(1, bench("--shard=0/2").exitCode());
    assertEquals(1, bench("--shard=3/2").exitCode());
    assertEquals(2, bench("--strategy=no-such").exitCode());
    Run.write(folder, "out/new.jsonl", "{\"format\": 2}\n");
    assertTrue(bench().err().contains("new.jsonl(1,0): the file has format 2"));
  }

  @Test
  void badTimeLimitLeavesNoRunBehind() throws IOException {
    Run.write(folder, "in/a.dfy", "");
    assertEquals(1, bench("--time-limit=10s").exitCode());
    assertEquals(List.of(), Results.in(folder.resolve("out")).headers());
  }

  @Test
  void runWithAnotherLibraryIsNotResumed() throws IOException {
    Run.write(folder, "in/a.dfy", "");
    bench("--strategy=verify");
    Run run = bench("--strategy=verify", "--library", Run.write(folder, "lib.dfy", ""));
    assertTrue(run.err().contains("give another --out-dir"), run.err());
  }

  @Test
  void unusablePlaceForResultsIsExplained() throws IOException {
    Run.write(folder, "in/a.dfy", "");
    Run.write(folder, "out", "");
    assertTrue(bench().err().contains("out is a file"));
    Files.delete(folder.resolve("out"));
    Files.createSymbolicLink(folder.resolve("out"), folder.resolve("gone"));
    assertTrue(bench().err().contains("out: a file is in the way"));
  }
}
