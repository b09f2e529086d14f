package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  private static final String PROGRAM =
      """
      function F(x: int): int { x + 1 }
      method Good(x: int) { assert F(x) > x; }
      method Bad(x: int) { assert x > 0; }
      """;

  @TempDir Path folder;

  @Test
  void processesShareACacheAndThenNoneLoadsZ3() throws Exception {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    String expected = Run.dtac("verify", file).out();
    Process first = verifyApart(file, "first");
    Process second = verifyApart(file, "second");
    assertEquals(expected, output(first));
    assertEquals(expected, output(second));
    assertTrue(z3Classes("first") + z3Classes("second") > 0);

    assertEquals(expected, output(verifyApart(file, "third")));
    assertEquals(0, z3Classes("third"));
  }

  @Test
  void anEditIsAMissForWhatItAffectsAlone() throws IOException {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    assertEquals(List.of("3"), failingLines(file));
    assertEquals(2, entries());
    Files.writeString(file, "// moved\n" + PROGRAM);
    assertEquals(List.of("4"), failingLines(file));
    assertEquals(2, entries());
    Files.writeString(file, PROGRAM.replace("x + 1", "x - 1"));
    assertEquals(List.of("2", "3"), failingLines(file));
    assertEquals(3, entries());
  }

  @Test
  void itsVerdictsCountAsReused() throws IOException {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    Object[] arguments = {
      "apply", file, "--cache", cache(), "-t", "assert-I(x == x)[?meth := Good]"
    };
    assertTrue(Run.dtac(arguments).out().startsWith("Loaded: 1 goal; 2 VCs checked, 0 reused"));
    assertTrue(Run.dtac(arguments).out().startsWith("Loaded: 1 goal; 0 VCs checked, 2 reused"));
  }

  @Test
  void theWorkersOfABatchUseIt() throws IOException {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    assertEquals(4, Run.dtac("verify", "--each", "--cache", cache(), file).exitCode());
    assertEquals(2, entries());
    assertEquals(List.of("3"), failingLines(file));
    assertEquals(2, entries());
  }

  @Test
  void onlyTheCommandLineNamesItAndItMustBeAFolder() throws IOException {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    Run run = Run.dtac("verify", "--cache", file, file);
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains("cannot keep a cache in"), run.err());
    Path project = Run.write(folder, "dfyconfig.toml", "[options]\ncache = \"here\"\n");
    assertEquals(1, Run.dtac("verify", project).exitCode());
  }

  private Path cache() {
    return folder.resolve("cache");
  }

  private List<String> failingLines(Path file) {
    return Run.dtac("verify", "--format=json", "--cache", cache(), file).each("errors", "line");
  }

  private long entries() throws IOException {
    try (Stream<Path> all = Files.walk(cache().resolve("v1"))) {
      return all.filter(Files::isRegularFile).count();
    }
  }

  private Process verifyApart(Path file, String log) throws IOException {
    List<String> command = new ArrayList<>(Run.command("verify", "--cache", cache(), file));
    command.add(
        command.indexOf("-Xlog:disable") + 1, "-Xlog:class+load:file=" + folder.resolve(log));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static String output(Process process) throws Exception {
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(4, process.waitFor());
    return text;
  }

  private long z3Classes(String log) throws IOException {
    List<String> loaded = Files.readAllLines(folder.resolve(log));
    assertTrue(loaded.stream().anyMatch(line -> line.contains(" dtac.cli.Main ")));
    return loaded.stream().filter(line -> line.contains(" com.microsoft.z3.")).count();
  }
}
