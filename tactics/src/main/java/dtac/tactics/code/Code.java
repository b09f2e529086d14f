package dtac.tactics.code;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.tactics.language.Words;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Some pieces of Dafny: mostly one, but an argument list or a list of conjuncts can have any
 * number.
 *
 * @param member the qualified name of the member that it is the name of, if that is known
 */
public record Code(List<Node> items, @Nullable String member) implements TacticValue {
  public static Code of(Node node) {
    return of(List.of(node));
  }

  /** Parentheses and wrappers around the nodes are dropped. */
  public static Code of(List<? extends Node> nodes) {
    return new Code(nodes.stream().map(Trees::core).toList(), null);
  }

  public static Code parse(String expression) {
    return of(Trees.expression(expression));
  }

  /** Its only item. */
  public Node single() {
    if (items.size() != 1) {
      throw new Inapplicable("the list (" + this + ") stands where one item is needed");
    }
    return items.get(0);
  }

  /** Its only item as an expression. */
  public Expression expression() {
    return Trees.asExpression(single());
  }

  public boolean isSame(Code other) {
    return items.stream()
        .map(Trees::key)
        .toList()
        .equals(other.items.stream().map(Trees::key).toList());
  }

  @Override
  public String toString() {
    return items.stream()
        .map(item -> Words.oneLine(Trees.use(item)))
        .collect(Collectors.joining(", "));
  }
}
