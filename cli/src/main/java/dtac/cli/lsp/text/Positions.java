package dtac.cli.lsp.text;

import dtac.front.source.Source;
import dtac.front.source.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Offsets as the protocol's positions. Both count UTF-16 units and know the same line ends. */
public final class Positions {
  private Positions() {}

  public static Range top() {
    return new Range(new Position(0, 0), new Position(0, 0));
  }

  public static Range range(Span span) {
    return range(span.source(), span.start(), span.end());
  }

  public static Range range(Source source, int start, int end) {
    return new Range(position(source, start), position(source, end));
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  public static int offset(Source source, Position position) {
    if (position.getLine() >= source.lineCount()) {
      return source.length();
    }
    String text = source.text();
    int start = source.lineStart(Math.max(0, position.getLine()) + 1);
    int at = start;
    while (at - start < position.getCharacter()
        && at < text.length()
        && text.charAt(at) != '\n'
        && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private static Position position(Source source, int offset) {
    return new Position(source.line(offset) - 1, source.column(offset));
  }
}
