package dtac.tactics.edit;

import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.tactics.code.Trees;
import java.util.Arrays;
import java.util.List;

/** Pairs the statements of a template with those of its pattern that they leave in place. */
final class Alignment {
  private Alignment() {}

  /** For each statement of the template, the index of its partner or -1. */
  static int[] of(List<Node> pattern, List<Node> template) {
    List<Object> before = pattern.stream().map(Alignment::head).toList();
    List<Object> after = template.stream().map(Alignment::head).toList();
    int[][] common = new int[before.size() + 1][after.size() + 1];
    for (int p = before.size() - 1; p >= 0; p--) {
      for (int t = after.size() - 1; t >= 0; t--) {
        common[p][t] =
            before.get(p).equals(after.get(t))
                ? 1 + common[p + 1][t + 1]
                : Math.max(common[p + 1][t], common[p][t + 1]);
      }
    }
    int[] partners = new int[after.size()];
    Arrays.fill(partners, -1);
    for (int p = 0, t = 0; p < before.size() && t < after.size(); ) {
      if (before.get(p).equals(after.get(t))) {
        partners[t++] = p++;
      } else if (common[p + 1][t] >= common[p][t + 1]) {
        p++;
      } else {
        t++;
      }
    }
    return partners;
  }

  /** What a statement says apart from its clauses and the statements in its blocks. */
  private static Object head(Node statement) {
    return Trees.key(statement, part -> !(part instanceof Statement || part instanceof Spec));
  }

  static boolean isList(Node node) {
    return node instanceof Statement.Block
        || node instanceof Statement.Case
        || node instanceof Statement.Alternative;
  }

  /** The children that are or may hold blocks. */
  static List<Node> holders(Node node) {
    return node.children().stream()
        .filter(
            child ->
                isList(child) || child instanceof Statement || child instanceof Decl.FunctionBody)
        .toList();
  }
}
