package dtac.front.source;

/** A construct that dtac cannot judge, or a stated limit that the program passes. */
public final class UnsupportedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;

  public UnsupportedException(Span span, String construct) {
    super("unsupported: " + construct);
    this.span = span;
  }

  public Diagnostic diagnostic() {
    return new Diagnostic(Diagnostic.Kind.UNSUPPORTED, span, String.valueOf(getMessage()));
  }
}
