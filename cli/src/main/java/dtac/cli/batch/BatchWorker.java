package dtac.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.cli.print.ExitCode;
import dtac.service.report.Faults;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/**
 * The worker's side of a {@link Batch}. It reads lines {@code PROGRAM FILE}, works on all that it
 * has at once, and prints lines {@code @progress PROGRAM} and {@code @done PROGRAM CODE TEXT LOGS
 * .}, whose dot shows that the line is whole. Files and texts are in Base64.
 */
public final class BatchWorker {
  static final String PROGRESS = "@progress";
  static final String DONE = "@done";

  private BatchWorker() {}

  /**
   * Serves until the input ends, as it does when the batch is killed.
   *
   * @param job answers for a file, and runs its second argument now and then to show progress
   * @param strained whether a program has hampered the others; their answers are then withheld
   */
  public static int serve(
      InputStream in,
      PrintStream out,
      BooleanSupplier strained,
      BiFunction<String, Runnable, Batch.Answer> job) {
    Executor threads = Executors.newCachedThreadPool(BatchWorker::newThread);
    BufferedReader requests = new BufferedReader(new InputStreamReader(in, UTF_8));
    AtomicInteger received = new AtomicInteger();
    try {
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        String[] words = line.split(" ", 2);
        received.incrementAndGet();
        threads.execute(
            () -> {
              Batch.Answer answer =
                  job.apply(decode(words[1]), () -> out.println(PROGRESS + " " + words[0]));
              if (strained.getAsBoolean() && received.get() > 1) {
                Runtime.getRuntime().halt(1);
              }
              String code = Integer.toString(answer.exitCode());
              out.println(
                  String.join(
                      " ",
                      DONE,
                      words[0],
                      code,
                      encode(answer.text()),
                      encode(answer.logs().encoded()),
                      "."));
            });
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ExitCode.OK;
  }

  /** A job that throws ends the process, so that the batch need not wait for its answer. */
  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "dtac-program");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (dead, fault) -> {
          System.err.println("dtac: " + Faults.describe(fault));
          Runtime.getRuntime().halt(1);
        });
    return thread;
  }

  static String encode(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  public static String decode(String word) {
    return new String(Base64.getDecoder().decode(word), UTF_8);
  }
}
