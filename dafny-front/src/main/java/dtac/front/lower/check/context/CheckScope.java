package dtac.front.lower.check.context;

import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a statement or expression may do where it stands.
 *
 * @param reads what it may read; null if it may read anything
 * @param writes what it may write
 * @param onReturn emits what must hold when the body returns at a place
 * @param iterator the iterator whose body this is, if any
 */
public record CheckScope(
    Environment env,
    @Nullable FrameSet reads,
    WriteFrame writes,
    Cycle recursion,
    Consumer<Span> onReturn,
    @Nullable Yielding iterator) {
  /** What a call within the declaration's own cycle must do. */
  public enum Cycle {
    DECREASE,
    /** In a function's postcondition, which may mention the function's own result. */
    DECREASE_OR_REPEAT,
    NONE
  }

  /**
   * A scope in which anything may be read, and only new objects and those of a frame may be
   * written.
   */
  public static CheckScope of(Environment env, FrameSet writes) {
    return new CheckScope(
        env,
        null,
        new WriteFrame(writes, Environment.OLD_HEAP),
        Cycle.DECREASE,
        place -> {
          throw new UnsupportedException(place, "a return outside a method body");
        },
        null);
  }

  public CheckScope in(Environment other) {
    return new CheckScope(other, reads, writes, recursion, onReturn, iterator);
  }

  public CheckScope reading(@Nullable FrameSet frame) {
    return new CheckScope(env, frame, writes, recursion, onReturn, iterator);
  }

  public CheckScope writing(WriteFrame frame) {
    return new CheckScope(env, reads, frame.within(writes), recursion, onReturn, iterator);
  }

  public CheckScope with(Cycle rule) {
    return new CheckScope(env, reads, writes, rule, onReturn, iterator);
  }

  public CheckScope returning(Consumer<Span> checks) {
    return new CheckScope(env, reads, writes, recursion, checks, iterator);
  }

  public CheckScope inIterator(Yielding body) {
    return new CheckScope(env, reads, writes, recursion, onReturn, body);
  }
}
