package dtac.front.resolve.symbols;

import dtac.front.LanguageOptions;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A module and the modules that it can name, or a view of one through some export sets. */
public final class ModuleSymbol implements Symbol {
  /** Dafny keeps a table for each of these, so one name can be in all three. */
  public enum Namespace {
    MODULES_AND_TYPES,
    MEMBERS,
    CONSTRUCTORS
  }

  /** An import and the module that wrote it, from which a refining module may inherit it. */
  public record Import(Decl.Import syntax, ModuleSymbol home) {}

  public final String name;
  public final String path;
  public final @Nullable ModuleSymbol parent;

  /** Null for the default module and for one that only a dotted name implies. */
  public Decl.@Nullable Module syntax;

  public LanguageOptions options = LanguageOptions.DEFAULT;
  public boolean functionsAreGhost;
  public boolean predicatesAreGhost;
  public @Nullable ModuleSymbol refined;

  /** Whether it is the copy of a module that an abstract import stands for. */
  public boolean isFacade;

  /** What any of its export sets shows; null if it has none. */
  public @Nullable Exports exports;

  /** What its name gives access to; null for everything. */
  public @Nullable Exports shown;

  /** The export sets of a view. */
  public Set<String> sets = Set.of();

  /** The module that it is a view of, or else itself. */
  public final ModuleSymbol original;

  /** With those of the module that it refines. */
  public final List<Decl.Export> exportDeclarations = new ArrayList<>();

  /** The module between whose braces it is written. */
  public @Nullable ModuleSymbol enclosing;

  public final Map<String, Import> imports = new LinkedHashMap<>();

  /** For each import, its alias, or else the declaration of the last name in its path. */
  public final Map<String, Span> importedNames = new HashMap<>();

  /** Its name in the first header that has it. */
  public Span mention = Span.NONE;

  public final List<ModuleSymbol> opened = new ArrayList<>();

  // A view shares these with its original.
  public final Map<String, ModuleSymbol> submodules;
  public final Map<String, ModuleSymbol> aliases;

  private final Map<Set<String>, ModuleSymbol> views = new ConcurrentHashMap<>();
  private @Nullable ExportSets exportSets;

  public ModuleSymbol(String name, @Nullable ModuleSymbol parent) {
    this(name, parent, null);
  }

  private ModuleSymbol(String name, @Nullable ModuleSymbol parent, @Nullable ModuleSymbol viewed) {
    this.name = name;
    this.parent = parent;
    this.path = parent == null || parent.path.isEmpty() ? name : parent.path + "." + name;
    this.original = viewed == null ? this : viewed;
    this.submodules = viewed == null ? new LinkedHashMap<>() : viewed.submodules;
    this.aliases = viewed == null ? new LinkedHashMap<>() : viewed.aliases;
  }

  /** Reads the export sets when first asked, which must be after the merge with its base. */
  public ExportSets exportSets() {
    if (exportSets == null) {
      exportSets = new ExportSets(this);
      if (!exportSets.names().isEmpty()) {
        exports = exportSets.union(exportSets.names());
        shown = exportSets.union(List.of(defaultSet()));
      }
    }
    return exportSets;
  }

  /** Itself and those that it refines. These may form a cycle in a program with errors. */
  public Set<ModuleSymbol> withBases() {
    Set<ModuleSymbol> all = new LinkedHashSet<>();
    ModuleSymbol next = this;
    while (next != null && all.add(next)) {
      next = next.refined;
    }
    return all;
  }

  public String defaultSet() {
    return isFacade && refined != null ? refined.defaultSet() : name;
  }

  /** The module as an import of these export sets shows it. */
  public ModuleSymbol through(Set<String> sets) {
    return views.computeIfAbsent(
        sets,
        unused -> {
          ModuleSymbol view = new ModuleSymbol(name, parent, this);
          view.sets = sets;
          view.shown = exportSets().union(sets);
          return view;
        });
  }

  public List<Attr> attributes() {
    return syntax == null ? List.of() : syntax.attributes();
  }

  public boolean isReplaceable() {
    return syntax != null && syntax.has(Modifier.Kind.REPLACEABLE);
  }

  public boolean isConcrete() {
    return !isAbstract() && !isReplaceable();
  }

  @Override
  public @Nullable ModuleSymbol module() {
    return parent;
  }

  public boolean isAbstract() {
    return syntax != null && syntax.has(Modifier.Kind.ABSTRACT);
  }

  /**
   * Where a declaration counts as standing. One that is inherited from another file is placed at
   * this module, so that it is verified with it.
   */
  public Span placeOf(Span written) {
    return syntax != null && !syntax.span().source().name().equals(written.source().name())
        ? syntax.span()
        : written;
  }

  public @Nullable ModuleSymbol moduleNamed(String name) {
    return submodules.containsKey(name) ? submodules.get(name) : aliases.get(name);
  }

  /** Its name in its header; for one that only dotted names imply, in the first of those. */
  public Span writtenName() {
    Decl.Module header = original.syntax;
    return header == null ? original.mention : header.path().get(header.path().size() - 1).span();
  }

  /** Where the name of a module that it holds or imports comes from. */
  public @Nullable Span declarationOf(String name) {
    ModuleSymbol nested = submodules.get(name);
    return nested != null ? nested.writtenName() : original.importedNames.get(name);
  }

  /** The name as messages show it. */
  @Override
  public String toString() {
    return parent == null ? "_module" : name;
  }
}
