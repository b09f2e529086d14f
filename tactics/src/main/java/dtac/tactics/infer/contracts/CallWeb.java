package dtac.tactics.infer.contracts;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The private members whose contracts may bear on some goals, and all their callers.
 *
 * @param members both kinds, callees first
 * @param open the private ones
 */
record CallWeb(List<Id> members, Map<Id, MemberView> open, Map<Id, List<Id>> callers) {
  private static final int MOST_OPEN = 48;

  static CallWeb of(Workspace version, Visibility visibility, List<Id> failing) {
    DependencyGraph graph = version.callGraph();
    Program program = version.unplacedProgram();
    Map<Id, MemberView> open = new LinkedHashMap<>();
    Map<Id, List<Id>> callers = new HashMap<>();
    Set<Id> seen = new LinkedHashSet<>();
    Deque<Id> waiting = new ArrayDeque<>(failing);
    while (!waiting.isEmpty() && open.size() < MOST_OPEN) {
      Id id = waiting.remove();
      if (!seen.add(id) || !program.declares(id)) {
        continue;
      }
      MemberView member =
          isPrivate(program.declaration(id), visibility) ? MemberView.of(version, id) : null;
      if (member != null) {
        open.put(id, member);
        callers.put(
            id,
            version.inSourceOrder(graph.usersOf(id)).stream()
                .filter(user -> !user.equals(id))
                .toList());
        waiting.addAll(callers.get(id));
      }
      waiting.addAll(
          version.inSourceOrder(
              graph.successors(id).stream()
                  .filter(
                      callee ->
                          program.declares(callee)
                              && program.declaration(callee) instanceof Member.Method method
                              && isPrivate(method, visibility))
                  .collect(Collectors.toSet())));
    }
    Set<Id> all = new LinkedHashSet<>(open.keySet());
    open.keySet().forEach(id -> all.addAll(requireNonNull(callers.get(id))));
    Set<Id> ordered = new LinkedHashSet<>();
    Set<Id> entered = new HashSet<>();
    all.forEach(id -> visit(id, all, graph, entered, ordered));
    return new CallWeb(List.copyOf(ordered), open, callers);
  }

  /** A generated lemma has the contract that its maker wanted. */
  private static boolean isPrivate(Declaration declaration, Visibility visibility) {
    return declaration instanceof Member.Callable callable
        && !visibility.isPublic(declaration)
        && callable.overrides() == null
        && Attribute.find(declaration.attributes(), "generated") == null;
  }

  private static void visit(
      Id id, Set<Id> all, DependencyGraph graph, Set<Id> entered, Set<Id> ordered) {
    if (entered.add(id)) {
      all.stream()
          .filter(graph.successors(id)::contains)
          .forEach(callee -> visit(callee, all, graph, entered, ordered));
      ordered.add(id);
    }
  }

  List<Id> callersOf(Id member) {
    return callers.getOrDefault(member, List.of());
  }

  /** What a member and its callers mention, and then what that mentions. */
  List<Id> nearby(Id member) {
    Workspace version = requireNonNull(open.get(member)).workspace;
    DependencyGraph graph = version.callGraph();
    Set<Id> found = new LinkedHashSet<>();
    Stream.concat(Stream.of(member), callersOf(member).stream())
        .forEach(id -> found.addAll(version.inSourceOrder(graph.successors(id))));
    List.copyOf(found).forEach(id -> found.addAll(version.inSourceOrder(graph.successors(id))));
    return List.copyOf(found);
  }

  List<Id> callersFirst() {
    List<Id> order = new ArrayList<>(members);
    Collections.reverse(order);
    return order;
  }
}
