package dtac.tactics.engine;

import dtac.tactics.code.Inapplicable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** Keeps the reason of the attempt that came furthest, to explain a step without an outcome. */
final class Failures {
  static final String NO_GOAL = "it needs an open goal";

  private int progress = -1;
  private boolean conclusive;
  private String reason = "it has no outcome";

  /** Records a failure, and gives no outcome. */
  <T> LazySeq<T> fail(Env env, String why) {
    // What fails without a goal fails everywhere, which says more than a failure at one goal.
    boolean everywhere = !why.equals(NO_GOAL) && !env.pass().dependsOnGoal();
    if (env.progress() > progress || (env.progress() == progress && everywhere && !conclusive)) {
      progress = env.progress();
      conclusive = everywhere;
      List<String> callers = env.scope().callers();
      reason =
          callers.isEmpty() ? why : why + " (in " + String.join(", in ", reversed(callers)) + ")";
    }
    return LazySeq.empty();
  }

  /** Runs an action when its first outcome is asked for, and records it if it does not apply. */
  <T> LazySeq<T> attempt(Env env, Supplier<LazySeq<T>> action) {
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
  Env recovered(Env env) {
    return env.advanced(Math.max(env.progress(), progress + 1));
  }

  String reason() {
    return reason;
  }

  private static List<String> reversed(List<String> names) {
    List<String> copy = new ArrayList<>(names);
    Collections.reverse(copy);
    return copy;
  }
}
