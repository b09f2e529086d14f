package dtac.front.resolve.update;

import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.ModuleTree;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The names that may mean something else than before, in each module that can see them. */
final class ChangedNames {
  private final ModuleTree tree;
  private final Map<String, Set<String>> all = new HashMap<>();
  private Map<String, Set<String>> recent = new HashMap<>();

  ChangedNames(ModuleTree tree) {
    this.tree = tree;
  }

  /** What the heirs of a type wait for: it has gained, lost or changed a member. */
  static String membersOf(String type) {
    return "members of " + type;
  }

  void add(String module, String name) {
    // Whether such a name calls a member depends on the members of every module.
    Collection<String> readers =
        name.startsWith(SymbolTable.REVEAL_PREFIX)
            ? tree.modules.stream().map(each -> each.path).toList()
            : tree.readersOf(module);
    for (String reader : readers) {
      if (all.computeIfAbsent(reader, path -> new HashSet<>()).add(name)) {
        recent.computeIfAbsent(reader, path -> new HashSet<>()).add(name);
      }
    }
  }

  /** Adds the names by which others reach a symbol. */
  void add(DeclaredSymbol symbol) {
    add(symbol.id.module(), symbol.name());
    if (symbol instanceof TypeSymbol type) {
      type.constructors.keySet().forEach(name -> add(type.id.module(), name));
    }
  }

  static Set<String> inAnyModule(Map<String, Set<String>> names) {
    Set<String> all = new HashSet<>();
    names.values().forEach(all::addAll);
    return all;
  }

  /** By the path of the module that sees them. */
  Map<String, Set<String>> all() {
    return all;
  }

  /** Those that were added since it was last asked. */
  Map<String, Set<String>> takeRecent() {
    Map<String, Set<String>> taken = recent;
    recent = new HashMap<>();
    return taken;
  }
}
