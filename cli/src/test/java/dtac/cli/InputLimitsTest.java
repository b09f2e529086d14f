package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that is too large is refused with its place, and input that is only long is read. */
class InputLimitsTest {
  @TempDir Path folder;

  private static void assertSays(int exitCode, String words, Run run) {
    List<String> lines =
        (run.out() + run.err()).lines().filter(line -> line.length() < 500).toList();
    assertTrue(lines.stream().anyMatch(line -> line.contains(words)), lines::toString);
    assertEquals(exitCode, run.exitCode());
  }

  private Run apply(String option, String text) throws IOException {
    return Run.dtac(
        "apply",
        Run.write(folder, "a.dfy", "lemma L() {}"),
        "--step=done",
        option,
        Run.write(folder, "t", text));
  }

  private Run project(String text) throws IOException {
    Run.write(folder, "a.dfy", "lemma L() {}");
    return Run.dtac("resolve", Run.write(folder, "dfyconfig.toml", text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0x", "0.", "1.0e"})
  void aNumberOfAMillionDigits(String start) throws IOException {
    Path file = Run.write(folder, "a.dfy", "const c := " + start + "7".repeat(1_000_000));
    assertSays(
        3,
        "(1,11): Error: unsupported: a number of more than 250000 digits",
        Run.dtac("resolve", file));
  }

  @Test
  void tacticTextThatIsTooLarge() throws IOException {
    assertSays(1, "it is larger than 16 MiB", apply("--tactics", " ".repeat((16 << 20) + 1)));
    assertSays(
        3,
        "(500001,0): Error: unsupported: a script of more than 500000 steps",
        apply("--script", "done\n".repeat(500_001)));
    assertSays(
        3,
        "(2000001,0): Error: unsupported: tactic text of more than 2000000 tokens",
        apply("--tactics", "a\n".repeat(2_000_001)));
    assertSays(
        2,
        "a cost is at most 15",
        apply("--tactics", "@rule(" + "7".repeat(1_000_000) + ") t := done"));
  }

  @Test
  void aTacticIsHandedDownALongChainOfDefinitions() throws IOException {
    String chain =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "t" + i + "(x) := t" + (i + 1) + "(x)\n")
            .collect(Collectors.joining());
    assertSays(
        2,
        "no tactic is called nothing",
        apply("--tactics", chain + "t10000(x) := x\nu := t0(nothing)"));
  }

  @Test
  void commentsInAProjectFileKeepItsLineNumbers() throws IOException {
    String comments = "# it's \"\"\"\r\n\n".repeat(10_000);
    assertEquals(
        0, project(comments + "includes = [\n" + comments + "'a.dfy']\n" + comments).exitCode());
    assertSays(1, "(20001,0): unknown key 'x'", project(comments + "x = 1"));
    assertSays(
        1, "line 20001, column 1", project(comments + "base = 'a'\n" + comments + "base = 'b'"));
  }

  @Test
  void anOptionOfAMillionDigits() throws IOException {
    Run run = project("[options]\nresource-limit = '" + "7".repeat(1_000_000) + "'");
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains("--resource-limit takes a whole number up to"));
  }
}
