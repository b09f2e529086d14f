package dtac.front.resolve.symbols;

import dtac.front.LanguageOptions;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The modules of a program with their imports and export sets, but without their declarations.
 * Versions share it until one of those changes.
 */
public final class ModuleTree {
  public final LanguageOptions options;
  public final ModuleSymbol root;
  public final List<ModuleSymbol> modules;

  /** What the names in its imports and refinement clauses mean. */
  public final Bindings bindings;

  /** The paths of the modules that may leave bodies and values to others. */
  public final Set<String> abstractModules = new HashSet<>();

  private final Map<String, ModuleSymbol> byPath = new HashMap<>();
  private final Map<String, List<String>> directReaders = new HashMap<>();
  private final Map<String, Set<String>> readers = new ConcurrentHashMap<>();
  private final Map<String, Sight> sights = new ConcurrentHashMap<>();

  /** The default module comes first. */
  public ModuleTree(LanguageOptions options, List<ModuleSymbol> modules, Bindings bindings) {
    this.options = options;
    this.root = modules.get(0);
    this.modules = List.copyOf(modules);
    this.bindings = bindings;
    for (ModuleSymbol module : modules) {
      byPath.putIfAbsent(module.path, module);
      if (!module.isConcrete()) {
        abstractModules.add(module.path);
      }
      List<ModuleSymbol> read = new ArrayList<>(module.submodules.values());
      read.addAll(module.aliases.values());
      if (module.refined != null) {
        read.add(module.refined);
      }
      read.forEach(
          each ->
              directReaders.computeIfAbsent(each.path, path -> new ArrayList<>()).add(module.path));
    }
  }

  public @Nullable ModuleSymbol find(String path) {
    return byPath.get(path);
  }

  public ModuleSymbol module(String path) {
    return Objects.requireNonNull(byPath.get(path), path);
  }

  public Sight sightInside(String path) {
    return sights.computeIfAbsent(path, unused -> Sight.inside(module(path)));
  }

  /** A module and all that import, hold or refine it, however indirectly. */
  public Set<String> readersOf(String path) {
    return readers.computeIfAbsent(
        path,
        unused -> {
          Set<String> found = new HashSet<>(Set.of(path));
          Deque<String> work = new ArrayDeque<>(found);
          while (!work.isEmpty()) {
            directReaders.getOrDefault(work.remove(), List.of()).stream()
                .filter(found::add)
                .forEach(work::add);
          }
          return found;
        });
  }

  /** The modules in which anything may mean something else than in an earlier tree. */
  public Set<String> rewiredSince(ModuleTree earlier) {
    Set<String> rewired = new HashSet<>();
    for (ModuleSymbol module : equals(earlier) ? List.<ModuleSymbol>of() : modules) {
      ModuleSymbol old = earlier.find(module.path);
      if (old == null || !description(module).equals(earlier.description(old))) {
        rewired.add(module.path);
      }
      if (old != null && !Declarations.same(old.exportDeclarations, module.exportDeclarations)) {
        rewired.addAll(readersOf(module.path));
      }
    }
    return rewired;
  }

  private List<Object> description(ModuleSymbol module) {
    return List.of(
        module.syntax == null ? Span.NONE : module.syntax.span(),
        module.options,
        module.functionsAreGhost,
        module.predicatesAreGhost,
        module.refined == null ? "" : module.refined.path,
        module.opened.stream().map(ModuleTree::asNamed).toList(),
        sightInside(module.path).description());
  }

  /** The names that stand for other modules than in an earlier version of this one. */
  public static Set<String> renamedIn(ModuleSymbol old, ModuleSymbol now) {
    Set<String> names = new HashSet<>();
    for (ModuleSymbol module : List.of(old, now)) {
      names.addAll(module.submodules.keySet());
      names.addAll(module.aliases.keySet());
    }
    names.removeIf(name -> asNamed(old.moduleNamed(name)).equals(asNamed(now.moduleNamed(name))));
    return names;
  }

  private static List<Object> asNamed(@Nullable ModuleSymbol view) {
    return view == null
        ? List.of()
        : List.of(view.path, view.sets, view.original.isAbstract(), view.original.isFacade);
  }
}
