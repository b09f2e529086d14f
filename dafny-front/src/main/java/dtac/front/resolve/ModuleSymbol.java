package dtac.front.resolve;

import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.TypeParam;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A module and the names that it declares or imports. */
final class ModuleSymbol implements Symbol {
  /** Dafny keeps a table for each of these, so one name can be in all three. */
  enum Namespace {
    MODULES_AND_TYPES,
    MEMBERS,
    CONSTRUCTORS
  }

  /** An import and the module that wrote it, from which a refining module may inherit it. */
  record Import(Decl.Import syntax, ModuleSymbol home) {}

  final String name;
  final String path;
  final @Nullable ModuleSymbol parent;

  /** Null for the default module and for one that only a dotted name implies. */
  Decl.@Nullable Module syntax;

  boolean functionsAreGhost;
  @Nullable ModuleSymbol refined;

  /** Null if it has no export set, and so shows everything. */
  @Nullable Exports exports;

  /** With those of the module that it refines merged in. */
  List<Decl> declarations = new ArrayList<>();

  /** The characteristics of the abstract types that it refines, by name. */
  final Map<String, List<TypeParam.Characteristic>> promises = new HashMap<>();

  final Map<String, ModuleSymbol> submodules = new LinkedHashMap<>();
  final Map<String, Import> imports = new LinkedHashMap<>();
  final Map<String, ModuleSymbol> aliases = new LinkedHashMap<>();

  /** The aliases that name another import, and so share its export sets. */
  final Set<String> renamedImports = new HashSet<>();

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

  /**
   * Where a declaration counts as standing. One that is inherited from another file is placed at
   * this module, so that it is verified with it.
   */
  Span placeOf(Span written) {
    return syntax != null && syntax.span().source() != written.source() ? syntax.span() : written;
  }

  /** What {@code Module.name} means; more than one symbol if it is ambiguous. */
  List<Symbol> declared(Namespace namespace, String name) {
    List<Symbol> all = own(namespace, name);
    if (exports == null) {
      return all;
    }
    List<Symbol> shown = new ArrayList<>();
    for (Symbol symbol : all) {
      if (symbol instanceof ConstructorSymbol constructor
          ? exports.reveals(constructor.datatype.id.name())
          : exports.provides(name)) {
        shown.add(symbol);
      }
    }
    return shown;
  }

  private List<Symbol> own(Namespace namespace, String name) {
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
    List<Symbol> own = own(namespace, name);
    if (!own.isEmpty()) {
      // `import opened Option` lets the type Option hide the module Option.
      if (own.get(0) instanceof ModuleSymbol module
          && opened.contains(module)
          && module.types.containsKey(name)
          && !module.declared(namespace, name).isEmpty()) {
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
