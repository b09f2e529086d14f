package dtac.front.analysis.graph;

import dtac.front.analysis.Components;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.version.Table;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The dependencies among all declarations of a program, and their cycles. Immutable. */
public final class DependencyGraph implements CallGraph {
  public static final DependencyGraph EMPTY =
      new DependencyGraph(new Table<>(), new Table<>(), new Table<>(), new Table<>());

  private final Table<Id, Set<Id>> mentions;

  /** From a trait's member to its overrides, and from each of those back. */
  private final Table<Id, Set<Id>> dispatches;

  private final Table<Id, Id> originals;

  /** Only for the nodes that lie on one. */
  private final Table<Id, List<Id>> cycles;

  private DependencyGraph(
      Table<Id, Set<Id>> mentions,
      Table<Id, Set<Id>> dispatches,
      Table<Id, Id> originals,
      Table<Id, List<Id>> cycles) {
    this.mentions = mentions;
    this.dispatches = dispatches;
    this.originals = originals;
    this.cycles = cycles;
  }

  public static DependencyGraph of(Program program) {
    return EMPTY.after(program, program.declarations());
  }

  /** The graph of a later program, in which just these declarations are new, changed or gone. */
  public DependencyGraph after(Program program, Collection<Id> changed) {
    DependencyGraph next =
        new DependencyGraph(mentions.copy(), dispatches.copy(), originals.copy(), cycles.copy());
    Set<Id> nodes = new LinkedHashSet<>();
    changed.forEach(id -> next.replace(program, id, nodes));
    // A cycle that has changed has a changed edge, or is what is left of one that had.
    Set<Id> roots = new LinkedHashSet<>();
    for (Id node : nodes) {
      if (!next.successors(node).equals(successors(node))) {
        roots.addAll(component(node));
      }
    }
    for (List<Id> component : Components.of(roots, next::successors)) {
      Id first = component.get(0);
      boolean isCycle = component.size() > 1 || next.successors(first).contains(first);
      if (isCycle != isRecursive(first)
          || (isCycle && !Set.copyOf(component).equals(Set.copyOf(component(first))))) {
        component.forEach(id -> next.cycles.put(id, isCycle ? component : null));
      }
    }
    return next;
  }

  private void replace(Program program, Id id, Set<Id> nodes) {
    Map<Id, Set<Id>> edges = new HashMap<>();
    if (program.declares(id)) {
      DirectDependencies.add(program, program.declaration(id), edges);
    }
    List<Id> own = List.of(id, CallGraph.byMethod(id));
    for (Id node : own) {
      if (edges.containsKey(node) || mentions.containsKey(node)) {
        mentions.put(node, edges.remove(node));
        nodes.add(node);
      }
    }
    Id before = originals.get(id);
    if (before != null) {
      Set<Id> others = new LinkedHashSet<>(dispatches.getOrDefault(before, Set.of()));
      own.forEach(others::remove);
      dispatches.put(before, others.isEmpty() ? null : others);
      originals.put(id, null);
      nodes.add(before);
    }
    edges.forEach(
        (original, overrides) -> {
          overrides.addAll(dispatches.getOrDefault(original, Set.of()));
          dispatches.put(original, overrides);
          originals.put(id, original);
          nodes.add(original);
        });
  }

  /** The nodes whose cycle is not the one that they have in another graph. */
  public Set<Id> regroupedSince(DependencyGraph other) {
    return cycles.changedSince(other.cycles);
  }

  /** The declarations that mention one. It looks at all. */
  public Set<Id> usersOf(Id id) {
    Set<Id> users = new HashSet<>();
    mentions.forEach(
        (node, used) -> {
          if (used.contains(id)) {
            users.add(CallGraph.declarationOf(node));
          }
        });
    return users;
  }

  /** A declaration and all that it depends on. */
  public List<Id> reachedFrom(Id start) {
    return Components.of(List.of(start), this::successors).stream().flatMap(List::stream).toList();
  }

  @Override
  public boolean isRecursive(Id id) {
    return cycles.containsKey(id);
  }

  @Override
  public boolean sameCycle(Id a, Id b) {
    return component(a).get(0).equals(component(b).get(0));
  }

  /** All that is in the same cycle, the declaration included. */
  public List<Id> component(Id id) {
    List<Id> component = cycles.get(id);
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
    Set<Id> own = mentions.getOrDefault(id, Set.of());
    Set<Id> overrides = dispatches.get(id);
    if (overrides == null) {
      return own;
    }
    Set<Id> all = new LinkedHashSet<>(own);
    all.addAll(overrides);
    return all;
  }

  /** The nodes of each cycle. */
  public Set<Set<Id>> cycles() {
    Set<Set<Id>> all = new HashSet<>();
    cycles.forEach(
        (node, cycle) -> {
          if (cycle.get(0).equals(node)) {
            all.add(Set.copyOf(cycle));
          }
        });
    return all;
  }
}
