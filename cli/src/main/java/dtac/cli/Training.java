package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.service.project.FileSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs typical commands on the examples, so that the launcher can archive the classes they load.
 */
public final class Training {
  private Training() {}

  /** The one argument is the folder of the examples. */
  public static void main(String[] args) throws IOException {
    PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    for (Path example : FileSet.dafnyFilesIn(Path.of(args[0]))) {
      Main.run(List.of("verify", example.toString()), quiet, quiet);
    }
    Main.run(
        List.of("verify", Path.of(args[0], "project", "dfyconfig.toml").toString()), quiet, quiet);
    trainCache(quiet);
    String small = Path.of(args[0], "lemma-length.dfy").toString();
    Main.run(List.of("verify", "--each", "--format=json", small), quiet, quiet);
    Main.run(
        List.of(
            "verify",
            "--extract-counterexample",
            "--format=json",
            Path.of(args[0], "bugs").toString(),
            small),
        quiet,
        quiet);
    Main.run(List.of("goals", "--format=json", small), quiet, quiet);
    Main.run(List.of("apply", small, "-t", "assert-I(n >= 0)"), quiet, quiet);
    String safer = Path.of(args[0], "safer.dfy").toString();
    Main.run(
        List.of("apply", safer, "--script", Path.of(args[0], "safer.steps").toString()),
        quiet,
        quiet);
    Main.run(List.of("map", "--format=json", small), quiet, quiet);
    System.setIn(new ByteArrayInputStream("assert-I(n >= 0)\n:reload\n:undo\n".getBytes(UTF_8)));
    Main.run(List.of("repl", "--format=json", small), quiet, quiet);
  }

  /** Fills a cache, and uses it after an edit to a body and after one to a signature. */
  private static void trainCache(PrintStream quiet) throws IOException {
    Path folder = Files.createTempDirectory("dtac-training");
    Path file = folder.resolve("cached.dfy");
    String text =
        "module M { class C { var n: int } function F(x: int): int { x } lemma L(x: int) { assume x > 0; } lemma W() ensures F(1) == 2 {} }";
    for (String version :
        List.of(
            text,
            text.replace("> 0", "> 1"),
            text.replace("{ x }", "{ -x }"),
            text.replace("W()", "V()"))) {
      Files.writeString(file, version);
      Main.run(List.of("verify", "--cache", folder.toString(), file.toString()), quiet, quiet);
    }
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    }
  }
}
