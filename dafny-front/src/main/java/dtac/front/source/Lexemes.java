package dtac.front.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into names, literals, comments and single signs, far faster than the lexer. */
public final class Lexemes {
  private static final String DIGITS = "\\d(?:_?\\d)*+";

  /** A name may follow a number without a space. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "0x\\p{XDigit}(?:_?\\p{XDigit})*+|%1$s(?:\\.%1$s)?(?:e-?%1$s)?".formatted(DIGITS));

  private Lexemes() {}

  /**
   * The end of the one that begins at an offset. A string that is not closed ends with its line.
   */
  public static int end(String text, int start) {
    char first = text.charAt(start);
    int at =
        first == '\''
            ? characterEnd(text, start)
            : first == '/' ? Comments.end(text, start) : start;
    if (first == '"') {
      for (at++; at < text.length() && text.charAt(at) != '"' && text.charAt(at) != '\n'; ) {
        at += text.charAt(at) == '\\' ? 2 : 1;
      }
      at += text.startsWith("\"", at) ? 1 : 0;
    } else if (first == '@') {
      for (at++; text.startsWith("\"", at); ) {
        int closing = text.indexOf('"', at + 1);
        at = closing < 0 ? text.length() : closing + 1;
      }
    } else if (first >= '0' && first <= '9') {
      Matcher number = NUMBER.matcher(text).region(start, text.length());
      at = number.lookingAt() ? number.end() : start;
    }
    return at > start ? Math.min(at, text.length()) : Math.max(start + 1, nameEnd(text, start));
  }

  /**
   * Whether the one in this range is a name, a number or a sign, and so no comment or quotation.
   */
  public static boolean isCode(String text, int start, int end) {
    char first = text.charAt(start);
    return first == '\''
        ? characterEnd(text, start) == start
        : first != '"' && (end == start + 1 || isNamePart(first));
  }

  public static int nameStart(String text, int end) {
    int at = end;
    while (at > 0 && isNamePart(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  public static int nameEnd(String text, int start) {
    int at = start;
    while (at < text.length() && isNamePart(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int characterEnd(String text, int start) {
    if (start + 1 == text.length() || "'\r\n".indexOf(text.charAt(start + 1)) >= 0) {
      return start;
    }
    int last = start + 2;
    if (text.startsWith("\\", start + 1)) {
      last = text.indexOf('\'', start + 3);
    } else if (last < text.length() && Character.isHighSurrogate(text.charAt(start + 1))) {
      last++;
    }
    // The longer reading counts: 'a'b is a name.
    return text.startsWith("'", last) && nameEnd(text, start) <= last + 1 ? last + 1 : start;
  }

  public static boolean isNamePart(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (c >= '0' && c <= '9')
        || c == '_'
        || c == '?'
        || c == '\'';
  }
}
