package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dtac.service.report.Phrasing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types at the REPL in a pseudo-terminal, which util-linux's {@code script} provides. */
@Tag("terminal")
class ReplTerminalTest {
  private static final String PROGRAM =
      """
      method {:private} Halve(x: int) {
        assert x > 0;
      }
      lemma Cubes(x: nat, y: nat, z: nat)
        requires x > 0 && y > 0
      {
      }
      """;
  private static final String PROMPT = "dtac> ";
  private static final String UP = "\033OA";
  private static final String CTRL_C = "\003";
  private static final String CTRL_D = "\004";

  /** JLine turns bracketed paste off when it hands over a line. */
  private static final String LINE_TAKEN = "\033[?2004l";

  @TempDir Path folder;
  private Path file;
  private Process process;
  private int seen;

  @BeforeEach
  void start() throws Exception {
    file = Run.write(folder, "a.dfy", PROGRAM);
    String dtac =
        Run.command("repl", file, "--cores=1", "--verification-time-limit=0").stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    // A build that runs in the background ignores Ctrl-C, and would hand that on.
    ProcessBuilder builder =
        new ProcessBuilder(
            "script",
            "-qefc",
            "stty rows 50 cols 200; exec env --default-signal=INT " + dtac,
            "/dev/null");
    builder.environment().put("TERM", "xterm");
    builder.environment().put("SHELL", "/bin/sh");
    builder.environment().put("XDG_STATE_HOME", folder.toString());
    builder.redirectErrorStream(true).redirectOutput(folder.resolve("screen").toFile());
    process = builder.start();
    seen = 0;
    expect("1 open goal", PROMPT);
  }

  @AfterEach
  void stop() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  @Test
  void tabCompletesTacticsMembersAndCommands() throws Exception {
    type("assert-to-pr\t[?meth := Ha\t]\r");
    expect("+  requires x > 0", "Verified: no goal is open.", "0 VCs checked", PROMPT);
    type(":wr\t\r");
    expect("Wrote " + file, PROMPT);
    type(CTRL_D);
    assertLeft();
    assertTrue(Files.readString(file).contains("requires x > 0\n{"));
  }

  @Test
  void historyLastsBetweenRunsAndKeepsAStepAsItWasTyped() throws Exception {
    String step = "assert-I(!!(x > 0) && '\\n' != 'n')[?meth := Cubes]";
    type(step + "\r");
    expect("+  assert !!(x > 0) && '\\n' != 'n';", PROMPT);
    type(CTRL_D);
    expect("The program is not saved", PROMPT);
    type(CTRL_D);
    assertLeft();

    start();
    type(UP + "\r");
    expect("+  assert", PROMPT);
    type(":script " + folder.resolve("steps") + "\r");
    expect("Wrote 1 step", PROMPT);
    assertEquals(List.of(step), Files.readAllLines(folder.resolve("steps")));
  }

  /** There is one worker and no limit, so the next step is checked only if Z3 has stopped. */
  @Test
  void ctrlCStopsTheStepAndKeepsTheState() throws Exception {
    type("assert-to-pre\r");
    expect("Verified", PROMPT);
    type("assert-I(x * x * x + y * y * y != z * z * z)[?meth := Cubes]\r");
    expect(LINE_TAKEN);
    // The test holds wherever the step is by then; the pause lets it get into Z3.
    Thread.sleep(1500);
    type(CTRL_C);
    expect("Stopped; nothing has changed.", PROMPT);
    type("half a line");
    expect("line");
    type(CTRL_C);
    expect(LINE_TAKEN, PROMPT);
    type("assert-I(x + y > 1)[?meth := Cubes]\r");
    expect("Verified", "1 VC checked", PROMPT);
    type(":script\r");
    expect("assert-to-pre\r\nassert-I(x + y > 1)", PROMPT);
    type(":quit\r");
    assertLeft();
  }

  private void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for the texts to appear, in order, after all that was expected before. */
  private void expect(String... texts) throws Exception {
    for (String text : texts) {
      for (int tries = 0; screen().indexOf(text, seen) < 0; tries++) {
        if (tries > 2000) {
          fail("no '" + text + "' in:\n" + Phrasing.printable(screen().substring(seen)));
        }
        Thread.sleep(20);
      }
      seen = screen().indexOf(text, seen) + text.length();
    }
  }

  private String screen() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("screen")), UTF_8);
  }

  private void assertLeft() throws InterruptedException {
    assertTrue(process.waitFor(1, TimeUnit.MINUTES));
    assertEquals(0, process.exitValue());
  }
}
