package dtac.tactics.code;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Lines and indentation in a text. New code has {@code \n} for its line ends until it is placed.
 */
public final class Lines {
  private Lines() {}

  public static int start(String text, int offset) {
    int at = offset;
    while (at > 0 && !isBreak(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  /** The offset of the line's break, or the end of the text. */
  public static int end(String text, int offset) {
    int at = offset;
    while (at < text.length() && !isBreak(text.charAt(at))) {
      at++;
    }
    return at;
  }

  public static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** The first offset from this one on that is no space or tab. */
  public static int skipBlanks(String text, int offset) {
    int at = offset;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  /** The offset before the spaces and tabs that end here. */
  public static int backOverBlanks(String text, int offset) {
    int at = offset;
    while (at > 0 && (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t')) {
      at--;
    }
    return at;
  }

  /** The white space with which the line of an offset starts. */
  public static String indentAt(String text, int offset) {
    int start = start(text, offset);
    return text.substring(start, skipBlanks(text, start));
  }

  /** The line break of the line of an offset or, on the last line, of the one before. */
  public static String breakAt(String text, int offset) {
    int end = end(text, offset);
    int at = end < text.length() ? end : start(text, offset) - 1;
    if (at < 0) {
      return "\n";
    }
    return text.startsWith("\r\n", at) || text.startsWith("\r\n", at - 1)
        ? "\r\n"
        : text.substring(at, at + 1);
  }

  /** Changes each line but the first. A verbatim string may span lines, so it stops that. */
  public static String mapLater(String text, UnaryOperator<String> change) {
    if (text.contains("@\"") || end(text, 0) == text.length()) {
      return text;
    }
    List<String> lines = (text + "\n").lines().toList();
    StringBuilder result = new StringBuilder(lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      result.append('\n').append(line.isEmpty() ? line : change.apply(line));
    }
    return result.toString();
  }

  public static String dedent(String text, String indent) {
    return mapLater(
        text,
        line -> line.startsWith(indent) ? line.substring(indent.length()) : line.stripLeading());
  }

  public static String indent(String text, String indent) {
    return mapLater(text, line -> indent + line);
  }
}
