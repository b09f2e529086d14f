package dtac.mapping;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.compare.Correspondence;
import dtac.front.compare.Records;
import dtac.front.source.Span;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The version that a filter on names or lines was given for, as seen from the steps after it.
 *
 * <p>A filter takes the proofs that it leaves out to hold. That carries over to a later version
 * only for a declaration that has no more to prove there. What it has to prove comes from its own
 * text, from the contracts and definitions that it names, and from its cycle. If one of these has
 * changed, other than by a callee's promising more, the declaration is verified whole.
 */
final class Origin {
  private final Selection first;
  private final Program program;
  private final Filter.@Nullable Lines lines;
  private @Nullable Map<Id, List<Id>> users;

  Origin(Selection first, Filter filter) {
    this.first = first;
    this.program = first.revision.program();
    this.lines = filter.lines();
  }

  /** What to verify of a later version. */
  Selection select(Selection later) {
    Program now = later.revision.program();
    Set<Id> whole = new HashSet<>();
    Set<Id> altered = new HashSet<>();
    Map<Id, Predicate<Span>> moved = new HashMap<>();
    for (Id id : now.declarations()) {
      Declaration declaration = now.declaration(id);
      Declaration old = program.declares(id) ? program.declaration(id) : null;
      if (old == null || Correspondence.between(old, declaration).isEmpty()) {
        whole.add(id);
        addCycle(id, old, later, whole);
        if (old instanceof Member member && !(declaration instanceof TypeDecl)) {
          if (!asksNoMore(member, declaration)) {
            altered.add(id);
          }
          if (isInTrait(member)) {
            whole.addAll(overriders(id));
          }
        }
      } else if (lines != null && first.contains(id)) {
        // With a filter on lines each version is parsed whole, so these are its own positions.
        Span span = declaration.span();
        if (span.text().equals(old.span().text())) {
          moved.put(id, lines.following(old.span(), span));
        } else {
          whole.add(id);
        }
      }
    }
    whole.addAll(usersOf(altered));
    moved.keySet().removeAll(whole);
    return later.only(id -> whole.contains(id) || first.contains(id), moved);
  }

  /** Whether all that was proved with the old declaration holds with the new one. */
  private static boolean asksNoMore(Member old, Declaration now) {
    if (old instanceof Member.Callable before && now instanceof Member.Callable after) {
      int promised = before.contract().ensures().size();
      return Correspondence.holdsUpToProof(
          seenByUsers(before, promised), seenByUsers(after, promised));
    }
    return Correspondence.holdsUpToProof(old, now);
  }

  private static List<@Nullable Object> seenByUsers(Member.Callable member, int postconditions) {
    Contract contract = member.contract();
    return Arrays.<@Nullable Object>asList(
        member.typeParameters(),
        member.receiverType(),
        member.flavour(),
        member.parameters(),
        contract.requires(),
        contract.ensures().stream().limit(postconditions).toList(),
        contract.reads(),
        contract.modifies(),
        member instanceof Member.Function function
            ? Arrays.<@Nullable Object>asList(function.resultType(), function.body())
            : ((Member.Method) member).results());
  }

  /**
   * Every new call is in a changed member, so every cycle that has grown goes through one. Within a
   * cycle, a caller also has to get below its callee's measure.
   */
  private void addCycle(Id id, @Nullable Declaration old, Selection later, Set<Id> whole) {
    CallGraph before = first.revision.callGraph();
    CallGraph after = later.revision.callGraph();
    Program now = later.revision.program();
    for (Id node : List.of(id, CallGraph.byMethod(id))) {
      if (after.isRecursive(node)) {
        List<Id> cycle =
            now.declarations().stream()
                .flatMap(other -> Stream.of(other, CallGraph.byMethod(other)))
                .filter(other -> after.sameCycle(node, other))
                .toList();
        boolean sameContract =
            old instanceof Member.Callable one
                && now.declaration(id) instanceof Member.Callable other
                && Correspondence.holdsUpToProof(
                    List.of(one.parameters(), one.contract()),
                    List.of(other.parameters(), other.contract()));
        if (!sameContract || !cycle.stream().allMatch(other -> before.sameCycle(node, other))) {
          now.declarations().stream()
              .filter(other -> cycle.contains(other) || cycle.contains(CallGraph.byMethod(other)))
              .forEach(whole::add);
        }
      }
    }
  }

  private boolean isInTrait(Member member) {
    Id owner = member.id().ownerType();
    return owner != null
        && program.type(owner) instanceof TypeDecl.ClassType type
        && type.isTrait();
  }

  private List<Id> overriders(Id id) {
    return users().getOrDefault(id, List.of()).stream()
        .filter(
            user ->
                program.declaration(user) instanceof Member.Callable c && id.equals(c.overrides()))
        .toList();
  }

  /** Those that name one of these, directly or through contracts and definitions. */
  private Set<Id> usersOf(Set<Id> altered) {
    Set<Id> found = new HashSet<>();
    Set<Id> seen = new HashSet<>(altered);
    Deque<Id> work = new ArrayDeque<>(altered);
    while (!work.isEmpty()) {
      Id id = work.remove();
      if (program.declaration(id) instanceof Member.Function function
          && function.overrides() != null
          && seen.add(function.overrides())) {
        work.add(function.overrides());
      }
      for (Id user : users().getOrDefault(id, List.of())) {
        found.add(user);
        boolean hides =
            program.declaration(user) instanceof Member.Method method
                && !mentions(seenByUsers(method, Integer.MAX_VALUE)).contains(id);
        if (!hides && seen.add(user)) {
          work.add(user);
        }
      }
    }
    return found;
  }

  private synchronized Map<Id, List<Id>> users() {
    if (users == null) {
      users = new HashMap<>();
      for (Id id : program.declarations()) {
        Declaration declaration = program.declaration(id);
        Set<Id> named = mentions(declaration);
        if (declaration instanceof TypeDecl type) {
          type.members().forEach(named::remove);
        }
        for (Id used : named) {
          users.computeIfAbsent(used, key -> new ArrayList<>()).add(id);
        }
      }
    }
    return users;
  }

  private static Set<Id> mentions(Object tree) {
    Set<Id> ids = new HashSet<>();
    collect(tree, ids, Collections.newSetFromMap(new IdentityHashMap<>()));
    return ids;
  }

  private static void collect(@Nullable Object part, Set<Id> ids, Set<Object> seen) {
    if (part instanceof Id id) {
      ids.add(id);
    } else if (part instanceof Type type) {
      if (type instanceof Type.Named named) {
        ids.add(named.id());
      }
      collect(type.arguments(), ids, seen);
    } else if (part instanceof List<?> list) {
      list.forEach(item -> collect(item, ids, seen));
    } else if (part instanceof Record record && !(part instanceof Span) && seen.add(part)) {
      collect(Arrays.asList(Records.components(record)), ids, seen);
    }
  }
}
