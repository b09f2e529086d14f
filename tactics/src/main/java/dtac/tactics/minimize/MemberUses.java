package dtac.tactics.minimize;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Who uses whom in the program as the user gave it. Taking hints away adds no use. */
public final class MemberUses {
  private final Program program;
  private final Map<Id, Set<Id>> users = new HashMap<>();

  public MemberUses(Workspace original) {
    this.program = original.unplacedProgram();
    for (Id user : program.declarations()) {
      for (Id node : List.of(user, CallGraph.byMethod(user))) {
        for (Id used : original.callGraph().successors(node)) {
          Id declaration = CallGraph.declarationOf(used);
          if (!declaration.equals(user)) {
            users.computeIfAbsent(declaration, id -> new LinkedHashSet<>()).add(user);
          }
        }
      }
    }
  }

  /**
   * Whether a member's assertions are claims: it is run from outside, or nothing else rests on it.
   */
  boolean statesClaims(Member.Callable member) {
    boolean isEntry = new Visibility(List.of()).isPublic(member);
    return isEntry || (member.contract().ensures().isEmpty() && usersOf(member.id()).isEmpty());
  }

  /** All that may have something else to prove if the contracts or definitions of these change. */
  public Set<Id> seeing(Set<Id> changed) {
    Set<Id> found = new LinkedHashSet<>(changed);
    Set<Id> visited = new HashSet<>(changed);
    Deque<Id> work = new ArrayDeque<>(changed);
    while (!work.isEmpty()) {
      Id used = work.remove();
      for (Id user : usersOf(used)) {
        found.add(user);
        // A contract names no method, and a body is hidden from callers.
        if (!(isMethod(used) && isMethod(user)) && visited.add(user)) {
          work.add(user);
        }
      }
    }
    return found;
  }

  private boolean isMethod(Id id) {
    return program.declares(id) && program.declaration(id) instanceof Member.Method;
  }

  private Set<Id> usersOf(Id id) {
    return users.getOrDefault(id, Set.of());
  }
}
