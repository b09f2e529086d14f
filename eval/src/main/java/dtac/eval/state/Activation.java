package dtac.eval.state;

import dtac.eval.stop.Undecided;
import dtac.eval.value.NullValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of a member, or one evaluation of what a declaration defines. */
public final class Activation {

  /** Unwinding a call costs as much as this many steps. */
  private static final int UNWINDING = 20;

  public final RunState run;
  public final Declaration declaration;
  public final Map<Type.Parameter, Type> types;

  /** How many calls it is inside; 0 for the member that is run. */
  public final int depth;

  /** The time of the call. */
  public final int entry;

  /** The variables and labels, each where the declaration's code expects it. Null is unassigned. */
  public @Nullable Value[] slots;

  public Value self = NullValue.NULL;

  /** The time whose heap expressions see. */
  public int at;

  /** The time that {@code old} goes back to. */
  public int old;

  /** Null where reading is not checked. */
  public @Nullable Footprint reads;

  public @Nullable Footprint writes;

  /** A function's value, while its postcondition is checked. */
  public @Nullable Value result;

  /**
   * The call whose postcondition this is part of. Functions' postconditions are not checked in
   * there.
   */
  public @Nullable Activation promising;

  /** The loop or label that a jump is on its way to, or else null. */
  public Stmt.@Nullable Jump jump;

  /** The {@code return} that is ending the call. */
  public @Nullable Span exit;

  /** The first one of a run. */
  public Activation(
      RunState run, Declaration declaration, Map<Type.Parameter, Type> types, int slotCount) {
    this(run, declaration, types, new Value[slotCount], 0, Heap.NOW, run.heap.time());
  }

  private Activation(
      RunState run,
      Declaration declaration,
      Map<Type.Parameter, Type> types,
      @Nullable Value[] slots,
      int depth,
      int at,
      int entry) {
    this.run = run;
    this.declaration = declaration;
    this.types = types;
    this.slots = slots;
    this.depth = depth;
    this.at = at;
    this.entry = entry;
    this.old = entry;
  }

  /** One for a callee, in the heap that this one sees. */
  public Activation call(Declaration callee, Map<Type.Parameter, Type> instance, int slotCount) {
    Activation inner =
        new Activation(run, callee, instance, new Value[slotCount], deeper(), at, time());
    inner.promising = promising;
    return inner;
  }

  private int deeper() {
    run.spend(1);
    if (depth >= run.deepest()) {
      run.spend((long) depth * UNWINDING);
      throw new Undecided("calls that nest over " + run.deepest() + " deep");
    }
    return depth + 1;
  }

  /** The same with variables of its own, and with the heap as it is now. */
  public Activation frozen() {
    return copy(run, depth, time());
  }

  /** A frozen one that goes on under other limits. */
  public Activation resumed(RunState other) {
    return copy(other, depth, at);
  }

  /** A frozen one that goes on as a callee of another, as the body of a lambda does. */
  public Activation resumedBy(Activation caller) {
    Activation inner = copy(caller.run, caller.deeper(), at);
    inner.promising = caller.promising;
    return inner;
  }

  private Activation copy(RunState in, int level, int time) {
    Activation copy = new Activation(in, declaration, types, slots.clone(), level, time, entry);
    copy.self = self;
    copy.old = old;
    copy.reads = reads;
    copy.writes = writes;
    copy.result = result;
    copy.promising = promising;
    return copy;
  }

  /** Makes room for the variables of code that was compiled after the call began. */
  public void reserve(int slotCount) {
    if (slots.length < slotCount) {
      slots = Arrays.copyOf(slots, slotCount);
    }
  }

  public int time() {
    return Math.min(at, run.heap.time());
  }

  /** A type of the declaration's text, for this instance. */
  public Type actual(Type written) {
    return written.substitute(types);
  }

  public Watcher watcher() {
    return depth == 0 ? run.watcher : Watcher.NONE;
  }

  /** The failure of one of its checks, about an operation or claim of its own text. */
  public Violation violation(ObligationKind kind, Span place, @Nullable Expr subject) {
    return new Violation(kind, place, this, subject, this);
  }
}
