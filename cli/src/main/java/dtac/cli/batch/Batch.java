package dtac.cli.batch;

import dtac.cli.logs.LogWriter;
import dtac.cli.logs.Logs;
import dtac.cli.logs.TerminalProgress;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.service.options.InputException;
import dtac.service.report.Faults;
import dtac.service.report.Report;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs many programs in a worker process, several at a time. If the worker dies or hangs, those
 * that it had are tried again at the end, each in a worker of its own, so that only the guilty one
 * is lost.
 *
 * @param command starts a process that runs {@link BatchWorker}
 * @param window how many programs the worker has at a time
 * @param patience how long a program may go without progress
 * @param lost the answer for a program that ends its worker
 * @param showsProgress whether a terminal gets a line that counts the answers
 */
public record Batch(
    List<String> command,
    int window,
    Duration patience,
    Function<Report, Answer> lost,
    boolean showsProgress) {
  /** One that shows no progress. */
  public Batch(List<String> command, int window, Duration patience, Function<Report, Answer> lost) {
    this(command, window, patience, lost, false);
  }

  /** What to print for one program. */
  public record Answer(int exitCode, String text, Logs logs) {
    public Answer(int exitCode, String text) {
      this(exitCode, text, Logs.NONE);
    }

    public Answer with(Logs logged) {
      return new Answer(exitCode, text, logged);
    }
  }

  /** Prints each answer as it comes, and returns the combined exit code. */
  public int run(List<String> programs, Console console) {
    LogWriter writer = new LogWriter();
    Run run;
    try (TerminalProgress counter = TerminalProgress.on(console.err(), showsProgress)) {
      counter.begin(programs.size(), "programs");
      run = new Run(programs, console, counter);
      answerAll(programs, run);
    }
    writer.write(Logs.merge(run.logs), console);
    return run.exitCode;
  }

  private void answerAll(List<String> programs, Run run) {
    Deque<Integer> suspects = new ArrayDeque<>();
    Deque<Integer> waiting = new ArrayDeque<>(IntStream.range(0, programs.size()).boxed().toList());
    while (!waiting.isEmpty()) {
      suspects.addAll(run.feedWorker(waiting, window).programs());
    }
    while (!suspects.isEmpty()) {
      Loss loss = run.feedWorker(new ArrayDeque<>(List.of(suspects.remove())), 1);
      for (int program : loss.programs()) {
        run.print(lost.apply(loss.report(programs.get(program))));
      }
    }
  }

  /** The programs that a worker left unanswered, and why. */
  private record Loss(List<Integer> programs, Report.Outcome outcome, String reason) {
    Report report(String file) {
      String kind = outcome == Report.Outcome.UNSUPPORTED ? "limit" : "internal-error";
      return Report.about(file, outcome, kind, reason);
    }
  }

  private final class Run {
    private final List<String> programs;
    private final Console console;
    private final TerminalProgress counter;
    private final List<Logs> logs = new ArrayList<>();
    private int exitCode = ExitCode.OK;

    Run(List<String> programs, Console console, TerminalProgress counter) {
      this.counter = counter;
      this.programs = programs;
      this.console = console;
    }

    /** Feeds one worker until nothing is waiting or the worker is lost. */
    Loss feedWorker(Deque<Integer> waiting, int atOnce) {
      Map<Integer, Long> deadlines = new LinkedHashMap<>();
      try (WorkerProcess worker = WorkerProcess.start(command, console.err())) {
        while (!waiting.isEmpty() || !deadlines.isEmpty()) {
          while (!waiting.isEmpty() && deadlines.size() < atOnce) {
            int program = waiting.remove();
            worker.send(program, programs.get(program));
            deadlines.put(program, nextDeadline());
          }
          WorkerProcess.Event event = worker.next(Collections.min(deadlines.values()));
          if (event instanceof WorkerProcess.Progress progress) {
            deadlines.replace(progress.program(), nextDeadline());
          } else if (event instanceof WorkerProcess.Done done) {
            deadlines.remove(done.program());
            print(done.answer());
          } else {
            return loss(List.copyOf(deadlines.keySet()), event);
          }
        }
      }
      return new Loss(List.of(), Report.Outcome.INTERNAL_ERROR, "");
    }

    private Loss loss(List<Integer> unanswered, WorkerProcess.Event event) {
      if (event instanceof WorkerProcess.Ended ended && ended.outOfMemory()) {
        String reason = Faults.describe(new OutOfMemoryError());
        return new Loss(unanswered, Report.Outcome.UNSUPPORTED, reason);
      }
      String reason =
          event instanceof WorkerProcess.Ended ended
              ? "the worker process ended with status " + ended.status()
              : "no progress in " + patience.toSeconds() + " seconds";
      return new Loss(unanswered, Report.Outcome.INTERNAL_ERROR, "internal error: " + reason);
    }

    private long nextDeadline() {
      return System.nanoTime() + patience.toNanos();
    }

    void print(Answer answer) {
      exitCode = ExitCode.combine(exitCode, answer.exitCode());
      logs.add(answer.logs());
      counter.advance();
      counter.around(
          () -> {
            console.out().print(answer.text());
            console.out().flush();
          });
      // Nobody reads on, as after "| head".
      if (console.out().checkError()) {
        throw new InputException("standard output is closed");
      }
    }
  }
}
