package dtac.front.source;

/** Finds the end of a comment without a lexer. Block comments nest. */
public final class Comments {
  private Comments() {}

  /** The offset after the comment that begins at an offset; that offset if none does. */
  public static int end(String text, int start) {
    int at = start;
    if (text.startsWith("//", at)) {
      while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
        at++;
      }
    } else if (text.startsWith("/*", at)) {
      int depth = 0;
      do {
        int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
        depth += change;
        at += change == 0 ? 1 : 2;
      } while (depth > 0 && at < text.length());
    }
    return at;
  }
}
