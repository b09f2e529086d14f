package dtac.front.resolve.symbols;

import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.version.Askers;
import dtac.front.version.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The signatures of one version of a program, by module and name. Any thread may read it. */
public final class SymbolTable {
  public final ModuleTree tree;

  /** The signatures that rest on each name. */
  public final Askers<String, Id> askers;

  private final Map<String, ModuleTable> modules;
  private final Memo<Boolean> generalNewtypes = new Memo<>(this::findsGeneralNewtype);
  private final Memo<Set<String>> revealNames = new Memo<>(this::findRevealNames);

  /** Up to so many symbols, finding each is quicker than going through all. */
  private static final int FEW = 32;

  /** How the lemma that reveals a function begins, unless some member has the name. */
  public static final String REVEAL_PREFIX = "reveal_";

  public SymbolTable(ModuleTree tree, Map<String, ModuleTable> modules, Askers<String, Id> askers) {
    this.askers = askers;
    this.tree = tree;
    this.modules = modules;
  }

  public ModuleTable in(String module) {
    return Objects.requireNonNull(modules.get(module), module);
  }

  public @Nullable TypeSymbol type(Id id) {
    ModuleTable module = modules.get(id.module());
    TypeSymbol type = module == null ? null : module.types.get(TypeSymbol.asWritten(id.name()));
    return type != null && type.id.equals(id) ? type : null;
  }

  public @Nullable DeclaredSymbol find(Id id) {
    Id ownerId = id.ownerType();
    if (ownerId != null) {
      TypeSymbol owner = type(ownerId);
      return owner == null ? null : owner.members.get(id.name());
    }
    TypeSymbol type = type(id);
    return type != null || !modules.containsKey(id.module())
        ? type
        : in(id.module()).members.get(id.name());
  }

  /** One place in the text of a module. */
  public interface Slot {
    void visit(ModuleSymbol module, ModuleTable table, int index);
  }

  /** Visits each declaration but the modules, in source order; those of abstract imports last. */
  public void forEachSlot(Slot action) {
    forEachSlot(tree.root, action);
    tree.modules.stream()
        .filter(module -> module.isFacade && module.equals(tree.find(module.path)))
        .forEach(module -> forEachSlot(module, action));
  }

  private void forEachSlot(ModuleSymbol module, Slot action) {
    ModuleTable table = in(module.path);
    List<Decl> declarations = table.text.declarations;
    for (int i = 0; i < declarations.size(); i++) {
      if (declarations.get(i) instanceof Decl.Module syntax) {
        ModuleSymbol nested = module;
        for (Name name : syntax.path()) {
          nested = Objects.requireNonNull(nested.submodules.get(name.text()));
        }
        // A second module of one name has been refused.
        if (Objects.requireNonNull(nested.syntax).span().equals(syntax.span())) {
          forEachSlot(nested, action);
        }
      } else {
        action.visit(module, table, i);
      }
    }
  }

  /** Visits all types and members in source order. */
  public void forEach(Consumer<DeclaredSymbol> action) {
    forEachSlot(
        (module, table, index) -> {
          DeclaredSymbol symbol = table.at(index);
          if (symbol != null) {
            symbol.forEach(action);
          }
        });
  }

  /** Those of some ids that have a symbol, in source order. */
  public List<Id> inSourceOrder(Set<Id> ids) {
    List<Id> ordered = new ArrayList<>();
    if (ids.size() > FEW) {
      forEach(
          symbol -> {
            if (ids.contains(symbol.id)) {
              ordered.add(symbol.id);
            }
          });
      return ordered;
    }
    Map<int[], Id> byPlace = new TreeMap<>(Arrays::compare);
    for (Id id : ids) {
      DeclaredSymbol symbol = find(id);
      if (symbol != null) {
        byPlace.put(ids.size() == 1 ? new int[0] : placeOf(symbol).toArray(), id);
      }
    }
    return List.copyOf(byPlace.values());
  }

  /** Its index, after those of all that hold it. */
  private IntStream placeOf(DeclaredSymbol symbol) {
    if (symbol instanceof MemberSymbol member && member.owner != null) {
      return IntStream.concat(
          placeOf(member.owner),
          IntStream.of(List.copyOf(member.owner.members.values()).indexOf(member)));
    }
    return IntStream.concat(
        placeOf(tree.module(symbol.id.module())),
        IntStream.of(in(symbol.id.module()).indexOf(symbol)));
  }

  private IntStream placeOf(ModuleSymbol module) {
    Decl.Module syntax = module.syntax;
    if (syntax == null || module.isFacade) {
      return syntax == null
          ? IntStream.empty()
          : IntStream.of(Integer.MAX_VALUE, tree.modules.indexOf(module));
    }
    ModuleSymbol outer = Objects.requireNonNullElse(module.enclosing, tree.root);
    List<Decl> around = in(outer.path).text.declarations;
    int index = 0;
    while (!(around.get(index) instanceof Decl.Module nested
        && nested.span().equals(syntax.span()))) {
      index++;
    }
    return IntStream.concat(placeOf(outer), IntStream.of(index));
  }

  /** What {@code Module.name} means; more than one symbol if it is ambiguous. */
  public List<Symbol> declared(ModuleSymbol module, Namespace namespace, String name) {
    List<Symbol> all = own(module, namespace, name);
    Exports filter = module.shown;
    return filter == null || all.isEmpty()
        ? all
        : all.stream()
            .filter(
                symbol ->
                    symbol instanceof ConstructorSymbol constructor
                        ? filter.reveals(constructor.datatype.name)
                        : filter.provides(name))
            .toList();
  }

  /** What a module declares under a name, whether or not it exports it. */
  public List<Symbol> own(ModuleSymbol module, Namespace namespace, String name) {
    ModuleTable table = in(module.path);
    if (namespace == Namespace.CONSTRUCTORS) {
      return table.constructors.getOrDefault(name, List.of());
    }
    Symbol found = namespace == Namespace.MEMBERS ? table.members.get(name) : table.types.get(name);
    found =
        found == null && namespace == Namespace.MODULES_AND_TYPES
            ? module.moduleNamed(name)
            : found;
    return found == null ? List.of() : List.of(found);
  }

  /** All names that a module declares in a namespace. */
  public Set<String> names(ModuleSymbol module, Namespace namespace) {
    ModuleTable table = in(module.path);
    Set<String> names =
        switch (namespace) {
          case MEMBERS -> table.members.keys();
          case CONSTRUCTORS -> table.constructors.keys();
          case MODULES_AND_TYPES -> table.types.keys();
        };
    if (namespace == Namespace.MODULES_AND_TYPES) {
      names.addAll(module.submodules.keySet());
      names.addAll(module.aliases.keySet());
    }
    return names;
  }

  /** What a bare name means in a module: a declaration of it, or else of one that it opens. */
  public List<Symbol> visible(ModuleSymbol module, Namespace namespace, String name) {
    List<Symbol> own = own(module, namespace, name);
    if (!own.isEmpty()) {
      // `import opened Option` lets the type Option hide the module Option.
      if (own.get(0) instanceof ModuleSymbol named
          && module.opened.contains(named)
          && in(named.path).types.containsKey(name)
          && !declared(named, namespace, name).isEmpty()) {
        return declared(named, namespace, name);
      }
      return own;
    }
    List<Symbol> found = new ArrayList<>();
    for (ModuleSymbol opened : module.opened) {
      for (Symbol symbol : declared(opened, namespace, name)) {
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

  /** False if every newtype is written to be numeric. The written types must have been resolved. */
  public boolean mayHaveGeneralNewtypes() {
    return generalNewtypes.get();
  }

  private boolean findsGeneralNewtype() {
    List<TypeSymbol> types = new ArrayList<>();
    modules.values().forEach(module -> module.types.forEach((name, type) -> types.add(type)));
    return types.stream()
        .anyMatch(type -> type.kind == TypeSymbol.Kind.NEWTYPE && !isWrittenNumeric(type));
  }

  private boolean isWrittenNumeric(TypeSymbol type) {
    Type base = type.definition == null || type.definition.base() == null ? null : type.base;
    Id id = base == null ? null : base.declaration();
    TypeSymbol next = id == null ? null : type(id);
    return next != null
        ? isWrittenNumeric(next)
        : base == Type.Basic.INT || base == Type.Basic.NAT || base == Type.Basic.REAL;
  }

  /** Whether some member has this name, which begins with {@link #REVEAL_PREFIX}. */
  boolean declaresReveal(String name) {
    return revealNames.get().contains(name);
  }

  private Set<String> findRevealNames() {
    Set<String> names = new HashSet<>();
    forEach(
        symbol -> {
          if (symbol instanceof MemberSymbol && symbol.name().startsWith(REVEAL_PREFIX)) {
            names.add(symbol.name());
          }
        });
    return names;
  }

  /** The declarations whose mere presence changes what any other text of the program means. */
  public Set<Id> withGlobalEffect() {
    Set<Id> found = new HashSet<>();
    forEach(
        symbol -> {
          if (symbol instanceof TypeSymbol type
              ? type.kind == TypeSymbol.Kind.NEWTYPE && !isWrittenNumeric(type)
              : symbol.name().startsWith(REVEAL_PREFIX)) {
            found.add(symbol.id);
          }
        });
    return found;
  }
}
