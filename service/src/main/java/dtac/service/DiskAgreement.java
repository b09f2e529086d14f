package dtac.service;

import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether the disk still holds the program that a version was made from. */
record DiskAgreement(Service service, Plan plan, Workspace version) {
  /**
   * A proof is about the texts that were read, so it verifies nothing once one of them has changed.
   */
  Report judge(Report report, @Nullable String changedFile) {
    if (report.outcome() != Report.Outcome.VERIFIED || (changedFile == null && hasSamePlan())) {
      return report;
    }
    String change =
        changedFile == null
            ? "the program has got other files or options"
            : changedFile + " has changed";
    Message why =
        Message.aboutFile("input", change + " since dtac read it, so the result is not verified");
    return new Report(
        report.file(), Report.Outcome.FAILED, List.of(why), report.warnings(), "", report.millis());
  }

  private boolean hasSamePlan() {
    try {
      return service.plan(plan.request()).isThatOf(version);
    } catch (InputException unreadable) {
      return false;
    }
  }
}
