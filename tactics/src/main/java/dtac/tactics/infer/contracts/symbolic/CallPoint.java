package dtac.tactics.infer.contracts.symbolic;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call that a path has made, with the values of its operands. */
public final class CallPoint {
  public final Id callee;
  final @Nullable Expr receiver;
  final List<Expr> arguments;
  final List<Expr> results;
  final PathState before;
  final HeapState after;

  CallPoint(
      Id callee,
      @Nullable Expr receiver,
      List<Expr> arguments,
      List<Expr> results,
      PathState before,
      HeapState after) {
    this.callee = callee;
    this.receiver = receiver;
    this.arguments = arguments;
    this.results = results;
    this.before = before;
    this.after = after;
  }
}
