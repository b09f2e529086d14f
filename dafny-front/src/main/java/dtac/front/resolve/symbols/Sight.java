package dtac.front.resolve.symbols;

import dtac.front.typed.Id;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What can be known at one place: all that its imports show, and what those pass on. A name is
 * looked up through one import, but a definition is known if any of them reveals it.
 */
public final class Sight {
  private final Set<ModuleSymbol> visited = new HashSet<>();
  private final Set<String> whole = new HashSet<>();
  private final Map<String, Exports> parts = new HashMap<>();

  private final Set<String> facades = new HashSet<>();

  private Sight() {}

  static Sight inside(ModuleSymbol module) {
    Sight sight = new Sight();
    sight.add(module, null);
    return sight;
  }

  /** What an importer of this view alone would know. */
  public static Sight through(ModuleSymbol view) {
    Sight sight = new Sight();
    sight.add(view.original, view.shown);
    return sight;
  }

  private void add(ModuleSymbol module, @Nullable Exports shown) {
    if (module.isFacade) {
      facades.add(module.path);
    }
    if (shown == null) {
      whole.add(module.path);
    } else {
      parts.merge(module.path, shown, Exports::and);
    }
    for (Map<String, ModuleSymbol> named : List.of(module.submodules, module.aliases)) {
      named.forEach(
          (name, view) -> {
            if ((shown == null || shown.provides(name)) && visited.add(view)) {
              add(view.original, view.shown);
            }
          });
    }
  }

  public boolean hidesAnything() {
    return !parts.isEmpty();
  }

  /** The paths of the modules that show it only a part. */
  public Set<String> partlyShown() {
    return parts.keySet();
  }

  /** Equal for two sights that are made of the same imports of the same export sets. */
  Set<List<Object>> description() {
    return !hidesAnything()
        ? Set.of()
        : visited.stream()
            .map(view -> List.<Object>of(view.path, view.sets))
            .collect(Collectors.toSet());
  }

  public boolean provides(String module, String name) {
    Exports shown = parts.get(module);
    // An abstract import shows every member of the types that it shows.
    String listed =
        facades.contains(module) && name.contains(".")
            ? name.substring(0, name.indexOf('.'))
            : name;
    return whole.contains(module) || (shown != null && shown.provides(listed));
  }

  public boolean reveals(String module, String name) {
    Exports shown = parts.get(module);
    return whole.contains(module) || (shown != null && shown.reveals(name));
  }

  public boolean provides(Id id) {
    return provides(id.module(), inModule(id));
  }

  public boolean reveals(Id id) {
    return reveals(id.module(), inModule(id));
  }

  private static String inModule(Id id) {
    return id.owner().isEmpty() ? id.name() : id.owner() + "." + id.name();
  }
}
