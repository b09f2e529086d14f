package dtac.tactics.search;

import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.Spot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads off what a tactic has added to a member. */
final class Insertions {
  private Insertions() {}

  /**
   * New lemmas, and the statements at one place of the member. None if anything else has changed.
   */
  static List<Hint> between(MemberView member, Workspace later) {
    List<Hint> hints = new ArrayList<>();
    for (Id id : later.inSourceOrder(later.changesSince(member.workspace).touched())) {
      MemberView now = MemberView.of(later, id);
      if (now != null && !member.program().declares(id) && now.isGhostMethod()) {
        hints.add(Hint.lemma(member, id, now.span().text()));
      } else if (now != null && id.equals(member.id)) {
        Hint added = inserted(member, now.span().text());
        if (added == null) {
          return List.of();
        }
        hints.add(added);
      }
    }
    return hints;
  }

  private static @Nullable Hint inserted(MemberView member, String after) {
    String before = member.span().text();
    int front =
        (int)
            IntStream.range(0, Math.min(before.length(), after.length()))
                .takeWhile(i -> before.charAt(i) == after.charAt(i))
                .count();
    // The new text may begin like that which follows it, so the place is the last one between
    // statements.
    while (front > 0
        && "{};\n".indexOf(before.charAt(front - 1)) < 0
        && !before.startsWith("=>", front - 2)) {
      front--;
    }
    int end = after.length();
    for (int at = before.length() - 1; at >= front; at--) {
      if (!Character.isWhitespace(before.charAt(at))) {
        end = after.substring(0, end).stripTrailing().length() - 1;
        if (end < front || after.charAt(end) != before.charAt(at)) {
          return null;
        }
      }
    }
    int offset = member.span().start() + front;
    String rest = before.substring(front);
    // A place is the end of a token, or the start of a statement.
    offset +=
        front == 0 || before.charAt(front - 1) != '\n'
            ? 0
            : rest.stripLeading().startsWith("}")
                ? before.substring(0, front).stripTrailing().length() - front
                : rest.length() - rest.stripLeading().length();
    return after.substring(front, end).isBlank()
        ? null
        : Hint.statements(Spot.of(member, offset), after.substring(front, end).strip());
  }
}
