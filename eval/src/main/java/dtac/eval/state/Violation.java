package dtac.eval.state;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import org.jspecify.annotations.Nullable;

/** A check that a run has failed. */
public final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final ObligationKind kind;
  private final transient Span place;
  private final transient Activation blamed;
  private final transient @Nullable Expr subject;
  private final transient Activation scope;

  public Violation(
      ObligationKind kind,
      Span place,
      Activation blamed,
      @Nullable Expr subject,
      Activation scope) {
    super(kind.id(), null, false, false);
    this.kind = kind;
    this.place = place;
    this.blamed = blamed;
    this.subject = subject;
    this.scope = scope.frozen();
  }

  public ObligationKind kind() {
    return kind;
  }

  /** Where the verifier would report it, or the clause that it would report a part of. */
  public Span place() {
    return place;
  }

  /** The call of the declaration whose check it is. */
  public Activation blamed() {
    return blamed;
  }

  /** The claim that is false, or the operation that is undefined. */
  public @Nullable Expr subject() {
    return subject;
  }

  /** The state in which the subject failed. For a precondition it is the callee's. */
  public Activation scope() {
    return scope;
  }
}
