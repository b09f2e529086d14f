package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wrong or outdated programs that the editing commands could take for verified. */
class NotVerifiedTest {
  private static final String LOOP =
      """
      method Twice(n: nat) returns (r: int) {
        r := 0;
        for i := 0 to n { r := r + 2; }
        assert r == %d * n;
      }
      """;

  @TempDir Path folder;

  private int prove(String program, String... options) throws IOException {
    Path file = Run.write(folder, "a.dfy", program);
    return Run.dtac(Stream.concat(Stream.of("prove", file), Stream.of(options)).toArray())
        .exitCode();
  }

  @Test
  void aFilterOnLinesKeepsItsCheck() throws IOException {
    assertEquals(0, prove(LOOP.formatted(2), "--filter-position=a.dfy:4"));
    assertEquals(4, prove(LOOP.formatted(5), "--filter-position=a.dfy:4"));
  }

  @Test
  void aCallerThatTheFilterLeavesOutMustMeetANewPrecondition() throws IOException {
    String program =
        "class C { var f: int } method {:private} Read(c: C?) { print c.f; } method Use() { Read(%s); }";
    assertEquals(4, prove(program.formatted("null"), "--filter-symbol=Read"));
    assertEquals(
        0, prove(program.replace("Read(%s)", "var c := new C; Read(c)"), "--filter-symbol=Read"));
  }

  @Test
  void searchAddsNoContradictoryPrecondition() throws IOException {
    String program =
        "class C { var f: int } method {:private} Unused() { var c: C? := null; print c.f; }";
    for (String strategy : List.of("guess", "null-safety", "best-first")) {
      assertEquals(4, prove(program, "--strategy", strategy, "--budget", "4"), strategy);
    }
  }

  @Test
  void aResultIsNotVerifiedIfAnIncludedFileChangesMeanwhile() throws IOException {
    Path file = Run.write(folder, "a.dfy", "include \"b.dfy\"\n" + LOOP.formatted(2));
    for (List<String> command :
        List.of(
            List.of("prove", file.toString()),
            List.of("apply", file.toString(), "-t", "infer-proof"))) {
      Path included = Run.write(folder, "b.dfy", "const k := 1");
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      // Both commands print a line between reading and their verdict.
      PrintStream editing =
          new PrintStream(output, true, UTF_8) {
            @Override
            public void println(@Nullable String line) {
              try {
                Files.writeString(included, "const k := 2");
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              super.println(line);
            }
          };
      assertEquals(4, Main.run(command, editing, editing), output.toString(UTF_8));
      assertTrue(
          output.toString(UTF_8).contains("b.dfy has changed since dtac read it"),
          output.toString(UTF_8));
    }
  }
}
