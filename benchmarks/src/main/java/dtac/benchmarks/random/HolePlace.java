package dtac.benchmarks.random;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the text at one place may use.
 *
 * @param locals the variables and labels, in the order of their declarations
 * @param abilities such as {@code heap} and {@code ghost}
 * @param depth how many more levels of rules may be nested
 * @param favourite the variable that is to be used if it can be
 */
record HolePlace(List<Local> locals, Set<String> abilities, int depth, @Nullable Local favourite) {
  record Local(String name, TypePattern type, boolean assignable) {}

  static HolePlace empty(int depth) {
    return new HolePlace(List.of(), Set.of(), depth, null);
  }

  HolePlace with(Local local) {
    List<Local> more = new ArrayList<>(locals);
    more.add(local);
    return new HolePlace(more, abilities, depth, favourite);
  }

  HolePlace before(Local local) {
    return new HolePlace(locals.subList(0, locals.indexOf(local)), abilities, depth, favourite);
  }

  HolePlace able(String ability, boolean has) {
    Set<String> changed = new HashSet<>(abilities);
    if (has) {
      changed.add(ability);
    } else {
      changed.remove(ability);
    }
    return new HolePlace(locals, changed, depth, favourite);
  }

  HolePlace atDepth(int levels) {
    return new HolePlace(locals, abilities, Math.max(0, levels), favourite);
  }

  HolePlace favouring(Local local) {
    return new HolePlace(locals, abilities, depth, local);
  }
}
