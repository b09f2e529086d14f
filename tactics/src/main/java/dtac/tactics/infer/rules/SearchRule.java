package dtac.tactics.infer.rules;

import dtac.front.version.Memo;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.trial.Hint;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A way to work on a goal.
 *
 * @param cost the search takes the cheapest path first, so this is higher for a rule that is slow
 *     or seldom helps
 * @param isSafe whether the goals of its first attempt are never harder than the goal, so that they
 *     can take its place
 * @param kinds {@code infer} uses the rule if it is asked for one of these
 */
public record SearchRule(
    String name, int cost, boolean isSafe, Set<Inference> kinds, Starter starter) {
  public SearchRule(String name, int cost, Set<Inference> kinds, Starter starter) {
    this(name, cost, false, kinds, starter);
  }

  /** Null if it is not wanted there, or does not apply. */
  public @Nullable Tries on(Subgoal goal, RuleContext context) {
    return kinds.stream().anyMatch(context.wanted::covers) ? starter.on(goal, context) : null;
  }

  /** Begins the work of a rule on a goal. It must be quick. */
  public interface Starter {
    /** Null if the rule does not apply. */
    @Nullable Tries on(Subgoal goal, RuleContext context);
  }

  /** The work of a rule on one goal, a piece at a time. Two calls never overlap. */
  public interface Tries {
    /** What the next piece has found, if anything; null if there is no more. */
    @Nullable List<Attempt> next(Deadline deadline);

    /** What each further piece adds to the cost. */
    default int costOfMore() {
      return 3;
    }

    /**
     * The alternatives one at a time, each of which gives hints or null. They are looked for at the
     * first call.
     */
    static Tries of(Subgoal goal, Supplier<List<Supplier<@Nullable List<Hint>>>> alternatives) {
      Memo<Iterator<Supplier<@Nullable List<Hint>>>> rest =
          new Memo<>(() -> alternatives.get().iterator());
      return deadline -> {
        while (rest.get().hasNext() && !deadline.isPast()) {
          List<Hint> hints = rest.get().next().get();
          Attempt attempt = hints == null || hints.isEmpty() ? null : goal.attempt(hints, deadline);
          if (attempt != null) {
            return List.of(attempt);
          }
        }
        return null;
      };
    }

    /** The same for statements at the goal's place. */
    static Tries ofTexts(Subgoal goal, Supplier<List<String>> texts) {
      return of(
          goal,
          () ->
              texts.get().stream()
                  .<Supplier<@Nullable List<Hint>>>map(text -> () -> List.of(goal.hint(text)))
                  .toList());
    }

    /** One piece of work. */
    static Tries once(Function<Deadline, List<Attempt>> work) {
      AtomicBoolean isDone = new AtomicBoolean();
      return deadline -> isDone.getAndSet(true) ? null : work.apply(deadline);
    }
  }
}
