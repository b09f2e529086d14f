package dtac.tactics;

import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a goal is, wherever an edit has moved it. */
public record GoalKey(
    Id member, ObligationKind kind, @Nullable String property, List<String> parts) {
  public static GoalKey of(Goal goal) {
    return new GoalKey(
        goal.member(),
        goal.kind(),
        goal.property(),
        goal.obligation().related().stream().map(each -> each.span().text()).toList());
  }
}
