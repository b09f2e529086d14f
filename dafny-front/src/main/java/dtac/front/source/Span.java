package dtac.front.source;

/**
 * A range of source text.
 *
 * @param centre where Dafny reports the construct: a binary operator, the {@code (} of a call, the
 *     {@code [} of an index, the member name of {@code o.f}, a keyword
 */
public record Span(Source source, int start, int end, int centre) {
  /** The place of what is built in. */
  public static final Span NONE = new Span(new Source("<built-in>", ""), 0, 0, 0);

  public int line() {
    return source.line(centre);
  }

  public int column() {
    return source.column(centre);
  }

  public String text() {
    return source.substring(start, end);
  }

  /** The same range, reported at its first character. */
  public Span atStart() {
    return new Span(source, start, end, start);
  }

  /** The same range, reported at its last character. */
  public Span atEnd() {
    return new Span(source, start, end, Math.max(start, end - 1));
  }

  @Override
  public String toString() {
    return source.name() + "(" + line() + "," + column() + ")";
  }
}
