package dtac.service.names;

import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name in a syntax tree.
 *
 * @param around the nodes that have it in them, from its parent to the file
 */
public record Cursor(Name name, List<Node> around) {
  /** The name that an offset lies in or touches. */
  public static @Nullable Cursor at(Node tree, int offset) {
    List<Node> around = new ArrayList<>();
    Name name = find(tree, offset, around);
    return name == null ? null : new Cursor(name, List.copyOf(around));
  }

  private static @Nullable Name find(Node node, int offset, List<Node> around) {
    if (offset < node.span().start() || node.span().end() < offset) {
      return null;
    }
    if (node instanceof Name name) {
      return name;
    }
    if (node instanceof Expression.Identifier use && offset <= nameOf(use).span().end()) {
      around.add(use);
      return nameOf(use);
    }
    for (Node child : node.children()) {
      Name name = find(child, offset, around);
      if (name != null) {
        around.add(node);
        return name;
      }
    }
    return null;
  }

  /** Without its type arguments. */
  static Name nameOf(Expression.Identifier use) {
    int start = use.span().start();
    return new Name(
        new Span(use.span().source(), start, start + use.name().length(), start), use.name());
  }

  public Node parent() {
    return around.get(0);
  }

  public Node grandparent() {
    return around.get(1);
  }
}
