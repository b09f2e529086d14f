package dtac.tactics.attempt;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.syntax.Spec;
import dtac.mapping.Goal;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Gap;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One try of a step: on one of the goals that were open when it started or, last, on none. The
 * goals are not computed until something asks.
 */
public final class Pass {
  private final SharedWork work;
  private final Draft draft;
  private final int index;
  private boolean consulted;

  public Pass(SharedWork work, Draft draft, int index) {
    this.work = work;
    this.draft = draft;
    this.index = index;
  }

  public StepLimits limits() {
    return work.limits();
  }

  /** The draft that the goals are of. */
  public Draft draft() {
    return draft;
  }

  public List<Goal> goals() {
    return work.verify(draft).goals();
  }

  /** Null on the last try. */
  public @Nullable Goal goal() {
    consulted = true;
    List<Goal> goals = goals();
    return index < goals.size() ? goals.get(index) : null;
  }

  public Goal requireGoal() {
    Goal goal = goal();
    if (goal == null) {
      throw new Inapplicable(Failures.NO_GOAL);
    }
    return goal;
  }

  /** Whether the next try could give anything else. */
  public boolean dependsOnGoal() {
    return consulted && goal() != null;
  }

  /** Where a span of the goal is in a later draft; null if its file may not be edited. */
  public @Nullable Place follow(Span span, Draft now) {
    String file = span.source().name();
    return draft.files().contains(file)
        ? now.follow(Place.at(draft, file, Place.Kind.TOKEN, span.centre()))
        : null;
  }

  /** Where the goal is reported, then the clauses and other places that it refers to. */
  public List<Place> places(Draft now) {
    Goal goal = goal();
    List<Span> spans = new ArrayList<>();
    if (goal != null) {
      spans.add(goal.span());
      goal.obligation().related().forEach(related -> spans.add(related.span()));
    }
    return spans.stream().map(span -> follow(span, now)).filter(Objects::nonNull).toList();
  }

  /** Where the goal is reported, in a later draft. */
  public Place place(Draft now) {
    Span span = requireGoal().span();
    Place place = follow(span, now);
    if (place == null) {
      throw Targets.refusal("the goal", span.source().name(), draft);
    }
    return place;
  }

  /** The gap at which the goal must hold; null without a goal, and for a check inside a clause. */
  public @Nullable Gap gap(Draft now) {
    Goal goal = goal();
    Place place = goal == null ? null : follow(goal.span(), now);
    Sites.Site site = place == null ? null : Sites.locate(place);
    if (goal == null || place == null || site == null) {
      return null;
    }
    Block.Item item = site.gap().next();
    boolean atEndOfBody =
        goal.kind() == ObligationKind.INVARIANT_MAINTAINED
            || goal.kind() == ObligationKind.FORALL_POSTCONDITION;
    List<Spec> clauses = item == null ? null : Trees.specs(Trees.unlabelled(item.node()));
    if (clauses != null
        && !Context.isClaim(goal)
        && clauses.stream()
            .anyMatch(c -> c.span().start() <= place.start() && place.start() < c.span().end())) {
      return null;
    }
    return atEndOfBody && item != null && !item.blocks().isEmpty()
        ? item.blocks().get(0).last()
        : site.gap();
  }
}
