package dtac.front.source;

/** What the front end has to say about a place in a program. */
public record Diagnostic(Kind kind, Span span, String message) {
  /** Every kind but {@code WARNING} stops verification. */
  public enum Kind {
    SYNTAX,
    RESOLUTION,
    UNSUPPORTED,
    WARNING
  }
}
