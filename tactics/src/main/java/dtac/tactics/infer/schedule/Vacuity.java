package dtac.tactics.infer.schedule;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.tactics.infer.view.MemberView;
import java.util.List;

/** Finds preconditions that no call can meet. Under those a member verifies, whatever it does. */
public final class Vacuity {
  private static final String PROBE = " assert false; ";

  private Vacuity() {}

  /**
   * Whether a member of one version has other preconditions in a later one, and contradictory ones.
   */
  public static boolean arises(Workspace before, Workspace after) {
    return after.inSourceOrder(after.changesSince(before).touched()).stream()
        .filter(before.unplacedProgram()::declares)
        .filter(id -> after.membersOf(id.module()).contains(id))
        .filter(id -> !preconditions(before, id).equals(preconditions(after, id)))
        .anyMatch(id -> provesFalse(after, id));
  }

  private static List<String> preconditions(Workspace version, Id id) {
    return version.unplacedProgram().declaration(id) instanceof Member.Callable callable
        ? callable.contract().requires().stream().map(clause -> clause.span().text()).toList()
        : List.of();
  }

  private static boolean provesFalse(Workspace version, Id id) {
    MemberView member = MemberView.of(version, id);
    if (member == null) {
      return false;
    }
    Span body = member.body.span();
    int at = body.start() + 1;
    Workspace probed =
        HintSearch.scratch(version).step(List.of(TextEdit.insert(body.source(), at, PROBE)));
    return probed.isResolved()
        && probed.verifyOnly(List.of(id)).goals().stream()
            .noneMatch(
                goal -> at <= goal.span().centre() && goal.span().centre() < at + PROBE.length());
  }
}
