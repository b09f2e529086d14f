package dtac.mapping;

import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.List;

/**
 * The verdicts on a snapshot, and the work that they took.
 *
 * @param members the declarations that are to be verified, in source order
 * @param goals those that are open, in source order
 */
public record Verification(List<MemberResult> members, List<Goal> goals) {
  /** Whether every VC was generated and proved. */
  public boolean isVerified() {
    return members.stream().allMatch(MemberResult::isVerified);
  }

  /** The constructs that kept declarations from being checked. */
  public List<Diagnostic> unsupported() {
    List<Diagnostic> found = new ArrayList<>();
    for (MemberResult member : members) {
      Diagnostic reason = member.unsupported();
      if (reason != null && !found.contains(reason)) {
        found.add(reason);
      }
    }
    return found;
  }

  /** How many VCs went to the solver for this snapshot. */
  public int checked() {
    return members.stream().mapToInt(MemberResult::checked).sum();
  }

  /** How many verdicts come from earlier snapshots. */
  public int reused() {
    return members.stream().mapToInt(MemberResult::reused).sum();
  }

  /** The declarations that were lowered for this snapshot. */
  public List<Id> loweredMembers() {
    return members.stream().filter(MemberResult::lowered).map(MemberResult::id).toList();
  }

  /** The declarations of which some VC went to the solver for this snapshot. */
  public List<Id> checkedMembers() {
    return members.stream().filter(member -> member.checked() > 0).map(MemberResult::id).toList();
  }
}
