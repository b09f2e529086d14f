package dtac.eval.state;

import dtac.eval.value.Value;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;

/** Is told what the member that is run does, though not what its callees do. */
public interface Watcher {
  Watcher NONE = new Watcher() {};

  /** An {@code if} has taken its first branch or its other, or a loop has gone on or ended. */
  default void tested(Stmt statement, boolean outcome) {}

  /** A case of a {@code match}, or an alternative, has been taken. */
  default void entered(Span branch) {}

  /** The invariants hold, or are undecided, and the guard comes next. */
  default void atLoopHead(Stmt loop, Activation state) {}

  /** Also for the prints of callees. */
  default void printed(Expr argument, Type type, Value value) {}
}
