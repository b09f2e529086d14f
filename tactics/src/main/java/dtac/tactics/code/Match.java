package dtac.tactics.code;

import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One way in which a pattern matches. */
public final class Match {
  private final Map<String, TacticValue> values;
  private final @Nullable Link links;

  /** What a node of the pattern stands for, and the links made before. */
  private record Link(Node pattern, List<? extends Node> targets, @Nullable Link earlier) {}

  private Match(Map<String, TacticValue> values, @Nullable Link links) {
    this.values = values;
    this.links = links;
  }

  /** The values of the variables, those that had one before included. */
  public Map<String, TacticValue> values() {
    return values;
  }

  public static Match knowing(Map<String, TacticValue> values) {
    return new Match(values, null);
  }

  public Match bind(String variable, TacticValue value) {
    Map<String, TacticValue> more = new LinkedHashMap<>(values);
    more.put(variable, value);
    return new Match(more, links);
  }

  Match link(Node pattern, List<? extends Node> targets) {
    return new Match(values, new Link(pattern, targets, links));
  }

  /** The nodes of the program that a node of the pattern has matched. */
  public List<Node> targets(Node pattern) {
    for (Link link = links; link != null; link = link.earlier) {
      if (link.pattern.getClass() == pattern.getClass()
          && link.pattern.span().equals(pattern.span())) {
        return List.copyOf(link.targets);
      }
    }
    return List.of();
  }

  /** The clauses that the pattern has matched one by one. */
  public List<Node> clauses() {
    List<Node> clauses = new ArrayList<>();
    for (Link link = links; link != null; link = link.earlier) {
      if (link.pattern instanceof Spec && !Words.isEllipsis(link.pattern)) {
        clauses.addAll(link.targets);
      }
    }
    return clauses;
  }
}
