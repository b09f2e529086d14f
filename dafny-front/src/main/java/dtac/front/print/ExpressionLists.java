package dtac.front.print;

import dtac.front.syntax.Expression;
import java.util.List;
import java.util.Set;

/** Prints comma-separated expressions so that none of them runs into the next. */
final class ExpressionLists {
  /** The keywords that can begin an expression. */
  private static final Set<String> KEYWORDS =
      Set.of(
          "true",
          "false",
          "null",
          "this",
          "old",
          "fresh",
          "allocated",
          "assigned",
          "unchanged",
          "if",
          "match",
          "forall",
          "exists",
          "var",
          "ghost",
          "assert",
          "assume",
          "expect",
          "reveal",
          "hide",
          "calc",
          "set",
          "iset",
          "multiset",
          "seq",
          "map",
          "imap");

  private ExpressionLists() {}

  /** Prints one item of a list for a place. */
  interface ItemPrinter<T> {
    String print(T item, PrintPosition place);
  }

  static String print(List<Expression> expressions, PrintPosition place) {
    return print(expressions, place, ExpressionPrinter::print);
  }

  static <T> String print(List<T> items, PrintPosition place, ItemPrinter<T> printer) {
    String[] texts = new String[items.size()];
    // Whether the rest reads "T, U > (", which after "a < b," would make "a" generic.
    boolean closesTypes = false;
    for (int i = texts.length - 1; i >= 0; i--) {
      boolean last = i == texts.length - 1;
      PrintPosition here =
          last
              ? place
              : place.before(
                  beginsWithName(texts[i + 1])
                      ? PrintPosition.Next.COMMA_AND_NAME
                      : PrintPosition.Next.END);
      String text = printer.print(items.get(i), here);
      if (closesTypes && opensTypes(text)) {
        text = printer.print(items.get(i), PrintPosition.RECEIVER);
      }
      int typeEnd = typeEnd(text, 0);
      closesTypes = text.startsWith(" > (", typeEnd) || (closesTypes && typeEnd == text.length());
      texts[i] = text;
    }
    return String.join(", ", texts);
  }

  static String firstWord(String text) {
    int end = 0;
    while (end < text.length() && isNamePart(text.charAt(end))) {
      end++;
    }
    return text.substring(0, end);
  }

  private static boolean beginsWithName(String text) {
    String word = firstWord(text);
    return !word.isEmpty()
        && !Character.isDigit(word.charAt(0))
        && word.charAt(0) != '\''
        && !KEYWORDS.contains(word);
  }

  private static boolean opensTypes(String text) {
    int less = text.lastIndexOf(" < ");
    int start = less;
    while (start > 0 && isNamePart(text.charAt(start - 1))) {
      start--;
    }
    return less > 0
        && beginsWithName(text.substring(start))
        && typeEnd(text, less + " < ".length()) == text.length();
  }

  /** The end of the dotted name, in any number of parentheses, that begins here. */
  private static int typeEnd(String text, int from) {
    if (text.startsWith("(", from)) {
      int end = typeEnd(text, from + 1);
      return text.startsWith(")", end) ? end + 1 : -1;
    }
    if (!beginsWithName(text.substring(from))) {
      return -1;
    }
    int end = from;
    while (end < text.length() && (isNamePart(text.charAt(end)) || text.charAt(end) == '.')) {
      end++;
    }
    return end;
  }

  private static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '\'' || c == '?';
  }
}
