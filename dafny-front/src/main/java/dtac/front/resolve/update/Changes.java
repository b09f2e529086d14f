package dtac.front.resolve.update;

import dtac.front.compare.Outside;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How two versions of a typed program differ.
 *
 * @param touched the symbols that were resolved apart for them, or that only one has
 * @param altered those of the earlier version among them that others can tell from what they were
 * @param rewired whether some module, import or export set differs
 */
public record Changes(Set<Id> touched, Set<Id> altered, boolean rewired) {
  public static Changes between(@Nullable ResolvedProgram before, ResolvedProgram after) {
    Set<Id> touched = after.resolvedSince(before);
    Set<Id> altered = new HashSet<>();
    for (Id id : touched) {
      Declaration old = before == null ? null : before.find(id);
      Declaration now = after.find(id);
      if (before != null
          && old != null
          && (now == null
              || before.whenProvided(id) != after.whenProvided(id)
              || Outside.compare(old, now, after).isEmpty())) {
        altered.add(id);
      }
    }
    return new Changes(touched, altered, before == null || !after.hasModulesOf(before));
  }
}
