package dtac.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.cli.logs.Logs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running {@link BatchWorker}, seen from outside. */
public final class WorkerProcess implements AutoCloseable {
  /** What can come of waiting for a worker. */
  sealed interface Event {}

  record Progress(int program) implements Event {}

  record Done(int program, Batch.Answer answer) implements Event {}

  record Ended(int status) implements Event {
    /** The JVM's status under {@code ExitOnOutOfMemoryError}. */
    boolean outOfMemory() {
      return status == 3;
    }
  }

  record Silent() implements Event {}

  private final Process process;
  private final PrintStream requests;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();

  private WorkerProcess(Process process) {
    this.process = process;
    this.requests = new PrintStream(process.getOutputStream(), true, UTF_8);
  }

  /** The command for a JVM like this one, with 1 GB of heap for each core. */
  public static List<String> command(String main, List<String> arguments, int cores) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx" + cores + "g",
            // A larger first heap in JAVA_TOOL_OPTIONS would stop the JVM; 0 is its own choice.
            "-Xms0",
            "-Xmn128m",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "-Xlog:disable"));
    if (arguments.contains("verify")) {
      // As in the launcher: one pass over each program gains less from inlining than that costs.
      command.addAll(List.of("-XX:C1MaxInlineSize=10", "-XX:C1MaxInlineLevel=3"));
    }
    if (!choosesCollector()) {
      command.add(cores > 2 ? "-XX:+UseParallelGC" : "-XX:+UseSerialGC");
    }
    if (Runtime.version().feature() >= 24) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    String archive = System.getProperty("dtac.archive");
    if (archive != null) {
      command.add("-XX:SharedArchiveFile=" + archive);
    }
    StringTokenizer own = new StringTokenizer(System.getenv().getOrDefault("DTAC_JAVA_OPTS", ""));
    while (own.hasMoreTokens()) {
      command.add(own.nextToken());
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
    command.addAll(arguments);
    return command;
  }

  /** The JVM refuses two collectors. A file of options may name one. */
  private static boolean choosesCollector() {
    Pattern choice =
        Pattern.compile(
            "Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC|-XX:(\\+AggressiveHeap|VMOptionsFile=|Flags=)|(^|\\s)@");
    return Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "DTAC_JAVA_OPTS")
        .anyMatch(name -> choice.matcher(System.getenv().getOrDefault(name, "")).find());
  }

  /** The same for dtac itself. */
  public static List<String> command(List<String> arguments, int cores) {
    return command("dtac.cli.Main", arguments, cores);
  }

  /** What the worker prints besides its answers goes to {@code noise}. */
  static WorkerProcess start(List<String> command, PrintStream noise) {
    WorkerProcess worker;
    try {
      ProcessBuilder builder = new ProcessBuilder(command);
      worker = new WorkerProcess(builder.redirectError(ProcessBuilder.Redirect.INHERIT).start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Thread reader = new Thread(() -> worker.read(noise), "dtac-worker-reader");
    reader.setDaemon(true);
    reader.start();
    return worker;
  }

  /** If the worker is gone, {@link #next} says so. */
  void send(int program, String file) {
    requests.println(program + " " + BatchWorker.encode(file));
  }

  /** The next event, or {@link Silent} at the deadline, a time of {@link System#nanoTime}. */
  Event next(long deadline) {
    try {
      Event event = events.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      return event == null ? new Silent() : event;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private void read(PrintStream noise) {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] words = line.split(" ", -1);
        if (words.length == 2 && words[0].equals(BatchWorker.PROGRESS)) {
          events.add(new Progress(Integer.parseInt(words[1])));
        } else if (words.length == 6 && words[0].equals(BatchWorker.DONE)) {
          Batch.Answer answer =
              new Batch.Answer(
                  Integer.parseInt(words[2]),
                  BatchWorker.decode(words[3]),
                  Logs.decode(BatchWorker.decode(words[4])));
          events.add(new Done(Integer.parseInt(words[1]), answer));
        } else {
          noise.println(line);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      process.destroyForcibly();
    }
    events.add(new Ended(process.onExit().join().exitValue()));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
