package dtac.service;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Workspace;
import dtac.service.cost.Stabilized;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.util.Set;
import java.util.stream.Collectors;

/** What {@code dtac stabilize} has found, and the verdicts on the version with its remedies. */
public record Stabilization(Stabilized found, Conclusion conclusion) {
  /**
   * @throws Rejection if the result has lost a proof, so that it is not written
   */
  static Report report(String name, Workspace before, Workspace after) {
    Set<Id> proved =
        before.verify().members().stream()
            .filter(MemberResult::isVerified)
            .map(MemberResult::id)
            .collect(Collectors.toSet());
    for (MemberResult member : after.verify().members()) {
      if (!member.isVerified() && proved.contains(member.id())) {
        throw new Rejection(
            Report.about(
                name,
                Report.Outcome.FAILED,
                "stabilize",
                member.id()
                    + " does not verify from scratch with the remedies, so nothing is changed"));
      }
    }
    return Report.of(name, after).with(after.verify());
  }
}
