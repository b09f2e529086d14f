package dtac.front.analysis;

import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The dependencies among all declarations of a program, and their cycles. Immutable. */
public final class DependencyGraph implements CallGraph {
  private final Map<Id, Set<Id>> edges;
  private final Map<Id, List<Id>> components;

  /** The edges of the members that have been edited since the components were found. */
  private final Map<Id, Set<Id>> revised;

  private DependencyGraph(DependencyGraph earlier, Map<Id, Set<Id>> revised) {
    this.edges = earlier.edges;
    this.components = earlier.components;
    this.revised = revised;
  }

  private DependencyGraph(Map<Id, Set<Id>> edges) {
    this.edges = edges;
    this.components = new HashMap<>();
    this.revised = Map.of();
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

  /**
   * The graph after edits to members that are not in a trait; null if a cycle may have gained or
   * lost a member.
   */
  public @Nullable DependencyGraph withSameCycles(Program program, List<Declaration> members) {
    Map<Id, Set<Id>> changed = new LinkedHashMap<>();
    for (Declaration member : members) {
      Map<Id, Set<Id>> found = new LinkedHashMap<>();
      Dependencies.add(program, member, found);
      found.keySet().retainAll(List.of(member.id(), CallGraph.byMethod(member.id())));
      changed.putAll(found);
    }
    Map<Id, Set<Id>> all = new HashMap<>(revised);
    all.putAll(changed);
    DependencyGraph next = new DependencyGraph(this, all);
    for (Id id : changed.keySet()) {
      Set<Id> before = successors(id);
      Set<Id> after = next.successors(id);
      if (before.stream().anyMatch(to -> !after.contains(to) && !to.equals(id) && sameCycle(id, to))
          || next.reaches(
              after.stream().filter(to -> !before.contains(to) && !sameCycle(id, to)).toList(),
              id)) {
        return null;
      }
    }
    return next;
  }

  /** Whether the declaration, or something that it depends on, passes a test. */
  public boolean reaches(Id start, Predicate<Id> test) {
    return Components.of(List.of(start), this::successors).stream()
        .flatMap(List::stream)
        .anyMatch(test);
  }

  private boolean reaches(List<Id> starts, Id goal) {
    Set<Id> seen = new HashSet<>(starts);
    Deque<Id> work = new ArrayDeque<>(starts);
    while (!work.isEmpty() && !seen.contains(goal)) {
      successors(work.remove()).stream().filter(seen::add).forEach(work::add);
    }
    return seen.contains(goal);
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

  /** What the declaration mentions. */
  public Set<Id> successors(Id id) {
    Set<Id> edited = revised.get(id);
    return edited != null ? edited : edges.getOrDefault(id, Set.of());
  }
}
