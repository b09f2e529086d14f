package dtac.front.print;

import dtac.front.source.Span;
import dtac.front.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Layout and spelling, knowing nothing of the grammar. */
final class Text {
  private Text() {}

  static <T> String join(List<T> items, String separator, Function<T, String> printer) {
    List<String> texts = new ArrayList<>();
    for (T item : items) {
      texts.add(printer.apply(item));
    }
    return String.join(separator, texts);
  }

  /** The words that are not empty, with spaces between them. */
  static String words(String... words) {
    StringBuilder text = new StringBuilder();
    for (String word : words) {
      text.append(text.isEmpty() || word.isEmpty() ? "" : " ").append(word);
    }
    return text.toString();
  }

  static String when(boolean condition, String text) {
    return condition ? text : "";
  }

  /** The text on new lines, one level deeper; nothing if it is empty. */
  static String indented(String text) {
    StringBuilder lines = new StringBuilder();
    for (String line : text.lines().toList()) {
      lines.append(line.isEmpty() ? "\n" : "\n  ").append(line);
    }
    return lines.toString();
  }

  static String braced(String text) {
    return text.isEmpty() ? "{ }" : "{" + indented(text) + "\n}";
  }

  static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  static String name(@Nullable Name name) {
    return name == null ? "" : name.text();
  }

  static String path(List<Name> names) {
    return join(names, ".", Name::text);
  }

  /**
   * A literal. What is beyond ASCII keeps its written form, as the options decide which is legal.
   */
  static String quoted(String value, char quote, Span written) {
    String text = written.text();
    boolean isSource =
        text.length() > 1 && text.charAt(0) == quote && text.charAt(text.length() - 1) == quote;
    return isSource && value.chars().anyMatch(c -> c < ' ' || c > '~')
        ? text
        : quoted(value, quote);
  }

  private static String quoted(String value, char quote) {
    StringBuilder text = new StringBuilder().append(quote);
    for (int c : value.codePoints().toArray()) {
      switch (c) {
        case '\n' -> text.append("\\n");
        case '\r' -> text.append("\\r");
        case '\t' -> text.append("\\t");
        case '\0' -> text.append("\\0");
        default -> {
          if (c < ' ' || c > '~') {
            text.append("\\U{").append(Integer.toHexString(c).toUpperCase(Locale.ROOT)).append('}');
          } else {
            text.append(c == quote || c == '\\' ? "\\" : "").append((char) c);
          }
        }
      }
    }
    return text.append(quote).toString();
  }
}
