package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.cli.print.Console;
import dtac.cli.repl.Repl;
import dtac.service.Project;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.plan.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimizeTest {
  private static final String SHORT = "lemma One(n: nat)\n  ensures n + 1 > 0\n{\n}\n";
  private static final String LONG = SHORT.replace("{\n", "{\n  assert n >= 0;\n");

  @TempDir Path folder;

  @Test
  void showsTheDiffAndWritesOnlyWhereItIsTold() throws IOException {
    Path file = Run.write(folder, "a.dfy", LONG);
    Path out = folder.resolve("out.dfy");
    Run run = Run.dtac("minimize", file, "-o", out);
    assertEquals(0, run.exitCode(), run.err());
    assertTrue(run.out().contains("-  assert n >= 0;\n"), run.out());
    assertTrue(run.out().contains("Removed 1 of 1 hint: 1 assertion.\n"), run.out());
    assertEquals(LONG, Files.readString(file));
    assertEquals(SHORT, Files.readString(out));
  }

  @Test
  void jsonListsTheHints() throws IOException {
    Run run = Run.dtac("minimize", Run.write(folder, "a.dfy", LONG), "--format=json");
    assertEquals("verified", run.verdict());
    assertEquals(
        List.of("4:assertion:One:assert n >= 0;"),
        run.each("removed", "line", "kind", "member", "text"));
    assertEquals(List.of(), run.each("kept", "line"));
    assertTrue(run.json().get("complete").getAsBoolean());
  }

  @Test
  void eachFileOfAProjectIsEdited() throws IOException {
    Path project = Run.write(folder, "p/dfyconfig.toml", "includes = [\"**/*.dfy\"]\n");
    Path first = Run.write(folder, "p/a.dfy", LONG);
    Path second = Run.write(folder, "p/sub/b.dfy", LONG.replace("One", "Two"));
    assertEquals(0, Run.dtac("minimize", project, "--out-dir", folder.resolve("q")).exitCode());
    assertEquals(SHORT.replace("One", "Two"), Files.readString(folder.resolve("q/sub/b.dfy")));
    assertEquals(
        0, Run.dtac("minimize", project, "--in-place", "--filter-symbol", "One.").exitCode());
    assertEquals(SHORT, Files.readString(first));
    assertEquals(LONG.replace("One", "Two"), Files.readString(second));
  }

  @Test
  void aFilterOnLinesChoosesWholeMembers() throws IOException {
    String other = LONG.replace("One", "Two");
    Path file = Run.write(folder, "a.dfy", LONG + other);
    assertEquals(
        0, Run.dtac("minimize", file, "--in-place", "--filter-position", "a.dfy:2").exitCode());
    assertEquals(SHORT + other, Files.readString(file));
  }

  @Test
  void aMemberThatTheFilterLeavesOutKeepsWhatItNeeds() throws IOException {
    String cycle =
        """
        method A(n: nat) decreases 2 * n { if n > 0 { B(3 * n, n - 1); } }
        method B(m: nat, n: nat) requires m > 2 * n + 1 decreases 2 * n + 1 { A(n); }
        """;
    Run run =
        Run.dtac(
            "minimize",
            Run.write(folder, "a.dfy", cycle),
            "--filter-symbol",
            "B.",
            "--format=json");
    assertEquals(List.of("B:measure"), run.each("kept", "member", "kind"));
  }

  @Test
  void aMemberThatFailsIsNamedAndLeftAlone() throws IOException {
    String wrong = LONG.replace("One", "Wrong").replace("> 0", "> 1");
    Path file = Run.write(folder, "a.dfy", wrong + LONG);
    Run run = Run.dtac("minimize", file, "--in-place");
    assertEquals(4, run.exitCode());
    assertTrue(run.out().contains("Wrong does not verify, so its hints stay"), run.out());
    assertEquals(wrong + SHORT, Files.readString(file));
  }

  @Test
  void badInputIsAnError() throws IOException {
    assertEquals(2, Run.dtac("minimize", Run.write(folder, "a.dfy", "lemma {")).exitCode());
    assertEquals(1, Run.dtac("minimize", folder.resolve("none.dfy")).exitCode());
  }

  @Test
  void theReplCanUndoIt() throws IOException {
    try (Service service = new Service()) {
      Project project =
          service.open(Request.of(Run.write(folder, "a.dfy", LONG).toString()), new Control());
      PrintStream out = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
      Repl repl =
          new Repl(project, new Console(out, out, Console.Format.JSON, false, true), plan -> {});
      repl.answer(":minimize");
      assertEquals(SHORT, project.workspace().source().text());
      repl.answer(":undo");
      assertEquals(LONG, project.workspace().source().text());
    }
  }
}
