package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.cli.print.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramsTest {
  @TempDir Path folder;

  @Test
  void proveFindsWhatGenerateLeavesOut() {
    Path file = folder.resolve("a.dfy");
    assertEquals(0, Run.dtac("generate", "--lines", 600, "--missing", 5, "-o", file).exitCode());
    assertEquals("failed", Run.dtac("verify", file, "--format", "json").verdict());
    assertEquals("verified", Run.dtac("prove", file, "--format", "json").verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "--lines,0",
    "--lines,9999999",
    "--seed,x",
    "--shapes,round",
    "--hints,''",
    "--missing,5000"
  })
  void generateRefusesWhatItCannotDo(String option, String value) {
    Run run = Run.dtac("generate", option, value);
    assertEquals(List.of(ExitCode.USAGE, ""), List.of(run.exitCode(), run.out()));
  }

  @Test
  void aBrokenFileDoesNotStopStrip() throws IOException {
    Run.write(folder, "in/a.dfy", "method M( {");
    Path good = Run.write(folder, "in/b.dfy", "method M() { assert true; }");
    assertEquals("method M() { }", Run.dtac("strip", good).out());
    assertEquals(ExitCode.USAGE, Run.dtac("strip", folder.resolve("in")).exitCode());
    Run run = Run.dtac("strip", folder.resolve("in"), "--out-dir", folder.resolve("out"));
    assertEquals(2, run.exitCode());
    assertTrue(run.err().contains("a.dfy(1,"), run.err());
    assertEquals("method M() { }", Files.readString(folder.resolve("out/b.dfy")));
  }
}
