package dtac.front.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds and reads the lists of {@link Node#parts}. */
final class Parts {
  private Parts() {}

  static List<@Nullable Object> of(@Nullable Object... parts) {
    return Arrays.asList(parts);
  }

  static List<Node> nodesIn(List<@Nullable Object> parts) {
    List<Node> nodes = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof Node node) {
        nodes.add(node);
      } else if (part instanceof List<?> list) {
        for (Object element : list) {
          if (element instanceof Node node) {
            nodes.add(node);
          }
        }
      }
    }
    return nodes;
  }
}
