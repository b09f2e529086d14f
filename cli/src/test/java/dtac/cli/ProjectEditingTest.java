package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.cli.print.Console;
import dtac.cli.repl.Repl;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.files.Writes;
import dtac.service.options.InputException;
import dtac.service.plan.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that edit, on a copy of the example project. */
class ProjectEditingTest {
  @AutoClose private final Service service = new Service();
  private static final Path STEPS = Run.example("project.steps");
  private static final List<String> FILES =
      List.of("dfyconfig.toml", "src/App.dfy", "src/Stock.dfy", "src/Util.dfy");
  private static final String COUNT =
      """
      module %s {
        method Count(n: nat) returns (i: nat)
          ensures i == 2 * n
        {
          i := 0;
          var k := 0;
          while k < n {
            i, k := i + 2, k + 1;
          }
        }
      }
      """;

  @TempDir Path folder;
  private Path root;
  private Path project;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @BeforeEach
  void copy() throws IOException {
    root = folder.resolve("shop");
    for (String file : FILES) {
      Run.write(root, file, original(file));
    }
    project = root.resolve("dfyconfig.toml");
  }

  private static String original(String file) throws IOException {
    return Files.readString(Run.example("project").resolve(file));
  }

  private static List<String> changedIn(Path copy) throws IOException {
    List<String> changed = new ArrayList<>();
    for (String file : FILES) {
      if (!Files.readString(copy.resolve(file)).equals(original(file))) {
        changed.add(file);
      }
    }
    return changed;
  }

  private List<String> filesIn(Path place) throws IOException {
    try (Stream<Path> all = Files.list(place)) {
      return all.map(path -> path.getFileName().toString().replaceAll("\\d+", "N"))
          .sorted()
          .toList();
    }
  }

  @Test
  void stepsEditTheFilesOfTheirMembersAndTheProjectVerifies() throws IOException {
    assertEquals(4, Run.dtac("verify", project).exitCode());
    Run run = Run.dtac("apply", project, "--script", STEPS, "--in-place", "--format=json");
    assertEquals("verified", run.verdict());
    assertEquals(
        2,
        run.json()
            .get("diff")
            .getAsString()
            .lines()
            .filter(line -> line.startsWith("+++"))
            .count());
    assertEquals(List.of("src/Stock.dfy", "src/Util.dfy"), changedIn(root));
    assertEquals(0, Run.dtac("verify", project).exitCode());
  }

  @Test
  void aFolderForTheResultGetsACopyThatVerifiesAndPassesTheGuard() throws IOException {
    Path copy = folder.resolve("copy");
    assertEquals(0, Run.dtac("apply", project, "--script", STEPS, "--out-dir", copy).exitCode());
    assertEquals(List.of(), changedIn(root));
    assertEquals(List.of("src/Stock.dfy", "src/Util.dfy"), changedIn(copy));
    assertEquals(0, Run.dtac("verify", copy.resolve("dfyconfig.toml")).exitCode());
    assertEquals(0, Run.dtac("guard", project, copy.resolve("dfyconfig.toml")).exitCode());
    assertEquals(
        4,
        Run.dtac("guard", copy.resolve("dfyconfig.toml"), root.resolve("src/Util.dfy")).exitCode());
  }

  @Test
  void theGuardRefusesAProjectWithOtherOptions() throws IOException {
    for (String option : List.of("relax-definite-assignment = true", "filter-symbol = \"App\"")) {
      Path other = Run.write(root, "other.toml", original("dfyconfig.toml") + option + "\n");
      assertEquals(
          List.of("rule-3"),
          Run.dtac("guard", project, other, "--format=json").each("errors", "kind"));
    }
  }

  @Test
  void oneOutputFileCannotHoldAProject() {
    Run run = Run.dtac("apply", project, "--script", STEPS, "-o", folder.resolve("one.dfy"));
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains("-o names one file, and the program has 3"), run.err());
  }

  @Test
  void eachFileKeepsItsEncodingAndLineEnds() throws IOException {
    Path util = root.resolve("src/Util.dfy");
    Files.writeString(util, "\uFEFF" + original("src/Util.dfy").replace("\n", "\r\n"), UTF_16LE);
    assertEquals(
        0, Run.dtac("apply", root.resolve("src"), "--script", STEPS, "--in-place").exitCode());
    String text = Files.readString(util, UTF_16LE);
    assertTrue(
        text.startsWith("\uFEFFmodule") && text.contains("\r\n    ensures -1 <= i < |s|\r\n"),
        text);
    assertFalse(Files.readString(root.resolve("src/Stock.dfy")).contains("\r"));
  }

  @Test
  void oneFileThatCannotBeWrittenKeepsAllAndLosesNoResult() throws IOException {
    Files.setPosixFilePermissions(
        root.resolve("src/Util.dfy"), PosixFilePermissions.fromString("r--r--r--"));
    Run run = Run.dtac("apply", project, "--script", STEPS, "--in-place");
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains("Util.dfy: it is read-only; the result is in "), run.err());
    assertEquals(List.of(), changedIn(root));
    assertEquals(
        List.of("App.dfy", "Stock.dfy", "Stock.dfy.N.result", "Util.dfy", "Util.dfy.N.result"),
        filesIn(root.resolve("src")));
  }

  @Test
  void aMoveThatFailsTakesBackThoseBeforeIt() throws IOException {
    Path old = Run.write(folder, "w/old", "old");
    Path blocked = folder.resolve("w/blocked");
    byte[] bytes = "new".getBytes(UTF_8);
    List<Writes.Write> writes =
        List.of(
            new Writes.Write(old, bytes, () -> {}),
            new Writes.Write(folder.resolve("w/fresh"), bytes, () -> {}),
            new Writes.Write(blocked, bytes, () -> Files.createDirectories(blocked.resolve("in"))));
    assertThrows(InputException.class, () -> Writes.all(writes));
    assertEquals("old", Files.readString(old));
    assertEquals(List.of("blocked", "old"), filesIn(folder.resolve("w")));
  }

  @Test
  void theScriptOfAProofReplaysOnACopy() throws IOException {
    for (String copy : List.of("one", "two")) {
      Run.write(folder, copy + "/a/Count.dfy", COUNT.formatted("A"));
      Run.write(folder, copy + "/b/Count.dfy", "\n" + COUNT.formatted("B"));
    }
    Path script = folder.resolve("proof.steps");
    assertEquals(
        0,
        Run.dtac("prove", folder.resolve("one"), "--in-place", "--save-script", script).exitCode());
    assertTrue(
        Files.readString(script).contains("[line(\"b/Count.dfy\", 8)]"), Files.readString(script));
    assertEquals(
        0, Run.dtac("apply", folder.resolve("two"), "--in-place", "--script", script).exitCode());
    for (String file : List.of("a/Count.dfy", "b/Count.dfy")) {
      assertEquals(
          Files.readString(folder.resolve("one/" + file)),
          Files.readString(folder.resolve("two/" + file)));
    }
  }

  @Test
  void aProofForOneOutputFileLeavesIncludedFilesAlone() throws IOException {
    Path included = Run.write(folder, "b.dfy", COUNT.formatted("B"));
    Path file = Run.write(folder, "a.dfy", "include \"b.dfy\"\n" + COUNT.formatted("A"));
    Path result = folder.resolve("result.dfy");
    assertEquals(4, Run.dtac("prove", file, "--verify-included-files", "-o", result).exitCode());
    assertEquals(COUNT.formatted("B"), Files.readString(included));
    assertEquals(0, Run.dtac("verify", result).exitCode());
    assertEquals(0, Run.dtac("prove", file, "--verify-included-files", "--in-place").exitCode());
    assertEquals(0, Run.dtac("verify", included).exitCode());
  }

  @Test
  void goalsOffersStepsInEachFile() {
    Run run = Run.dtac("goals", project);
    assertTrue(run.out().contains("step: goal-to-assert"), run.out());
  }

  @Test
  void theReplWritesUndoesAndReloadsAllFiles() throws IOException {
    PrintStream stream = new PrintStream(out, true, UTF_8);
    Repl repl =
        new Repl(
            service.open(Request.of(project.toString()), new Control()),
            new Console(stream, stream, Console.Format.JSON, false, true),
            plan -> {});
    List<String> steps = Files.readAllLines(STEPS);
    steps.forEach(repl::answer);
    assertTrue(repl.isUnsaved());
    assertEquals("verified", send(repl, ":write").get("verdict").getAsString());
    assertEquals(List.of("src/Stock.dfy", "src/Util.dfy"), changedIn(root));
    steps.forEach(step -> repl.answer(":undo"));
    repl.answer(":write");
    assertEquals(List.of(), changedIn(root));

    steps.forEach(repl::answer);
    Files.writeString(root.resolve("src/Util.dfy"), original("src/Util.dfy") + "// mine\n");
    assertTrue(send(repl, ":write").get("message").getAsString().contains("has changed since"));
    assertEquals(List.of("src/Util.dfy"), changedIn(root));
    repl.answer(":write " + folder.resolve("copy"));
    assertEquals(List.of("src/Stock.dfy", "src/Util.dfy"), changedIn(folder.resolve("copy")));

    Run.write(root, "src/New.dfy", "module New { lemma L() { assert false; } }");
    assertTrue(send(repl, ":reload").get("goals").toString().contains("New.L"));
  }

  private JsonObject send(Repl repl, String line) {
    out.reset();
    repl.answer(line);
    return JsonParser.parseString(out.toString(UTF_8)).getAsJsonObject();
  }
}
