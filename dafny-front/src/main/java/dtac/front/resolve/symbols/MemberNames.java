package dtac.front.resolve.symbols;

import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.syntax.Modifier;
import dtac.front.typed.Id;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of modules, types, constructors and static members as one member sees them, for code
 * that moves from one member to another.
 */
public final class MemberNames {
  /**
   * What the front of a dotted name stands for.
   *
   * @param length how many of its names that takes
   */
  public record Meaning(Symbol symbol, int length) {}

  private final SymbolTable symbols;
  private final Id place;
  private final ModuleSymbol module;
  private final @Nullable TypeSymbol owner;
  private final Set<String> variables;

  /** Those of a declaration in a program that resolves, whose variables hide other names. */
  public MemberNames(SymbolTable symbols, Id member, Set<String> variables) {
    this.symbols = symbols;
    this.place = member;
    this.module = Objects.requireNonNullElse(symbols.tree.find(member.module()), symbols.tree.root);
    this.owner = symbols.type(member.ownerType() != null ? member.ownerType() : member);
    this.variables = variables;
  }

  /** Null for a variable, a member of {@code this}, and what is built in, unknown or ambiguous. */
  public @Nullable Meaning meaning(List<String> path, boolean isType) {
    String first = path.get(0);
    if (!isType && variables.contains(first)) {
      return null;
    } else if (!isType
        && owner != null
        && (owner.member(first) != null || owner.hasDestructorOrDiscriminator(first))) {
      MemberSymbol member = owner.member(first);
      return member != null && member.isStatic() ? new Meaning(member, 1) : null;
    }
    ModuleSymbol scope = module;
    for (int i = 0; i < path.size(); i++) {
      Symbol found = find(scope, i == 0, path.get(i), isType, i == path.size() - 1);
      if (found instanceof ModuleSymbol inner) {
        scope = inner;
      } else if (found instanceof TypeSymbol type && !isType && i + 1 < path.size()) {
        return inType(type, path, i + 1);
      } else {
        return found == null ? null : new Meaning(found, i + 1);
      }
    }
    return null;
  }

  private @Nullable Meaning inType(TypeSymbol type, List<String> path, int at) {
    String name = path.get(at);
    Symbol found =
        type.constructors.containsKey(name) ? type.constructors.get(name) : type.member(name);
    // The type may hide the opened module that declares it.
    ModuleSymbol hidden = at == 1 ? module.moduleNamed(path.get(0)) : null;
    if (found == null && hidden != null) {
      found = find(hidden, false, name, false, at == path.size() - 1);
    }
    return found == null ? new Meaning(type, at) : new Meaning(found, at + 1);
  }

  private @Nullable Symbol find(
      ModuleSymbol scope, boolean bare, String name, boolean isType, boolean last) {
    List<Namespace> order =
        isType
            ? List.of(Namespace.MODULES_AND_TYPES)
            : last
                ? List.of(Namespace.CONSTRUCTORS, Namespace.MEMBERS, Namespace.MODULES_AND_TYPES)
                : List.of(Namespace.MODULES_AND_TYPES, Namespace.MEMBERS, Namespace.CONSTRUCTORS);
    // As in the resolver, a member of the module hides a constructor from the module's other
    // members.
    boolean hidesConstructors =
        bare && owner == null && !symbols.own(scope, Namespace.MEMBERS, name).isEmpty();
    for (Namespace namespace : order) {
      if (hidesConstructors && namespace == Namespace.CONSTRUCTORS) {
        continue;
      }
      List<Symbol> found =
          bare ? symbols.visible(scope, namespace, name) : symbols.declared(scope, namespace, name);
      if (!found.isEmpty()) {
        return found.size() == 1 ? found.get(0) : null;
      }
    }
    return null;
  }

  /**
   * How to write here what some names mean in another member: as they are if that will do, and else
   * as briefly as possible. Null if no import leads to it.
   */
  public @Nullable String respell(Meaning meaning, List<String> written, boolean isType) {
    List<String> same = written.subList(0, meaning.length);
    return means(same, meaning.symbol, isType)
        ? String.join(".", same)
        : spell(meaning.symbol, isType);
  }

  private @Nullable String spell(Symbol symbol, boolean isType) {
    Set<ModuleSymbol> seen = new HashSet<>();
    Deque<Route> routes = new ArrayDeque<>(List.of(new Route(List.of(), module)));
    while (!routes.isEmpty()) {
      Route route = routes.remove();
      for (List<String> ending : endings(symbol)) {
        List<String> path = Stream.concat(route.names.stream(), ending.stream()).toList();
        if (means(path, symbol, isType)) {
          return String.join(".", path);
        }
      }
      onward(route).stream().filter(next -> seen.add(next.end)).forEach(routes::add);
    }
    return null;
  }

  /** The names that lead from this member to a module. */
  private record Route(List<String> names, ModuleSymbol end) {}

  private List<Route> onward(Route route) {
    Set<String> candidates = new LinkedHashSet<>();
    for (ModuleSymbol scope :
        Stream.concat(Stream.of(route.end), route.end.opened.stream()).toList()) {
      candidates.addAll(scope.submodules.keySet());
      candidates.addAll(scope.aliases.keySet());
    }
    List<Route> routes = new ArrayList<>();
    for (String name : candidates) {
      if (find(route.end, route.names.isEmpty(), name, true, false) instanceof ModuleSymbol next) {
        routes.add(new Route(Stream.concat(route.names.stream(), Stream.of(name)).toList(), next));
      }
    }
    return routes;
  }

  /** The ways to name a symbol within its own module, the shorter first. */
  private static List<List<String>> endings(Symbol symbol) {
    if (symbol instanceof ConstructorSymbol constructor) {
      return List.of(
          List.of(constructor.name()), List.of(constructor.datatype.name, constructor.name()));
    } else if (symbol instanceof MemberSymbol member) {
      return member.owner == null
          ? List.of(List.of(member.name()))
          : List.of(List.of(member.name()), List.of(member.owner.name, member.name()));
    }
    return symbol instanceof TypeSymbol type ? List.of(List.of(type.name)) : List.of();
  }

  private boolean means(List<String> path, Symbol symbol, boolean isType) {
    Meaning meant = meaning(path, isType);
    return meant != null
        && meant.length == path.size()
        && identity(meant.symbol).equals(identity(symbol));
  }

  /** An heir may hold an earlier version of the symbol that it inherits. */
  private static Object identity(Symbol symbol) {
    return symbol instanceof DeclaredSymbol declared ? declared.id : symbol;
  }

  /** The same names, but for those that some more variables hide. */
  public MemberNames without(Set<String> hidden) {
    Set<String> all = new HashSet<>(variables);
    return all.addAll(hidden) ? new MemberNames(symbols, place, all) : this;
  }

  /** Whether a variable has this name. */
  public boolean hides(String name) {
    return variables.contains(name);
  }

  /** The shortest dotted name of a member that needs no receiver; null if no import leads to it. */
  public @Nullable List<String> pathOf(Id id) {
    return symbols.find(id) instanceof MemberSymbol found ? path(found, false) : null;
  }

  /** The same for a type. */
  public @Nullable List<String> pathOfType(Id id) {
    return path(symbols.type(id), true);
  }

  /** The same for a constructor of a datatype. */
  public @Nullable List<String> pathOfConstructor(Id datatype, String name) {
    return path(constructorOf(datatype, name), false);
  }

  private @Nullable ConstructorSymbol constructorOf(Id datatype, String name) {
    TypeSymbol type = symbols.type(datatype);
    return type == null ? null : type.constructors.get(name);
  }

  private @Nullable List<String> path(@Nullable Symbol symbol, boolean isType) {
    String name = symbol == null ? null : spell(symbol, isType);
    return name == null ? null : List.of(name.split("\\.", -1));
  }

  /** How many arguments a call of a member may give without their names. */
  public int positionalCount(Id callee) {
    return positionalCount(
        symbols.find(callee) instanceof MemberSymbol found ? found.parameters : List.of());
  }

  /** The same for a constructor of a datatype. */
  public int positionalCount(Id datatype, String name) {
    ConstructorSymbol constructor = constructorOf(datatype, name);
    return positionalCount(constructor == null ? List.of() : constructor.fields);
  }

  private static int positionalCount(List<FormalSymbol> formals) {
    return IntStream.range(0, formals.size())
        .filter(i -> formals.get(i).syntax().has(Modifier.Kind.NAMEONLY))
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  /**
   * The members of this module, then those that imports and export sets lead to, nearer modules
   * first.
   */
  public List<Id> reachableMembers() {
    Set<Id> found = new LinkedHashSet<>();
    Set<ModuleSymbol> seen = new HashSet<>();
    Deque<Route> routes = new ArrayDeque<>(List.of(new Route(List.of(), module)));
    while (!routes.isEmpty()) {
      Route route = routes.remove();
      Exports shown = route.names.isEmpty() ? null : route.end.shown;
      symbols
          .in(route.end.path)
          .forEach(
              symbol -> {
                if (symbol instanceof MemberSymbol member
                    && (shown == null
                        || shown.provides(
                            member.owner == null
                                ? member.name()
                                : member.owner.name + "." + member.name()))) {
                  found.add(member.id);
                }
              });
      onward(route).stream().filter(next -> seen.add(next.end)).forEach(routes::add);
    }
    return List.copyOf(found);
  }
}
