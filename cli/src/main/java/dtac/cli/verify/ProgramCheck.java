package dtac.cli.verify;

import dtac.cli.logs.LogFormat;
import dtac.cli.logs.Logs;
import dtac.cli.logs.ProgressLines;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.cache.RunCache;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.service.plan.Share;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code verify} or {@code resolve} on a program, with the progress and logs that it
 * asks for.
 */
final class ProgramCheck {
  /** What it found; without a verification if there was none. */
  record Result(Report report, @Nullable Verification verification, Logs logs) {
    Result(Report report) {
      this(report, null, Logs.NONE);
    }
  }

  private final Service service;
  private final Plan plan;
  private final boolean verifies;
  private final Share shard;
  private final ProgressLines.Level level;
  private final List<String> logFormats;

  /** Null while the libraries are verified. */
  private volatile @Nullable ProgressLines progress;

  /** Refuses bad options before any work is done. */
  ProgramCheck(Service service, Plan plan, boolean verifies) {
    this(service, plan, verifies, Share.WHOLE);
  }

  ProgramCheck(Service service, Plan plan, boolean verifies, Share shard) {
    this.service = service;
    this.plan = plan;
    this.verifies = verifies;
    this.shard = shard;
    this.level = ProgressLines.Level.parse(plan.settings().get("progress"));
    this.logFormats = plan.settings().all("log-format");
    logFormats.forEach(LogFormat::parse);
  }

  /**
   * Runs on the files as they are now, with these texts as further roots. A fault is a result.
   *
   * @param cache keeps no single checks, so a run that must list them goes without it
   */
  Result load(
      String name,
      Map<Path, String> texts,
      @Nullable RunCache cache,
      Console console,
      Consumer<CallEvent> listener) {
    long start = System.nanoTime();
    Result result;
    try {
      result =
          cache != null
                  && texts.isEmpty()
                  && logFormats.isEmpty()
                  && level == ProgressLines.Level.NONE
              ? new Result(service.verify(name, plan, shard, cache, new Control(listener)))
              : run(name, service.load(plan, texts), console, listener);
    } catch (RuntimeException | Error e) {
      result = new Result(Report.of(name, e));
    }
    return new Result(
        result.report.taking(Elapsed.millisSince(start)), result.verification, result.logs);
  }

  /**
   * @param console takes the lines of progress
   * @param listener is told of the work as it goes on
   */
  Result run(String name, Workspace workspace, Console console, Consumer<CallEvent> listener) {
    if (!verifies) {
      return new Result(service.resolve(name, plan, workspace, new Control()));
    }
    Control control = new Control(listener.andThen(event -> follow(event, console)));
    Service.Checked checked = service.verify(name, plan, workspace, shard, control);
    Verification verification = checked.verification();
    return new Result(
        checked.report(),
        verification,
        verification == null ? Logs.NONE : Logs.of(logFormats, verification));
  }

  private void follow(CallEvent event, Console console) {
    ProgressLines lines = progress;
    if (event instanceof CallEvent.Verifying begun) {
      progress = new ProgressLines(level, begun.members(), console::status);
    } else if (event instanceof CallEvent.Verified done && lines != null) {
      lines.finished(done.member());
    }
  }
}
