package dtac.mapping;

import dtac.front.source.Span;
import dtac.front.typed.Id;

/** A fault of dtac's own while it was verifying a declaration; the cause says which. */
public final class VerificationFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;

  VerificationFault(Id member, Span span, Throwable cause) {
    super("while verifying '" + member + "'", cause);
    this.span = span;
  }

  public Span span() {
    return span;
  }
}
