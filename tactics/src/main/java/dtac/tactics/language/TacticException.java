package dtac.tactics.language;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;

/** An error in the text of a definition or a step. */
public final class TacticException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  public TacticException(Diagnostic.Kind kind, Span span, String message) {
    super(span + ": " + message);
    this.diagnostic = new Diagnostic(kind, span, message);
  }

  static TacticException syntax(Span span, String message) {
    return new TacticException(Diagnostic.Kind.SYNTAX, span, message);
  }

  /** An error in what a well-formed text means. */
  public static TacticException meaning(Span span, String message) {
    return new TacticException(Diagnostic.Kind.RESOLUTION, span, message);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
