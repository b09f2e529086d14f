package dtac.mapping;

/** White space and comments. */
final class Trivia {
  private Trivia() {}

  /** Whether a text holds nothing else, and no comment of it would run on into what follows. */
  static boolean isAll(String text, boolean endsFile) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.startsWith("/*", i) || (depth > 0 && text.startsWith("*/", i))) {
        depth += text.charAt(i++) == '/' ? 1 : -1;
      } else if (depth == 0 && text.startsWith("//", i)) {
        while (i < text.length() && text.charAt(i) != '\n' && text.charAt(i) != '\r') {
          i++;
        }
        // A lone carriage return is left to the lexer to judge.
        if (i == text.length()
            ? !endsFile
            : text.charAt(i) == '\r' && !text.startsWith("\n", i + 1)) {
          return false;
        }
      } else if (depth == 0 && " \t\r\n".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return depth == 0;
  }

  /** Whether trivia in place of a range surely joins no token before it to one after it. */
  static boolean separates(String trivia, String text, int from, int to) {
    boolean afterBrace = from == 0 || text.charAt(from - 1) == '}';
    return afterBrace
        || (trivia.isEmpty() ? to == text.length() : Character.isWhitespace(trivia.charAt(0)));
  }
}
