package dtac.cli.lsp;

import dtac.front.source.UnsupportedException;
import dtac.service.Project;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.project.ProjectFile;
import dtac.service.report.Faults;
import dtac.service.report.Rejection;
import dtac.tactics.language.TacticException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The service, as the command line has set it up for the server.
 *
 * @param planner gives the plan for some files and project files
 */
record Backend(Service service, ProofRules rules, Function<List<String>, Plan> planner) {
  /** The project file that has this file, which need not exist; null if there is none. */
  @Nullable Path projectOf(Path file) {
    ProjectFile project = ProjectFile.of(file);
    return project == null ? null : project.path();
  }

  /**
   * The plan of a project, given one of its files, or that of a file without one. It has no roots:
   * each saved file counts as a library, and so is verified only while it is open.
   */
  Plan plan(@Nullable Path project, Path file) {
    Plan plan =
        planner.apply(project == null ? List.of() : List.of(project.toString(), file.toString()));
    service.requireRightLibraries(plan, new Control());
    return plan.withRootsAsLibraries();
  }

  /** One line for the user about an exception of the service, or a fault of dtac. */
  String describe(Throwable fault) {
    boolean isUsers =
        fault instanceof InputException
            || fault instanceof Rejection
            || fault instanceof TacticException
            || fault instanceof UnsupportedException;
    return isUsers ? String.valueOf(fault.getMessage()) : Faults.describe(fault);
  }

  /** For steps on a snapshot that resolves. */
  Project project(Snapshot snapshot) {
    return service.open(snapshot.plan(), snapshot.workspace(), rules);
  }
}
