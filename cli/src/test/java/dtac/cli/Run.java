package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.cli.batch.WorkerProcess;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a command line did. */
record Run(int exitCode, String out, String err) {
  static Run dtac(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            Stream.of(arguments).map(Object::toString).toList(),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The command that runs dtac in a JVM of its own. */
  static List<String> command(Object... arguments) {
    List<String> words = Stream.of(arguments).map(Object::toString).toList();
    return WorkerProcess.command(words, 1);
  }

  /** Runs in a JVM of its own, with further variables. The folder takes a scratch file. */
  static Run apart(Path folder, Map<String, String> environment, Object... arguments)
      throws IOException, InterruptedException {
    Path err = Files.createTempFile(folder, "err", null);
    ProcessBuilder builder = new ProcessBuilder(command(arguments)).redirectError(err.toFile());
    // The variables may choose another collector.
    builder.command().removeIf(word -> word.endsWith("GC"));
    builder.environment().putAll(environment);
    Process dtac = builder.start();
    String out = new String(dtac.getInputStream().readAllBytes(), UTF_8);
    return new Run(dtac.waitFor(), out, Files.readString(err));
  }

  /** A file of {@code examples/}, from the module's folder or the project's. */
  static Path example(String name) {
    return Path.of(Files.isDirectory(Path.of("examples")) ? "examples" : "../examples", name);
  }

  static Path write(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  List<JsonObject> jsonLines() {
    return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  /** The one line of output. */
  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  String verdict() {
    return json().get("verdict").getAsString();
  }

  /** The given fields of each object in a list of the output, with colons between. */
  List<String> each(String list, String... fields) {
    return json().getAsJsonArray(list).asList().stream()
        .map(item -> Stream.of(fields).map(f -> item.getAsJsonObject().get(f).getAsString()))
        .map(values -> String.join(":", values.toList()))
        .toList();
  }
}
