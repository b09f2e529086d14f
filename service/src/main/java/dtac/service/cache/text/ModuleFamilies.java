package dtac.service.cache.text;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.Overview;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Which modules can see which. Modules that share a text, by refinement or an abstract import,
 * count as one family, which goes by the path of one of them.
 */
public final class ModuleFamilies {
  private final Map<String, Overview.Ties> ties;
  private final Map<String, String> joined = new HashMap<>();
  private final Map<String, List<String>> members = new HashMap<>();
  private final Map<String, Set<String>> sights = new HashMap<>();

  public ModuleFamilies(Map<String, Overview.Ties> ties) {
    this.ties = ties;
    ties.forEach((path, own) -> own.bases().forEach(base -> join(of(path), of(base))));
    ties.keySet()
        .forEach(path -> members.computeIfAbsent(of(path), unused -> new ArrayList<>()).add(path));
  }

  private void join(String family, String other) {
    if (!family.equals(other)) {
      joined.put(family, other);
    }
  }

  String of(String module) {
    String family = module;
    for (String next = joined.get(family); next != null; next = joined.get(family)) {
      family = next;
    }
    return family;
  }

  /** Whether another module has its text too. */
  boolean isBase(String module) {
    return ties.values().stream().anyMatch(own -> own.bases().contains(module));
  }

  Set<String> modules() {
    return ties.keySet();
  }

  List<String> modulesOf(String family) {
    return members.getOrDefault(family, List.of());
  }

  /** A family and all that it imports or holds, however indirectly. */
  Set<String> seenBy(String family) {
    Set<String> seen = sights.get(family);
    if (seen == null) {
      seen = new HashSet<>(Set.of(family));
      for (Deque<String> work = new ArrayDeque<>(seen); !work.isEmpty(); ) {
        for (String module : modulesOf(work.remove())) {
          for (String other : requireNonNull(ties.get(module)).named().values()) {
            if (seen.add(of(other))) {
              work.add(of(other));
            }
          }
        }
      }
      sights.put(family, seen);
    }
    return seen;
  }

  /** The modules that are new, or whose names stand for other modules than they did. */
  List<String> retiedSince(ModuleFamilies earlier) {
    return ties.keySet().stream()
        .filter(path -> !Objects.equals(ties.get(path), earlier.ties.get(path)))
        .toList();
  }
}
