package dtac.cli.repl;

import dtac.cli.print.Console;
import dtac.service.options.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The REPL on a terminal: line editing, history, completion and Ctrl-C. */
final class ReplTerminal {
  /** JLine would log a stack trace when it cannot save the history. Held, as loggers are weak. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Repl repl;
  private final Console console;
  private final Thread thread = Thread.currentThread();
  private boolean working;

  private ReplTerminal(Repl repl, Console console) {
    this.repl = repl;
    this.console = console;
  }

  /** Reads and answers lines until the user leaves. */
  static void run(Repl repl, Console console) {
    JLINE_LOG.setLevel(Level.OFF);
    // Probing for grapheme clusters would wait for the terminal, and eat what is typed ahead.
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).graphemeCluster(false).build()) {
      new ReplTerminal(repl, console).converse(terminal);
    } catch (IOException e) {
      throw new InputException("cannot use the terminal: " + e.getMessage());
    }
  }

  private void converse(Terminal terminal) {
    Completion completion = new Completion(repl);
    LineReader reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(completion)
            .completer(completion)
            .variable(LineReader.HISTORY_FILE, historyFile())
            // In Dafny, ! and \ are not about the history.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.INSERT_TAB, false)
            .build();
    terminal.handle(Terminal.Signal.INT, signal -> interrupt());
    console.out().println("Type a step, or :help. Tab completes; Ctrl-C stops a step.");
    boolean warned = false;
    while (!repl.isFinished()) {
      try {
        answer(reader.readLine("dtac> "));
        warned = false;
      } catch (UserInterruptException ignored) {
        // Ctrl-C at the prompt drops the line.
      } catch (EndOfFileException e) {
        if (warned || !repl.isUnsaved()) {
          return;
        }
        warned = true;
        console.out().println("The program is not saved: :write saves it, Ctrl-D again leaves.");
      }
    }
  }

  private void answer(String line) {
    setWorking(true);
    try {
      repl.answer(line);
    } finally {
      setWorking(false);
    }
  }

  /** An interrupt that came too late for its line must not stop the next. */
  private synchronized void setWorking(boolean working) {
    this.working = working;
    Thread.interrupted();
  }

  private synchronized void interrupt() {
    if (working) {
      thread.interrupt();
    }
  }

  private static Path historyFile() {
    String state = System.getenv("XDG_STATE_HOME");
    return state == null || state.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".local", "state", "dtac", "history")
        : Path.of(state, "dtac", "history");
  }
}
