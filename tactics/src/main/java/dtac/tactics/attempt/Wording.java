package dtac.tactics.attempt;

import dtac.front.obligation.ObligationKind;
import dtac.mapping.Goal;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Sites;
import java.util.Locale;
import java.util.Map;

/** The names of goals. */
public final class Wording {
  /** What the paper and the Dafny of its time say. */
  private static final Map<String, ObligationKind> OLD =
      Map.of(
          "target object may be null", ObligationKind.NULL_TARGET,
          "array may be null", ObligationKind.NULL_TARGET,
          "a precondition for this call might not hold", ObligationKind.PRECONDITION,
          "a postcondition might not hold on this return path", ObligationKind.POSTCONDITION,
          "assertion violation", ObligationKind.ASSERTION,
          "possible violation of function precondition", ObligationKind.FUNCTION_PRECONDITION,
          "this loop invariant might not hold on entry", ObligationKind.INVARIANT_ENTRY,
          "this loop invariant might not be maintained by the loop",
              ObligationKind.INVARIANT_MAINTAINED);

  private Wording() {}

  /** Whether a text is the id of a goal's kind or one of its messages. */
  public static boolean isCalled(Goal goal, String text) {
    String name = text.toLowerCase(Locale.ROOT);
    name = name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    return name.equals(goal.kind().id())
        || name.equalsIgnoreCase(goal.message())
        || OLD.get(name) == goal.kind();
  }

  public static String describe(Goal goal, Draft draft) {
    return Sites.lineOf(draft, goal.span()) + ": " + goal.message();
  }
}
