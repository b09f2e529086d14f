package dtac.cli.lsp.open;

import dtac.front.source.UnsupportedException;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.editing.MemberProofs;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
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
public record Backend(Service service, ProofRules rules, Function<List<String>, Plan> planner) {

  /**
   * The plan of a project, given one of its files, or that of a file without one. It has no roots:
   * each saved file counts as a library, and so is verified only while it is open.
   */
  Plan plan(@Nullable Path project, Path file) {
    if (project == null) {
      return planner.apply(List.of());
    }
    try {
      return planner.apply(List.of(project.toString())).withRootsAsLibraries();
    } catch (InputException perhapsEmpty) {
      // None of its files may be saved yet.
      return planner.apply(List.of(project.toString(), file.toString())).withRootsAsLibraries();
    }
  }

  /** One line for the user about an exception of the service, or a fault of dtac. */
  public String describe(Throwable fault) {
    boolean isUsers =
        fault instanceof InputException
            || fault instanceof Rejection
            || fault instanceof TacticException
            || fault instanceof UnsupportedException;
    return isUsers ? String.valueOf(fault.getMessage()) : Faults.describe(fault);
  }

  /** For work on a snapshot that resolves. */
  public MemberProofs proofs(Snapshot snapshot) {
    return new MemberProofs(service, snapshot.plan(), rules, snapshot.workspace());
  }
}
