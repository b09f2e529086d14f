package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** dtac in a JVM of its own, on a machine that is set up in an awkward way. */
class StartTest {
  @TempDir Path folder;

  private Path program() throws IOException {
    return Run.write(folder, "a.dfy", "lemma L(x: int) requires x * x > 4 ensures x != 1 {}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "verify --each", "prove"})
  void aSolverThatCannotLoadIsExplained(String command) throws Exception {
    Object[] arguments =
        Stream.concat(Stream.of(command.split(" ")), Stream.of(program())).toArray();
    Run run = Run.apart(folder, Map.of("JAVA_TOOL_OPTIONS", "-Dos.arch=vax"), arguments);
    assertEquals(3, run.exitCode());
    String said = run.out() + run.err();
    assertTrue(said.contains("cannot load Z3: there is no build of it for "), said);
    assertFalse(said.contains("java.lang"), said);
  }

  @Test
  void aWorkerTakesTheUsersCollector() throws Exception {
    Run run =
        Run.apart(
            folder, Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC"), "verify", "--each", program());
    assertEquals(0, run.exitCode(), run.toString());
  }

  @Test
  void aBenchmarkWithoutTheSolverHasNoResultThatStands() throws Exception {
    Run run =
        Run.apart(
            folder,
            Map.of("JAVA_TOOL_OPTIONS", "-Dos.arch=vax"),
            "bench",
            program(),
            "--strategy=verify",
            "--out-dir",
            folder.resolve("out"));
    assertEquals(3, run.exitCode());
    assertTrue(run.err().contains("a result is lost: cannot load Z3"), run.err());
  }
}
