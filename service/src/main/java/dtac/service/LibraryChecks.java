package dtac.service;

import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Verifies the libraries that are projects. Asked again, it checks only what has changed. */
final class LibraryChecks {
  private final Map<@Nullable Path, Workspace> known = new HashMap<>();
  private final ProofRuntime runtime;

  LibraryChecks(ProofRuntime runtime) {
    this.runtime = runtime;
  }

  /** The report for a program, if one of its libraries is not right. */
  synchronized @Nullable Report failure(String name, Plan plan, Control control) {
    for (Plan library : plan.allDependencies()) {
      Report failure = ownFailure(name, library, control);
      if (failure != null) {
        return failure;
      }
    }
    return null;
  }

  private @Nullable Report ownFailure(String name, Plan library, Control control) {

    Workspace earlier = known.get(library.project());
    Workspace workspace =
        earlier != null && library.isThatOf(earlier)
            ? earlier.reload()
            : Workspace.open(library.roots(), Map.of(), library.options(), runtime);
    known.put(library.project(), workspace);
    Report report = Report.of(name, workspace);
    if (workspace.isResolved() && !control.verify(workspace).isVerified()) {
      report = report.with(workspace.verify());
    }
    report = library.judge(report);
    if (report.isGood()) {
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
        report.outcome() == Report.Outcome.UNSUPPORTED
            ? report.outcome()
            : Report.Outcome.UNREADABLE;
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
