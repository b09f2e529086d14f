package dtac.tactics.infer.candidates;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.typed.Id;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of the members that lack a proof the others have come to rely on. Members are searched side
 * by side, and must not prove each other. Thread-safe.
 */
public final class Reliance {
  private final Set<Id> wrong;
  private final Set<Id> unproved;
  private final Map<Id, Set<Id>> reliesOn = new HashMap<>();

  /** No proof may use a wrong member. */
  public Reliance(Set<Id> open, Set<Id> wrong) {
    this.wrong = Set.copyOf(wrong);
    this.unproved = new HashSet<>(open);
    open.forEach(member -> reliesOn.put(member, new HashSet<>()));
  }

  /**
   * What a proof of a member must not lead to. A careful one keeps away from all that has no proof
   * yet.
   */
  synchronized Set<Id> barredFor(Id member, boolean isCareful) {
    return Stream.concat(
            wrong.stream(),
            reliesOn.keySet().stream()
                .filter(
                    other ->
                        (isCareful && unproved.contains(other))
                            || leads(other, member, new HashSet<>())))
        .collect(Collectors.toSet());
  }

  private boolean leads(Id from, Id to, Set<Id> seen) {
    return from.equals(to)
        || (seen.add(from)
            && reliesOn.getOrDefault(from, Set.of()).stream()
                .anyMatch(next -> leads(next, to, seen)));
  }

  /**
   * Notes what a member leads to in a version with some hints, and did not before. False if that
   * would close a cycle.
   */
  public synchronized boolean take(Id member, DependencyGraph before, DependencyGraph after) {
    if (reliesOn.size() == 1) {
      return true;
    }
    List<Id> reached =
        after.reachedFrom(member).stream()
            .filter(other -> reliesOn.containsKey(other) && !before.sameCycle(member, other))
            .toList();
    if (reached.stream().anyMatch(other -> leads(other, member, new HashSet<>()))) {
      return false;
    }
    requireNonNull(reliesOn.get(member)).addAll(reached);
    return true;
  }

  public synchronized void noteProved(Id member) {
    unproved.remove(member);
  }
}
