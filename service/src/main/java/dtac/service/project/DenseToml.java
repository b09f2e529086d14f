package dtac.service.project;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * TOML without the lines that are empty or only a comment. The parser's time grows steeply with the
 * length of a run of those.
 */
final class DenseToml {
  private static final Pattern IDLE = Pattern.compile("[ \\t]*+(#[^\\r\\n]*+)?\\r?\\n");

  private final StringBuilder text = new StringBuilder();
  private final List<Integer> originalLines = new ArrayList<>();

  /** The quotes that will close the string in which the scan is; empty outside any. */
  private String closer = "";

  DenseToml(String original) {
    String[] lines = original.split("(?<=\n)", -1);
    for (int i = 0; i < lines.length; i++) {
      // The last line stays, so that an error at the end is placed there.
      if (!closer.isEmpty() || i == lines.length - 1 || !IDLE.matcher(lines[i]).matches()) {
        text.append(lines[i]);
        originalLines.add(i + 1);
        follow(lines[i]);
      }
    }
  }

  String text() {
    return text.toString();
  }

  /** Both count from 1. */
  int originalLine(int line) {
    return originalLines.get(Math.max(1, Math.min(line, originalLines.size())) - 1);
  }

  private void follow(String line) {
    int at = 0;
    while (at < line.length() && !(closer.isEmpty() && line.charAt(at) == '#')) {
      char c = line.charAt(at);
      if (closer.isEmpty() && (c == '"' || c == '\'')) {
        String three = String.valueOf(c).repeat(3);
        closer = line.startsWith(three, at) ? three : String.valueOf(c);
        at += closer.length();
      } else if (!closer.isEmpty() && line.startsWith(closer, at)) {
        at += closer.length();
        // A string of several lines may end in quotes of its own.
        while (closer.length() > 1 && at < line.length() && line.charAt(at) == c) {
          at++;
        }
        closer = "";
      } else {
        at += c == '\\' && closer.startsWith("\"") ? 2 : 1;
      }
    }
    closer = closer.length() > 1 ? closer : "";
  }
}
