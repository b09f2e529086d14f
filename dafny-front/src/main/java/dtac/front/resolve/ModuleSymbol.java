package dtac.front.resolve;

import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A module and the names that it declares or imports. */
final class ModuleSymbol implements Symbol {
  /** Dafny keeps a table for each of these, so one name can be in all three. */
  enum Namespace {
    MODULES_AND_TYPES,
    MEMBERS,
    CONSTRUCTORS
  }

  final String name;
  final String path;
  final @Nullable ModuleSymbol parent;

  /** Null for the default module and for one that only a dotted name implies. */
  Decl.@Nullable Module syntax;

  boolean functionsAreGhost;
  final List<Decl> declarations = new ArrayList<>();
  final Map<String, ModuleSymbol> submodules = new LinkedHashMap<>();
  final Map<String, Decl.Import> imports = new LinkedHashMap<>();
  final Map<String, ModuleSymbol> aliases = new LinkedHashMap<>();
  final List<ModuleSymbol> opened = new ArrayList<>();
  final Map<String, TypeSymbol> types = new LinkedHashMap<>();
  final Map<String, MemberSymbol> members = new LinkedHashMap<>();
  final Map<String, List<Symbol>> constructors = new HashMap<>();

  ModuleSymbol(String name, @Nullable ModuleSymbol parent) {
    this.name = name;
    this.parent = parent;
    this.path = parent == null || parent.path.isEmpty() ? name : parent.path + "." + name;
  }

  @Override
  public @Nullable ModuleSymbol module() {
    return parent;
  }

  boolean isAbstract() {
    return syntax != null && syntax.has(Modifier.Kind.ABSTRACT);
  }

  /** What {@code Module.name} means; more than one symbol if it is ambiguous. */
  List<Symbol> declared(Namespace namespace, String name) {
    Symbol found =
        switch (namespace) {
          case MODULES_AND_TYPES -> types.containsKey(name) ? types.get(name) : moduleNamed(name);
          case MEMBERS -> members.get(name);
          case CONSTRUCTORS -> null;
        };
    if (found != null) {
      return List.of(found);
    }
    return namespace == Namespace.CONSTRUCTORS
        ? constructors.getOrDefault(name, List.of())
        : List.of();
  }

  /** What a bare name means here: a declaration of this module, or else of an opened one. */
  List<Symbol> visible(Namespace namespace, String name) {
    List<Symbol> own = declared(namespace, name);
    if (!own.isEmpty()) {
      // `import opened Option` lets the type Option hide the module Option.
      if (own.get(0) instanceof ModuleSymbol module
          && opened.contains(module)
          && module.types.containsKey(name)) {
        return module.declared(namespace, name);
      }
      return own;
    }
    List<Symbol> found = new ArrayList<>();
    for (ModuleSymbol module : opened) {
      for (Symbol symbol : module.declared(namespace, name)) {
        if (!found.contains(symbol)) {
          found.add(symbol);
        }
      }
    }
    return found;
  }

  @Nullable ModuleSymbol moduleNamed(String name) {
    return submodules.containsKey(name) ? submodules.get(name) : aliases.get(name);
  }

  /** The name as messages show it. */
  @Override
  public String toString() {
    return parent == null ? "_module" : name;
  }
}
