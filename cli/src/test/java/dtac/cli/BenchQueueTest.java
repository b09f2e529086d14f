package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.benchmarks.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code bench --slurm} with scripts in the place of Slurm's commands. */
@EnabledOnOs(OS.LINUX)
class BenchQueueTest {
  /** It has room for one task, and answers as for another cluster. */
  private static final String SBATCH =
      """
  [ "$1" != --version ] || exit 0
  echo "sbatch $*" >>calls
  case "$*" in
    *--array=1-1\\ *) cat >script; printf '3 hours left\\n42;far\\n' ;;
    *) echo 'sbatch: error: Batch job submission failed: Invalid job array specification'; exit 1 ;;
  esac
  """;

  /** It runs the task, unless it is asked in a way that would not show the job. */
  private static final String SQUEUE =
      """
  echo "squeue $*" >>calls
  [ -z "$SQUEUE_STATES" ] && [ "$4" = --clusters=far ] || exit 0
  echo 'CLUSTER: far'
  [ ! -f script ] || SLURM_ARRAY_TASK_ID=1 sh script >log 2>&1
  """;

  @TempDir Path folder;

  private Run bench(String... options) throws Exception {
    for (Map.Entry<String, String> fake : Map.of("sbatch", SBATCH, "squeue", SQUEUE).entrySet()) {
      Path script =
          Run.write(
              folder, "bin/" + fake.getKey(), "#!/bin/sh\ncd '" + folder + "'\n" + fake.getValue());
      assertTrue(script.toFile().setExecutable(true));
    }
    Run.write(folder, "in/a.dfy", "lemma A() {}");
    Run.write(folder, "in/b.dfy", "lemma B() {}");
    return Run.apart(
        folder,
        Map.of(
            "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"), "SQUEUE_STATES", "failed"),
        Stream.concat(
                Stream.of(
                    "bench",
                    folder.resolve("in"),
                    "--strategy=verify",
                    "--slurm",
                    "--out-dir",
                    folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private List<String> calls() throws IOException {
    return Files.readAllLines(folder.resolve("calls"));
  }

  @Test
  void shardsShareTheTasksThatSlurmAllowsAndRunACopyOfDtac() throws Exception {
    Run run = bench("--shards=5000", "--memory-limit=1000");
    assertEquals(0, run.exitCode(), run.err());
    assertEquals(2, Results.in(folder.resolve("out")).all().size());
    assertTrue(calls().get(0).matches(".* --array=1-2 .* --mem=2024M"), calls().get(0));
    assertTrue(
        Files.readString(folder.resolve("script"))
            .contains("'-cp' '" + folder.resolve("out/slurm-dtac")));
    assertFalse(Files.exists(folder.resolve("out/slurm-dtac")));
  }

  @Test
  void anEarlierArrayIsAwaitedFirstAndTheUsersMemoryStands() throws Exception {
    Run.write(folder, "out/slurm-job", "41;far\n");
    Run run = bench("--shards=1", "--sample=1", "--sbatch=--mem-per-cpu=3G");
    assertEquals(0, run.exitCode(), run.err());
    assertEquals("squeue --noheader --format=%i --jobs=41 --clusters=far", calls().get(0));
    assertTrue(calls().get(1).endsWith(".log --mem-per-cpu=3G"), calls().get(1));
  }
}
