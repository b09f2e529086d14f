package dtac.front.parse.tree;

import dtac.front.LanguageOptions;
import dtac.front.source.Source;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.SourceFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses for tests, and shows the structure of trees. */
public final class Trees {
  private Trees() {}

  public static Parser parser(String text) {
    return Parser.of(new Source("t.dfy", text), LanguageOptions.DEFAULT);
  }

  public static <T> T tree(Parsed<T> parsed) {
    T tree = parsed.tree();
    if (tree == null) {
      throw new AssertionError(parsed.diagnostics());
    }
    return tree;
  }

  public static Expression expression(String text) {
    return tree(parser(text).expression());
  }

  public static SourceFile file(String text) {
    return tree(parser(text).file());
  }

  /** Each diagnostic as {@code line,column: message}. */
  public static List<String> messages(Parsed<?> parsed) {
    return parsed.diagnostics().stream()
        .map(d -> d.span().line() + "," + d.span().column() + ": " + d.message())
        .toList();
  }

  /** Everything that a tree says but its spans and parentheses. */
  public static String shape(@Nullable Object part) {
    if (part instanceof Expression.Parens parens) {
      return shape(parens.inner());
    }
    if (part instanceof Node node) {
      return node.getClass().getSimpleName() + shape(node.parts());
    }
    return part instanceof List<?> list
        ? list.stream().map(Trees::shape).toList().toString()
        : String.valueOf(part);
  }
}
