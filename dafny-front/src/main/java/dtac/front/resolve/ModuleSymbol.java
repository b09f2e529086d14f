package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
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

/**
 * A module and the names that it declares or imports, or a view of one through some export sets.
 */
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

  LanguageOptions options = LanguageOptions.DEFAULT;
  boolean functionsAreGhost;
  boolean predicatesAreGhost;
  @Nullable ModuleSymbol refined;

  /** Whether it is the copy of a module that an abstract import stands for. */
  boolean isFacade;

  /** What any of its export sets shows; null if it has none. */
  @Nullable Exports exports;

  /** What its name gives access to; null for everything. */
  @Nullable Exports shown;

  /** The export sets of a view. */
  Set<String> sets = Set.of();

  /** The module that it is a view of, or else itself. */
  final ModuleSymbol original;

  /** With those of the module that it refines merged in. */
  List<Decl> declarations = new ArrayList<>();

  /** The characteristics of the abstract types that it refines, by name. */
  final Map<String, List<TypeParam.Characteristic>> promises = new HashMap<>();

  /** The generic synonyms that are written in it, by the place of their names. */
  final Map<Span, Characteristics.SynonymUse> synonymUses = new HashMap<>();

  /** The names of its functions, methods and constants, hidden ones too. */
  final Set<String> memberNames = new HashSet<>();

  final Map<String, Import> imports = new LinkedHashMap<>();
  final List<ModuleSymbol> opened = new ArrayList<>();

  // A view shares these with its original.
  final Map<String, ModuleSymbol> submodules;
  final Map<String, ModuleSymbol> aliases;
  final Map<String, TypeSymbol> types;
  final Map<String, MemberSymbol> members;
  final Map<String, List<Symbol>> constructors;

  private final Map<Set<String>, ModuleSymbol> views = new HashMap<>();
  private @Nullable ExportSets exportSets;

  ModuleSymbol(String name, @Nullable ModuleSymbol parent) {
    this(name, parent, null);
  }

  private ModuleSymbol(String name, @Nullable ModuleSymbol parent, @Nullable ModuleSymbol viewed) {
    this.name = name;
    this.parent = parent;
    this.path = parent == null || parent.path.isEmpty() ? name : parent.path + "." + name;
    this.original = viewed == null ? this : viewed;
    this.submodules = viewed == null ? new LinkedHashMap<>() : viewed.submodules;
    this.aliases = viewed == null ? new LinkedHashMap<>() : viewed.aliases;
    this.types = viewed == null ? new LinkedHashMap<>() : viewed.types;
    this.members = viewed == null ? new LinkedHashMap<>() : viewed.members;
    this.constructors = viewed == null ? new HashMap<>() : viewed.constructors;
  }

  /** Reads the export sets when first asked, which must be after the merge with its base. */
  ExportSets exportSets() {
    if (exportSets == null) {
      exportSets = new ExportSets(this);
      if (!exportSets.names().isEmpty()) {
        exports = exportSets.union(exportSets.names());
        shown = exportSets.union(List.of(defaultSet()));
      }
    }
    return exportSets;
  }

  String defaultSet() {
    return isFacade && refined != null ? refined.defaultSet() : name;
  }

  /** The module as an import of these export sets shows it. */
  ModuleSymbol through(Set<String> sets) {
    return views.computeIfAbsent(
        sets,
        unused -> {
          ModuleSymbol view = new ModuleSymbol(name, parent, this);
          view.sets = sets;
          view.shown = exportSets().union(sets);
          return view;
        });
  }

  List<Attr> attributes() {
    return syntax == null ? List.of() : syntax.attributes();
  }

  boolean isReplaceable() {
    return syntax != null && syntax.has(Modifier.Kind.REPLACEABLE);
  }

  boolean isConcrete() {
    return !isAbstract() && !isReplaceable();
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
    Exports filter = shown;
    return filter == null
        ? all
        : all.stream()
            .filter(
                symbol ->
                    symbol instanceof ConstructorSymbol constructor
                        ? filter.reveals(constructor.datatype.name)
                        : filter.provides(name))
            .toList();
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
        if (found.stream().noneMatch(other -> isSame(other, symbol))) {
          found.add(symbol);
        }
      }
    }
    return found;
  }

  private static boolean isSame(Symbol first, Symbol second) {
    return first == second
        || (first instanceof ModuleSymbol a
            && second instanceof ModuleSymbol b
            && a.original == b.original);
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
