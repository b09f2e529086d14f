package dtac.front.obligation;

import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The origin of one check.
 *
 * @param span its centre is where Dafny reports a failure
 */
public record Obligation(
    ObligationKind kind,
    String message,
    Span span,
    List<Related> related,
    @Nullable Subject subject) {
  public record Related(Span span, String message) {}

  /**
   * What a check is about: the receiver of a null check, the divisor of a division, the failing
   * conjunct of an assertion, contract or invariant, the value that must have a type, and otherwise
   * the operation that must be defined.
   *
   * @param hypotheses what the conjunct stands under, outermost first
   * @param arguments for a callee's precondition, the caller's expression for each parameter
   * @param receiver for a callee's precondition, the caller's expression for {@code this}
   * @param expected the type that the value must have
   */
  public record Subject(
      Expr expr,
      List<Hypothesis> hypotheses,
      Map<Variable, Expr> arguments,
      @Nullable Expr receiver,
      @Nullable Type expected) {}

  /** A condition that is known to hold, or known not to. */
  public record Hypothesis(Expr condition, boolean holds) {}
}
