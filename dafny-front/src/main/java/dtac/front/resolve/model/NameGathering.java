package dtac.front.resolve.model;

import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.expr.BuiltinMembers;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the names that can be written at one site, as far as they pass a test. For one use. */
final class NameGathering {
  private final SymbolTable table;
  private final SemanticModel.Placer positions;
  private final Site site;
  private final Predicate<String> wanted;
  private final Map<String, VisibleName> visible = new LinkedHashMap<>();

  NameGathering(SiteFinder sites, Site site, Predicate<String> wanted) {
    this.table = sites.table();
    this.positions = sites.positions();
    this.site = site;
    this.wanted = wanted;
  }

  List<VisibleName> found() {
    return List.copyOf(visible.values());
  }

  /** Those without a qualifier, inner ones first. */
  void addBare(List<Name> variables) {
    if (site.written() instanceof Decl.Import) {
      for (ModuleSymbol outer = site.module(); outer != null; outer = outer.parent) {
        outer.submodules.forEach(this::add);
        outer.aliases.forEach(this::add);
      }
      return;
    }
    for (int i = variables.size() - 1; i >= 0; i--) {
      add(variables.get(i).text(), Binding.Kind.VARIABLE, variables.get(i).span(), null);
    }
    site.symbols().stream().limit(1).forEach(this::addOwn);
    for (Namespace namespace : Namespace.values()) {
      for (String name :
          namesOf(Declarations.concat(List.of(site.module()), site.module().opened), namespace)) {
        addUnlessAmbiguous(name, table.visible(site.module(), namespace, name));
      }
    }
  }

  private void addOwn(DeclaredSymbol symbol) {
    symbol
        .typeParameters()
        .forEach(each -> add(each.type().name(), Binding.Kind.TYPE_PARAMETER, each.span(), null));
    if (symbol instanceof MemberSymbol member && member.owner != null) {
      addOwn(member.owner);
    } else if (symbol instanceof TypeSymbol type) {
      addMembers(type, member -> !member.isConstructor());
      addDestructors(type);
    }
  }

  /** Those after the name of a module. */
  void addExported(ModuleSymbol module) {
    for (Namespace namespace : Namespace.values()) {
      namesOf(List.of(module), namespace)
          .forEach(name -> addUnlessAmbiguous(name, table.declared(module, namespace, name)));
    }
  }

  /** Those after a type or a value in an expression. */
  void addSelectable(Type shape, boolean isType) {
    Symbols symbols = DeclarationResolver.symbols(table, new Problems(), Bindings.IGNORED);
    symbols.problems.attempt(
        () -> {
          addSelectable(symbols, shape, isType);
          return shape;
        });
  }

  private void addSelectable(Symbols symbols, Type shape, boolean isType) {
    TypeSymbol type = symbols.declarationOf(shape);
    boolean isRevealed = type == null || sight().reveals(type.id);
    if (type != null) {
      if (isRevealed && isType) {
        type.constructors.forEach(this::add);
      } else if (isRevealed) {
        addDestructors(type);
      }
      addMembers(type, member -> !member.isConstructor() && (member.isStatic() || !isType));
    } else if (!isType) {
      BuiltinMembers.namesFor(shape).stream()
          .filter(wanted)
          .forEach(
              name ->
                  visible.put(name, new VisibleName(name, Binding.Kind.MEMBER, Span.NONE, null)));
    }
    Stream<Type> further =
        type == null
            ? symbols.relations.parents(shape).stream()
            : Stream.ofNullable(isRevealed ? symbols.relations.definition(shape) : null);
    further.forEach(next -> addSelectable(symbols, symbols.relations.shape(next), isType));
  }

  void addMembers(TypeSymbol type, Predicate<MemberSymbol> fits) {
    Stream.concat(type.members.values().stream(), type.inherited.values().stream())
        .filter(
            member ->
                fits.test(member)
                    && (type.inherited.containsKey(member.name()) || sight().provides(member.id)))
        .forEach(
            member ->
                add(member.name(), Objects.requireNonNullElse(table.find(member.id), member)));
  }

  private void addDestructors(TypeSymbol type) {
    new TreeMap<>(type.destructors)
        .forEach(
            (name, field) -> {
              if (field.syntax().name() != null) {
                add(name, Binding.Kind.DESTRUCTOR, field.span(), type.id);
              }
            });
    type.constructors.forEach(
        (name, constructor) ->
            add(name + "?", Binding.Kind.DESTRUCTOR, constructor.syntax.name().span(), type.id));
  }

  private Sight sight() {
    return table.tree.sightInside(site.module().path);
  }

  private Set<String> namesOf(List<ModuleSymbol> modules, Namespace namespace) {
    return modules.stream()
        .flatMap(module -> table.names(module, namespace).stream())
        .filter(wanted)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void addUnlessAmbiguous(String name, List<Symbol> meanings) {
    if (meanings.size() == 1) {
      add(name, meanings.get(0));
    }
  }

  private void add(String name, Symbol symbol) {
    Binding meant = Bindings.meaning(Span.NONE, symbol);
    add(name, meant.kind(), meant.declaration(), meant.id());
  }

  private void add(String name, Binding.Kind kind, Span declaration, @Nullable Id id) {
    Span placed = wanted.test(name) && !name.startsWith("_") ? positions.place(declaration) : null;
    if (placed != null) {
      visible.putIfAbsent(kind + name, new VisibleName(name, kind, placed, id));
    }
  }
}
