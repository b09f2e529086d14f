package dtac.tactics.code;

import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which names are bound where inside an expression. */
public final class Scopes {
  private Scopes() {}

  /** Sees a node with the binders around it, and says whether to go on below it. */
  public interface Visit {
    boolean node(Node node, Map<String, Name> bound);
  }

  public static void walk(Node node, Visit visit) {
    walk(node, Map.of(), visit);
  }

  private static void walk(Node node, Map<String, Name> bound, Visit visit) {
    if (!visit.node(node, bound)) {
      return;
    }
    Map<String, Name> inner = new HashMap<>(bound);
    List<Node> children = node.children();
    for (Node child : children) {
      if (child instanceof Binder binder) {
        if (binder.domain() != null) {
          walk(binder.domain(), Map.copyOf(inner), visit);
        }
        inner.put(binder.name().text(), binder.name());
        if (binder.range() != null) {
          walk(binder.range(), Map.copyOf(inner), visit);
        }
      } else if (child instanceof CasePattern) {
        for (Node part : Trees.all(child)) {
          // Without types, a capital tells a constructor in a case from a variable.
          if (part instanceof CasePattern.Id id
              && (node instanceof Expression.Let
                  || !Character.isUpperCase(id.name().text().charAt(0)))) {
            inner.put(id.name().text(), id.name());
          }
        }
      }
    }
    for (Node child : children) {
      if (!(child instanceof Binder || child instanceof CasePattern)) {
        walk(child, isOutside(node, child) ? bound : inner, visit);
      }
    }
  }

  private static boolean isOutside(Node parent, Node child) {
    if (parent instanceof Expression.Let let) {
      return let.kind() != Expression.LetKind.SUCH_THAT
          && child.span().end() <= let.body().span().start();
    }
    return parent instanceof Expression.Conditional c
        && child.span().start() >= c.otherwise().span().start();
  }

  /** The names that a node uses without binding them; {@code this} counts as one. */
  public static Set<String> free(Node root) {
    Set<String> names = new LinkedHashSet<>();
    Name declared = Trees.declared(root);
    if (declared != null) {
      return Set.of(declared.text());
    }
    walk(
        root,
        (node, bound) -> {
          if (node instanceof Expression.Identifier identifier
              && !bound.containsKey(identifier.name())) {
            names.add(identifier.name());
          } else if (node instanceof Expression.This) {
            names.add("this");
          }
          return true;
        });
    return names;
  }
}
