package dtac.front.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tarjan's strongly connected components, without recursion so that long chains fit the stack. */
public final class Components<T> {
  private static final int FINISHED = Integer.MAX_VALUE;

  private final Function<T, ? extends Iterable<T>> successors;
  private final Map<T, Integer> position = new HashMap<>();
  private final List<T> open = new ArrayList<>();
  private final Deque<Visit<T>> path = new ArrayDeque<>();
  private final List<List<T>> components = new ArrayList<>();

  private static final class Visit<T> {
    final int position;
    final Iterator<T> remaining;
    int lowest;

    Visit(int position, Iterator<T> remaining) {
      this.position = position;
      this.remaining = remaining;
      this.lowest = position;
    }
  }

  private Components(Function<T, ? extends Iterable<T>> successors) {
    this.successors = successors;
  }

  /** The components reachable from the roots, each after all that it reaches. */
  public static <T> List<List<T>> of(
      Iterable<T> roots, Function<T, ? extends Iterable<T>> successors) {
    Components<T> search = new Components<>(successors);
    for (T root : roots) {
      if (!search.position.containsKey(root)) {
        search.explore(root);
      }
    }
    return search.components;
  }

  private void explore(T root) {
    enter(root);
    while (!path.isEmpty()) {
      Visit<T> visit = path.element();
      if (visit.remaining.hasNext()) {
        T next = visit.remaining.next();
        Integer known = position.get(next);
        if (known == null) {
          enter(next);
        } else {
          visit.lowest = Math.min(visit.lowest, known);
        }
      } else {
        leave(path.pop());
      }
    }
  }

  private void enter(T node) {
    position.put(node, open.size());
    path.push(new Visit<>(open.size(), successors.apply(node).iterator()));
    open.add(node);
  }

  private void leave(Visit<T> visit) {
    if (visit.lowest < visit.position) {
      Visit<T> parent = path.element();
      parent.lowest = Math.min(parent.lowest, visit.lowest);
      return;
    }
    List<T> component = open.subList(visit.position, open.size());
    for (T node : component) {
      position.put(node, FINISHED);
    }
    components.add(List.copyOf(component));
    component.clear();
  }
}
