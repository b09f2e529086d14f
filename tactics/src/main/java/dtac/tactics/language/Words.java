package dtac.tactics.language;

import dtac.front.LanguageOptions;
import dtac.front.source.Comments;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Small questions about Dafny text and about the nodes that are a single word. */
public final class Words {
  /** Comparing two names takes the product of their lengths. */
  private static final int LONGEST_SUGGESTED = 200;

  private Words() {}

  /** The word that a node consists of, if it is nothing but a name. */
  public static @Nullable String soleWord(Node node) {
    if (node instanceof Name name) {
      return name.text();
    } else if (node instanceof Expression.Identifier identifier) {
      return identifier.typeArguments().isEmpty() ? identifier.name() : null;
    } else if (node instanceof Parameter parameter) {
      Name name = parameter.name();
      boolean untyped = name == null || parameter.type() instanceof TypeExpr.Ellipsis;
      return untyped ? soleWord(name == null ? parameter.type() : name) : null;
    }
    boolean wraps =
        node instanceof Argument
            || node instanceof Binder
            || node instanceof RightSide.Value
            || node instanceof Statement.Call
            || node instanceof CasePattern.Id
            || node instanceof TypeExpr.Named
            || node instanceof TypeExpr.Segment
            || node instanceof TypeParam;
    List<Node> children = wraps ? node.children() : List.of();
    return children.size() == 1 ? soleWord(children.get(0)) : null;
  }

  public static boolean isEllipsis(Node node) {
    if (node instanceof Argument argument) {
      return isEllipsis(argument.value());
    } else if (node instanceof RightSide.Value value) {
      return isEllipsis(value.value());
    } else if (node instanceof Parameter parameter) {
      return parameter.name() == null && isEllipsis(parameter.type());
    }
    return node instanceof Expression.Ellipsis
        || node instanceof Statement.Ellipsis
        || node instanceof TypeExpr.Ellipsis
        || (node instanceof Spec spec && spec.kind() == Spec.Kind.ELLIPSIS);
  }

  /** The first offset from this one on that is neither white space nor in a comment. */
  public static int nextCode(String text, int from) {
    int at = from;
    while (at < text.length()) {
      int next = Character.isWhitespace(text.charAt(at)) ? at + 1 : Comments.end(text, at);
      if (next == at) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** A comment, from its first character to just after its last. */
  public record Comment(int start, int end, String text) {
    /** The name in it, if it is a mark. */
    public @Nullable String mark() {
      boolean closed = text.startsWith("/*") && text.length() >= 4 && text.endsWith("*/");
      String inside = closed ? text.substring(2, text.length() - 2).strip() : "";
      boolean named =
          inside.length() > 1
              && inside.charAt(0) == '@'
              && inside.chars().skip(1).allMatch(c -> isWordPart((char) c) || c == '-');
      return named ? inside.substring(1) : null;
    }
  }

  /** The comments in a range that starts outside any comment or literal. */
  public static List<Comment> comments(String text, int from, int to) {
    List<Comment> comments = new ArrayList<>();
    int at = from;
    while (at < to) {
      int end = Comments.end(text, at);
      if (end > at) {
        comments.add(new Comment(at, end, text.substring(at, end)));
      }
      at = end > at ? end : tokenEnd(text, at);
    }
    return comments;
  }

  private static int tokenEnd(String text, int start) {
    char first = text.charAt(start);
    int at = start + 1;
    boolean verbatim = text.startsWith("@\"", start);
    if (first == '"' || verbatim) {
      at = verbatim ? at + 1 : at;
      while (at < text.length()
          && (text.charAt(at) != '"' || (verbatim && text.startsWith("\"\"", at)))) {
        at += text.charAt(at) == (verbatim ? '"' : '\\') ? 2 : 1;
      }
      return at + 1;
    }
    if (first == '\'') {
      int close = text.startsWith("\\", at) ? at + 2 : at + 1;
      if (text.startsWith("'", close)) {
        return close + 1;
      }
    }
    while (isWordPart(first) && at < text.length() && isWordPart(text.charAt(at))) {
      at++;
    }
    return at;
  }

  public static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '\'' || c == '?';
  }

  /** The first tokens of a text. */
  static List<String> leading(String text, int count) {
    List<String> words = new ArrayList<>();
    for (int at = nextCode(text, 0); at < text.length() && words.size() < count; ) {
      int end = Math.min(text.length(), tokenEnd(text, at));
      words.add(text.substring(at, end));
      at = nextCode(text, end);
    }
    return words;
  }

  static String withoutComments(String text) {
    StringBuilder rest = new StringBuilder();
    int done = 0;
    for (Comment comment : comments(text, 0, text.length())) {
      rest.append(text, done, comment.start());
      done = comment.end();
    }
    return rest.append(text, done, text.length()).toString();
  }

  /** The options under which to parse a piece of code whose module is not known. */
  public static LanguageOptions optionsFor(String code) {
    return code.contains("\\u") && !code.contains("\\U{")
        ? LanguageOptions.DEFAULT.with(LanguageOptions.Switch.UTF16_CHARS, true)
        : LanguageOptions.DEFAULT;
  }

  /** The text with its lines joined by single spaces. */
  public static String oneLine(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** A hint at the known name that is nearest to a wrong one, or nothing if none is near. */
  public static String suggestion(String wrong, Collection<String> known) {
    String best = null;
    int least = Math.max(2, wrong.length() / 3) + 1;
    for (String name : known) {
      if (Math.abs(wrong.length() - name.length()) >= least || name.length() > LONGEST_SUGGESTED) {
        continue;
      }
      int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (distance < least) {
        best = name;
        least = distance;
      }
    }
    return best == null ? "" : "; did you mean " + best + "?";
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
