package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.cli.batch.Batch;
import dtac.cli.batch.BatchWorker;
import dtac.cli.batch.WorkerProcess;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class BatchTest {
  /** A worker whose programs are the names of what to do. */
  public static final class Faulty {
    private static volatile boolean strained;

    public static void main(String[] args) {
      BatchWorker.serve(System.in, System.out, () -> strained, (name, progress) -> act(name));
    }

    private static Batch.Answer act(String name) {
      if (strained) {
        return new Batch.Answer(ExitCode.OPEN, name + " starved\n");
      }
      switch (name) {
        case "greedy" -> strained = true;
        case "crash" -> Runtime.getRuntime().halt(134);
        case "hang" -> new Semaphore(0).acquireUninterruptibly();
        case "hoard" -> name += new long[Integer.MAX_VALUE - 8].length;
        case "chatter" -> System.out.println("something that a library prints");
        default -> {}
      }
      return new Batch.Answer(ExitCode.OK, name + " answered\n");
    }

    private Faulty() {}
  }

  private static List<String> run(Duration patience, int exitCode, String... programs) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    Batch batch =
        new Batch(
            WorkerProcess.command(Faulty.class.getName(), List.of(), 1),
            3,
            patience,
            lost ->
                new Batch.Answer(
                    ExitCode.of(lost), lost.file() + " " + lost.outcome().verdict() + "\n"));
    Console console =
        new Console(new PrintStream(out, true, UTF_8), err, Console.Format.JSON, false, false);
    assertEquals(exitCode, batch.run(List.of(programs), console));
    return out.toString(UTF_8).lines().sorted().toList();
  }

  @Test
  void crashOrExhaustedHeapCostsItsProgramAlone() {
    assertEquals(
        List.of(
            "a answered", "b answered", "c answered", "crash internal-error", "hoard unsupported"),
        run(Duration.ofMinutes(1), ExitCode.CANNOT_JUDGE, "a", "crash", "b", "hoard", "c"));
  }

  @Test
  void hangCostsItsProgramAlone() {
    assertEquals(
        List.of("a answered", "hang internal-error"),
        run(Duration.ofSeconds(3), ExitCode.CANNOT_JUDGE, "hang", "a"));
  }

  @Test
  void strayOutputOfTheWorkerIsNoAnswer() {
    assertEquals(List.of("chatter answered"), run(Duration.ofMinutes(1), ExitCode.OK, "chatter"));
  }

  @Test
  void noProgramSuffersFromAnotherThatStrainsTheSolver() {
    assertEquals(
        List.of("a answered", "b answered", "c answered", "d answered", "greedy answered"),
        run(Duration.ofMinutes(1), ExitCode.OK, "greedy", "a", "b", "c", "d"));
  }
}
