package dtac.front.lower.check;

import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.FrameSet;
import org.jspecify.annotations.Nullable;

/**
 * What a statement or expression may do where it stands.
 *
 * @param reads what it may read; null if it may read anything
 * @param writes what it may write
 */
record CheckScope(Environment env, @Nullable FrameSet reads, WriteFrame writes, Cycle recursion) {
  /** What a call within the declaration's own cycle must do. */
  enum Cycle {
    DECREASE,
    /** In a function's postcondition, which may mention the function's own result. */
    DECREASE_OR_REPEAT,
    NONE
  }

  CheckScope in(Environment other) {
    return new CheckScope(other, reads, writes, recursion);
  }

  CheckScope reading(@Nullable FrameSet frame) {
    return new CheckScope(env, frame, writes, recursion);
  }

  CheckScope writing(WriteFrame frame) {
    return new CheckScope(env, reads, frame.within(writes), recursion);
  }

  CheckScope with(Cycle rule) {
    return new CheckScope(env, reads, writes, rule);
  }
}
