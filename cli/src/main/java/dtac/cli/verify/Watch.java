package dtac.cli.verify;

import com.google.gson.JsonObject;
import dtac.cli.command.ProgramOptions;
import dtac.cli.logs.LogWriter;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.front.source.Source;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.files.FileStamp;
import dtac.service.files.WatchedFiles;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code --watch}: reports on a program whenever its text changes.
 *
 * <p>It polls the files by name. Unlike the system's notifications, that goes on working when a
 * file, a link or a folder is replaced, and on shared file systems.
 */
final class Watch {
  private static final long POLL_MILLIS = 40;

  /** How long the files must stand still, for a save of several moves to be over. */
  private static final long SETTLE_MILLIS = 15;

  /** A file that is missing from a folder for a while makes another program of it meanwhile. */
  private static final int PROGRAMS_KEPT = 2;

  private final Service service;
  private final Request request;
  private final ProgramOptions options;
  private final boolean verifies;
  private final Console console;
  private final Map<Plan, Workspace> programs = new LinkedHashMap<>();
  private Set<Path> watched = Set.of();
  private List<Object> reported = List.of();
  private int exitCode = ExitCode.OK;

  /** What the arguments stand for, or why they do not, and the state of the files that exist. */
  private record Look(@Nullable Plan plan, String problem, Map<Path, FileStamp> stamps) {}

  Watch(
      Service service, Request request, ProgramOptions options, boolean verifies, Console console) {
    this.service = service;
    this.request = request;
    this.options = options;
    this.verifies = verifies;
    this.console = console;
  }

  /** Runs until the thread is interrupted or the output is closed; gives the last exit code. */
  int run() {
    // A bad command line will not be mended.
    watched = Set.copyOf(options.plan(service, request).roots());
    Look handled = look();
    check(handled);
    try {
      while (!console.out().checkError()) {
        long start = System.nanoTime();
        Look now = look();
        if (now.equals(handled)) {
          // Looking through a large folder takes at most a tenth of the time.
          Thread.sleep(Math.max(POLL_MILLIS, 10 * Elapsed.millisSince(start)));
          continue;
        }
        Thread.sleep(SETTLE_MILLIS);
        if (now.equals(look())) {
          handled = now;
          check(now);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return exitCode;
  }

  private Look look() {
    Map<Path, FileStamp> stamps = new HashMap<>();
    for (Path file : watched) {
      FileStamp stamp = FileStamp.of(file);
      if (stamp != null) {
        stamps.put(file, stamp);
      }
    }
    try {
      return new Look(options.plan(service, request), "", stamps);
    } catch (InputException e) {
      return new Look(null, String.valueOf(e.getMessage()), stamps);
    }
  }

  private void check(Look look) {
    long start = System.nanoTime();
    String name = request.name();
    Plan plan = look.plan;
    if (plan == null) {
      if (isNews(List.of(look.problem))) {
        print(Report.about(name, Report.Outcome.UNREADABLE, "input", look.problem), null, start);
      }
      return;
    }
    try {
      Workspace workspace = read(plan);
      List<Message> failures = verifies ? service.libraryErrors(plan, new Control()) : List.of();
      watched.addAll(service.libraryFiles());
      List<Object> contents = contents(plan, workspace);
      contents.add(failures.stream().map(Message::headline).toList());
      if (isNews(contents)) {
        LogWriter logs = new LogWriter();
        ProgramCheck.Result result =
            new ProgramCheck(service, plan, verifies).run(name, workspace, console, event -> {});
        logs.write(result.logs(), console);
        print(result.report(), result.verification(), start);
      }
    } catch (RuntimeException | Error e) {
      if (!Thread.currentThread().isInterrupted()) {
        print(Report.of(name, e), null, start);
      }
    }
  }

  private Workspace read(Plan plan) {
    Workspace earlier = programs.get(plan);
    Workspace workspace = earlier == null ? service.load(plan) : earlier.reload();
    watched = WatchedFiles.of(workspace);
    programs.remove(plan);
    programs.put(plan, workspace);
    if (programs.size() > PROGRAMS_KEPT) {
      programs.remove(programs.keySet().iterator().next());
    }
    return workspace;
  }

  /** Equal for two readings that get the same report. */
  private static List<Object> contents(Plan plan, Workspace workspace) {
    List<Object> contents = new ArrayList<>(List.of(plan));
    for (Source source : workspace.sources()) {
      contents.add(source.text());
    }
    if (!workspace.isParsed()) {
      contents.addAll(workspace.loaded().unreadable());
      workspace.diagnostics().forEach(diagnostic -> contents.add(diagnostic.message()));
    }
    return contents;
  }

  private boolean isNews(List<Object> contents) {
    boolean news = !contents.equals(reported);
    reported = contents;
    return news;
  }

  private void print(Report untimed, @Nullable Verification verification, long start) {
    Report report = untimed.taking(Elapsed.millisSince(start));
    int checked = verification == null ? 0 : verification.checked();
    int reused = verification == null ? 0 : verification.reused();
    exitCode = ExitCode.of(report);
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.addProperty("checked", checked);
      json.addProperty("reused", reused);
      console.out().println(json);
    } else {
      String work = Phrasing.work(checked, reused) + ", ";
      String last = (verification == null ? "" : work + report.millis() + " ms. ") + "Watching...";
      console.print(report);
      console.status(last);
    }
  }
}
