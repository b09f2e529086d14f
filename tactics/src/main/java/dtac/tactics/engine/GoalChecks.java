package dtac.tactics.engine;

import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.attempt.Pass;
import dtac.tactics.attempt.SharedWork;
import dtac.tactics.attempt.Wording;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Place;
import java.util.ArrayList;
import java.util.List;

/** What {@code done} and {@code solves} demand of the goals of an attempt. */
record GoalChecks(SharedWork work) {
  LazySeq<Env> done(Env env) {
    Verification verification = work.verify(env.draft());
    if (verification.isVerified()) {
      return LazySeq.of(env);
    }
    List<Goal> open = verification.goals();
    return work.failures()
        .fail(
            env,
            open.isEmpty()
                ? "done: not all of the program can be checked"
                : "done: a goal is open, " + Wording.describe(open.get(0), env.draft()));
  }

  /** Lets an attempt go on if it has closed the goal of a pass and opened none. */
  LazySeq<Env> solved(Pass pass, Env end) {
    Goal own = pass.requireGoal();
    Verification now = work.verify(end.draft());
    List<List<Object>> allowed = new ArrayList<>();
    for (Goal goal : pass.goals()) {
      if (!goal.equals(own)) {
        allowed.add(identity(goal, pass, end.draft()));
      }
    }
    for (Goal goal : now.goals()) {
      if (!allowed.remove(identity(goal, new Pass(work, end.draft(), 0), end.draft()))) {
        return work.failures()
            .fail(end, "solves: a goal is left or new, " + Wording.describe(goal, end.draft()));
      }
    }
    return now.unsupported().size() > work.verify(pass.draft()).unsupported().size()
        ? work.failures().fail(end, "solves: the result cannot be checked")
        : LazySeq.of(end);
  }

  /** Equal for a goal and for the goal that it has become in a later draft. */
  private static List<Object> identity(Goal goal, Pass pass, Draft now) {
    List<Span> spans = new ArrayList<>(List.of(goal.span()));
    goal.obligation().related().forEach(related -> spans.add(related.span()));
    List<Object> identity = new ArrayList<>(List.of(goal.kind()));
    for (Span span : spans) {
      Place place = pass.follow(span, now);
      identity.add(place == null ? span.toString() : List.of(place.file(), place.start()));
    }
    return identity;
  }
}
