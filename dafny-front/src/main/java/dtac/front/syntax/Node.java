package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of syntax. Record equality includes spans; {@link Fingerprint} leaves them out. */
public interface Node {
  Span span();

  /**
   * Every component but the spans, in the order of declaration. A part is null, a node, a list of
   * nodes or a plain value (string, number, boolean, enum constant).
   */
  List<@Nullable Object> parts();

  /** The nodes directly below this one. */
  default List<Node> children() {
    return Parts.nodesIn(parts());
  }
}
