package dtac.cli;

import dtac.cli.ProgramOptions.Setup;
import dtac.cli.plan.Plan;
import dtac.mapping.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Verifies the libraries that are projects. Asked again, it checks only what has changed. */
final class LibraryChecks {
  private final Map<@Nullable Path, Workspace> known = new HashMap<>();

  /** The report for a program, if one of its libraries is not right. */
  synchronized @Nullable Report failure(String name, Plan plan, Runnable progress) {
    return failure(name, plan, progress, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private @Nullable Report failure(String name, Plan plan, Runnable progress, Set<Plan> done) {
    for (Plan library : plan.dependencies()) {
      if (done.add(library)) {
        Report failure = failure(name, library, progress, done);
        failure = failure != null ? failure : ownFailure(name, library, progress);
        if (failure != null) {
          return failure;
        }
      }
    }
    return null;
  }

  private @Nullable Report ownFailure(String name, Plan library, Runnable progress) {
    Setup setup = new Setup(library);
    Workspace earlier = known.get(library.project());
    Workspace workspace =
        earlier != null && setup.isThatOf(earlier) ? earlier.reload() : setup.open();
    known.put(library.project(), workspace);
    Report report = Report.of(name, workspace);
    report =
        setup.judge(
            workspace.isResolved()
                ? report.with(workspace.verify(member -> progress.run()))
                : report);
    if (report.exitCode() == ExitCode.OK) {
      return null;
    }
    List<Message> errors = new ArrayList<>(report.errors());
    errors.add(
        Message.aboutFile(
            "input",
            "the library "
                + library.project()
                + " does not verify; --dont-verify-dependencies trusts it"));
    Report.Outcome outcome =
        report.exitCode() == ExitCode.CANNOT_JUDGE ? report.outcome() : Report.Outcome.UNREADABLE;
    return new Report(name, outcome, errors, report.warnings(), "", 0);
  }

  /** The files that it has read so far. */
  synchronized List<Path> files() {
    return known.values().stream()
        .flatMap(library -> library.sources().stream())
        .map(source -> Path.of(source.name()))
        .toList();
  }
}
