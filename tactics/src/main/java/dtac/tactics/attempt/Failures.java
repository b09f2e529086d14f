package dtac.tactics.attempt;

import dtac.tactics.code.Inapplicable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;

/** Keeps the reason of the attempt that came furthest, to explain a step without an outcome. */
public final class Failures {
  public static final String NO_GOAL = "it needs an open goal";

  private int progress = -1;
  private int weight;
  private String reason = "it has no outcome";
  private List<String> callers = List.of();

  /** Records a failure, and gives no outcome. */
  public <T> LazySeq<T> fail(Env env, String why) {
    int itsWeight = weight(env, why);
    if (env.progress() > progress || (env.progress() == progress && itsWeight > weight)) {
      progress = env.progress();
      weight = itsWeight;
      reason = why;
      callers = env.scope().callers();
    }
    return LazySeq.empty();
  }

  /** What fails without a goal fails everywhere, and a goal of another kind is the least news. */
  private static int weight(Env env, String why) {
    if (why.equals(NO_GOAL)) {
      return 0;
    }
    return !env.pass().dependsOnGoal() ? 3 : why.contains("`?error") ? 1 : 2;
  }

  /** Runs an action when its first outcome is asked for, and records it if it does not apply. */
  public <T> LazySeq<T> attempt(Env env, Supplier<LazySeq<T>> action) {
    return LazySeq.later(
        () -> {
          try {
            return action.get();
          } catch (Inapplicable e) {
            return fail(env, e.reason());
          }
        });
  }

  /** An attempt that has got past the failures so far, so that its own come first. */
  public Env recovered(Env env) {
    return env.advanced(Math.max(env.progress(), progress + 1));
  }

  public String reason() {
    List<String> innermostFirst = new ArrayList<>(new LinkedHashSet<>(callers));
    Collections.reverse(innermostFirst);
    return callers.isEmpty()
        ? reason
        : reason + " (in " + String.join(", in ", innermostFirst) + ")";
  }
}
