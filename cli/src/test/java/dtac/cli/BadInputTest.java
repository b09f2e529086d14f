package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          verfy a.dfy                            | unknown command 'verfy'; did you mean verify?
          verify --eahc a.dfy                    | did you mean --each?
          guard a.dfy                            | Missing required parameter: 'NEW'
          generate --format json                 | --format takes text, not
          verify                                 | Missing required parameter
          verify --solver=z3 a.dfy               | does not have the option --solver
          verify --general-traits all a.dfy      | takes legacy, datatype or full
          verify --progress much a.dfy           | takes None, Symbol or Batch
          verify --log-format xml a.dfy          | takes text, csv, trx or json
          verify --log-format csv;x a.dfy        | such as LogFileName=FILE
          verify --stdin --each a.dfy            | give only one of
          verify --format xml a.dfy              | --format takes text or json
          verify --dialect 2 a.dfy               | --dialect takes 1 or 4
          verify --cores 0 a.dfy                 | --cores must be at least 1
          verify --error-limit many a.dfy        | --error-limit takes a whole number
          verify --each --error-limit=-1 a.dfy   | --error-limit takes a whole number
          map a.dfy b.dfy                        | 'b.dfy' is one too many
          """)
  void badCommandLineIsExplained(String line, String explanation) {
    Run run = dtac((Object[]) line.split(" "));
    assertEquals(1, run.exitCode());
    assertEquals("", run.out());
    assertTrue(run.err().contains(explanation), run.err());
  }

  @Test
  void everyMissingFileIsNamed() {
    Run run = dtac("verify", "--color=never", "no.dfy", "nor.dfy");
    assertEquals(
        new Run(1, "Error: file no.dfy not found\nError: file nor.dfy not found\n", ""), run);
  }

  @Test
  void folderWithoutProgramsIsNotVerified() {
    assertEquals(1, dtac("verify", folder).exitCode());
  }

  @Test
  void syntaxErrorsAreReportedTogether() throws IOException {
    Path file = write(folder, "a.dfy", "method A() { var := 1; }\nmethod B() { assert ; }\n");
    Run run = dtac("verify", "--format=json", file);
    assertEquals(2, run.exitCode());
    assertEquals("invalid", run.verdict());
    assertEquals(List.of("1:syntax", "2:syntax"), run.each("errors", "line", "kind"));
    assertTrue(dtac("verify", file).out().contains("2 parse errors detected in " + file));
  }

  @Test
  void typeErrorsAreReportedTogether() throws IOException {
    Path file = write(folder, "a.dfy", "method A() { assert 1; }\nmethod B() { assert b; }\n");
    Run run = dtac("goals", "--format=json", file);
    assertEquals(2, run.exitCode());
    assertEquals(List.of("1:resolution", "2:resolution"), run.each("errors", "line", "kind"));
  }

  @Test
  void brokenIncludeHasItsPosition() throws IOException {
    Run run = dtac("verify", "--format=json", write(folder, "a.dfy", "\ninclude \"gone.dfy\""));
    assertEquals(2, run.exitCode());
    assertEquals(
        List.of("2:included file \"gone.dfy\" not found"), run.each("errors", "line", "message"));
  }

  @Test
  void programPastALimitIsUnsupported() throws IOException {
    String deep = "const c := " + "(".repeat(100_000) + "1" + ")".repeat(100_000);
    Run run = dtac("verify", "--format=json", write(folder, "a.dfy", deep));
    assertEquals(3, run.exitCode());
    assertEquals("unsupported", run.verdict());
  }

  @Test
  void binaryFileIsInvalidAndDoesNotReachTheTerminal() throws IOException {
    byte[] bytes = new byte[2000];
    new Random(1).nextBytes(bytes);
    bytes[0] = '\033';
    Run run = dtac("verify", "--color=never", Files.write(folder.resolve("a.dfy"), bytes));
    assertEquals(2, run.exitCode());
    assertFalse(run.out().contains("\033"));
  }

  @Test
  void emptyFileHasNothingToProve() throws IOException {
    Run run = dtac("verify", "--color=never", write(folder, "a.dfy", ""));
    assertEquals(
        new Run(0, "\nDafny program verifier finished with 0 verified, 0 errors\n", ""), run);
  }

  @Test
  void anEndlessChainOfIncludesIsRefused() throws IOException {
    for (int i = 0; i < 600; i++) {
      Run.write(folder, i + ".dfy", "include \"" + (i + 1) + ".dfy\"\n");
    }
    Run run = dtac("verify", "--format=json", folder.resolve("0.dfy"));
    assertEquals("unsupported", run.verdict(), run.out());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void outputToAFullDiskIsAFailure() throws IOException, InterruptedException {
    Process dtac =
        new ProcessBuilder(Run.command("generate")).redirectOutput(new File("/dev/full")).start();
    String err = new String(dtac.getErrorStream().readAllBytes(), UTF_8);
    assertEquals(1, dtac.waitFor());
    assertTrue(err.contains("cannot write all of standard output"), err);
  }

  @Test
  void readerMayStopEarly() throws IOException, InterruptedException {
    Process dtac = new ProcessBuilder(Run.command("generate", "--lines=10000")).start();
    dtac.getInputStream().close();
    assertEquals("", new String(dtac.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, dtac.waitFor());
  }

  @Test
  void emptyNameIsNotTheWorkingDirectory() {
    assertEquals(
        new Run(1, "", "dtac: the name of a file or folder is empty\n"), dtac("resolve", ""));
  }

  @Test
  void scriptIsNotSavedOverTheProgramOrItsResult() throws IOException {
    Path file = write(folder, "a.dfy", "method M() {}");
    Path result = folder.resolve("b.dfy");
    assertEquals(1, dtac("prove", file, "--save-script", file).exitCode());
    assertEquals(1, dtac("prove", file, "-o", result, "--save-script", result).exitCode());
    assertEquals("method M() {}", Files.readString(file));
  }
}
