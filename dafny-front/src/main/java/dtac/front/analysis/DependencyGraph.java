package dtac.front.analysis;

import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The dependencies among all declarations of a program, and their cycles. Immutable. */
public final class DependencyGraph implements CallGraph {
  private final Map<Id, Set<Id>> edges;
  private final Map<Id, List<Id>> components = new HashMap<>();

  private DependencyGraph(Map<Id, Set<Id>> edges) {
    this.edges = edges;
    for (List<Id> component : Components.of(edges.keySet(), this::successors)) {
      for (Id id : component) {
        components.put(id, component);
      }
    }
  }

  public static DependencyGraph of(Program program) {
    Map<Id, Set<Id>> edges = new LinkedHashMap<>();
    for (Id id : program.declarations()) {
      Dependencies.add(program, program.declaration(id), edges);
    }
    return new DependencyGraph(edges);
  }

  @Override
  public boolean isRecursive(Id id) {
    return component(id).size() > 1 || successors(id).contains(id);
  }

  @Override
  public boolean sameCycle(Id a, Id b) {
    return component(a).get(0).equals(component(b).get(0));
  }

  /** All that is in the same cycle, the declaration included. */
  public List<Id> component(Id id) {
    List<Id> component = components.get(id);
    return component == null ? List.of(id) : component;
  }

  /** A shortest path from the declaration back to it, with both ends; empty if there is none. */
  public List<Id> cycleThrough(Id id) {
    Map<Id, Id> reachedFrom = new HashMap<>();
    Deque<Id> queue = new ArrayDeque<>(List.of(id));
    while (!queue.isEmpty()) {
      Id current = queue.remove();
      for (Id next : successors(current)) {
        if (next.equals(id)) {
          Deque<Id> path = new ArrayDeque<>(List.of(id));
          for (Id step = current; step != null; step = reachedFrom.get(step)) {
            path.push(step);
          }
          return List.copyOf(path);
        }
        if (sameCycle(id, next) && reachedFrom.putIfAbsent(next, current) == null) {
          queue.add(next);
        }
      }
    }
    return List.of();
  }

  private Set<Id> successors(Id id) {
    return edges.getOrDefault(id, Set.of());
  }
}
