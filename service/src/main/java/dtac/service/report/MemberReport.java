package dtac.service.report;

import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.MemberResult;
import dtac.mapping.Vc;
import dtac.mapping.Verification;
import dtac.mapping.prove.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What verifying one declaration adds to a report.
 *
 * @param verifiedBatches how many of its bodies and contracts are proved
 * @param unsupported why it could not be checked
 */
public record MemberReport(
    boolean isVerified,
    int verifiedBatches,
    List<Failure> failures,
    @Nullable Message unsupported) {
  /** An open goal. */
  public record Failure(Message message, boolean timedOut) {}

  /** Those of all its declarations, in source order. */
  public static Map<Id, MemberReport> of(
      Verification verification, Function<Goal, Message> messages) {
    Map<Id, List<Failure>> failures = new HashMap<>();
    for (Goal goal : verification.goals()) {
      failures
          .computeIfAbsent(goal.member(), unused -> new ArrayList<>())
          .add(new Failure(messages.apply(goal), goal.timedOut()));
    }
    Map<Id, MemberReport> reports = new LinkedHashMap<>();
    for (MemberResult member : verification.members()) {
      Map<Integer, Boolean> proved = new HashMap<>();
      for (Vc vc : member.vcs()) {
        proved.merge(vc.batch(), vc.verdict() == Verdict.PROVED, Boolean::logicalAnd);
      }
      Diagnostic unsupported = member.unsupported();
      reports.put(
          member.id(),
          new MemberReport(
              member.isVerified(),
              Collections.frequency(proved.values(), true),
              failures.getOrDefault(member.id(), List.of()),
              unsupported == null ? null : Message.of(unsupported)));
    }
    return reports;
  }
}
