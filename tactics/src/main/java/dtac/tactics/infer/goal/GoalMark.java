package dtac.tactics.infer.goal;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** What tells a check from the others of its member, in the positions of one version. */
public record GoalMark(ObligationKind kind, List<Integer> places) {
  public static GoalMark of(Obligation check) {
    return of(check, Span::centre);
  }

  /** With its positions taken back to an earlier version. */
  public static GoalMark of(Obligation check, ToIntFunction<Span> position) {
    return new GoalMark(
        check.kind(),
        Stream.concat(
                Stream.of(check.span()), check.related().stream().map(Obligation.Related::span))
            .map(position::applyAsInt)
            .toList());
  }
}
