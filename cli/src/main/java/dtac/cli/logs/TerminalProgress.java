package dtac.cli.logs;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Ansi;

/** One line on a terminal that tells how far a long run is, and is gone when the run prints. */
public final class TerminalProgress implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMillis(1500);
  private static final Duration PERIOD = Duration.ofMillis(250);
  private static final String ERASE = "\r\033[K";

  private final PrintStream terminal;
  private final long start = System.nanoTime();
  private @Nullable Thread clock;
  private String things = "";
  private int total;
  private int done;
  private boolean isShown;
  private boolean isClosed;

  /** One that shows nothing until it is told to {@link #draw}. */
  TerminalProgress(PrintStream terminal) {
    this.terminal = terminal;
  }

  /**
   * One that follows the clock if it is wanted, and this process's standard error is a terminal.
   */
  public static TerminalProgress on(PrintStream err, boolean wanted) {
    TerminalProgress progress = new TerminalProgress(err);
    if (wanted) {
      Thread clock = new Thread(progress::follow, "dtac-progress");
      clock.setDaemon(true);
      progress.clock = clock;
      clock.start();
    }
    return progress;
  }

  private void follow() {
    try {
      Thread.sleep(PATIENCE.toMillis());
      while (isTerminal()) {
        draw(Duration.ofNanos(System.nanoTime() - start));
        Thread.sleep(PERIOD.toMillis());
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Java can ask only about standard input and output together, but Linux tells of each. */
  private static boolean isTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException elsewhere) {
      return Ansi.AUTO.enabled() && System.getenv("CLICOLOR_FORCE") == null;
    }
  }

  /** Begins to count so many things, which the word names in the plural. */
  public synchronized void begin(int count, String plural) {
    total = count;
    things = plural;
    done = 0;
  }

  public synchronized void advance() {
    done++;
  }

  synchronized void draw(Duration elapsed) {
    if (!isClosed) {
      String state =
          done >= total
              ? (total == 0 ? "Reading the program" : "Finishing")
              : "Verifying: " + done + " of " + total + " " + things;
      terminal.print(ERASE + state + " (" + elapsed.toSeconds() + " s)");
      terminal.flush();
      isShown = true;
    }
  }

  /** Prints something on a clean line. */
  public synchronized void around(Runnable printing) {
    if (isShown) {
      terminal.print(ERASE);
      terminal.flush();
      isShown = false;
    }
    printing.run();
  }

  @Override
  public void close() {
    around(() -> isClosed = true);
    if (clock != null) {
      clock.interrupt();
    }
  }
}
