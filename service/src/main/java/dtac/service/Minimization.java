package dtac.service;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.call.Control;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import dtac.tactics.minimize.Minimized;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What {@code dtac minimize} has removed, and the verdicts on the result. */
public record Minimization(Minimized hints, Conclusion conclusion) {
  /** Long enough for any program. */
  public static final Duration NO_BUDGET = Duration.ofDays(365);

  /**
   * @throws Rejection if the result has lost a proof, so that it is not written
   */
  static Report report(
      String name, Workspace before, Workspace after, Minimized hints, Control control) {
    Verification verification = after.verify();
    Set<Id> chosen = new HashSet<>(before.members());
    hints.unproved().forEach(chosen::remove);
    for (MemberResult member :
        hints.removed().isEmpty() ? List.<MemberResult>of() : verification.members()) {
      if (!member.isVerified()
          && chosen.contains(member.id())
          && control.run(() -> before.verifyOnly(List.of(member.id()))).isVerified()) {
        throw new Rejection(
            Report.about(
                name,
                Report.Outcome.FAILED,
                "minimize",
                member.id()
                    + " does not verify from scratch without the hints, so nothing is changed"));
      }
    }
    return Report.of(name, after)
        .with(verification)
        .warnedOf(
            hints.unproved().stream()
                .map(
                    id ->
                        Message.aboutFile(
                            Message.ADVICE, id + " does not verify, so its hints stay"))
                .toList());
  }
}
