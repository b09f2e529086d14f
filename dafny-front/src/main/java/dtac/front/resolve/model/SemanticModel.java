package dtac.front.resolve.model;

import dtac.front.load.Loaded;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.resolve.symbols.ModuleTable;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the text of one version of a program means, as far as its errors allow. An error in a body
 * hides the rest of its own statement or clause. All positions are that version's. Thread-safe.
 */
public final class SemanticModel {
  /** Where a span of the program's trees is now; null if it is nowhere. */
  public interface Placer {
    @Nullable Span place(Span span);
  }

  /** The module and the declarations around a place; an iterator has several. */
  private record Site(ModuleSymbol module, List<DeclaredSymbol> symbols) {}

  private final Loaded files;
  private final SymbolTable table;
  private final @Nullable ResolvedProgram bodies;
  private final Placer positions;
  private final Surveys surveys;

  /** Without the bodies, it has to resolve every declaration that could use a name. */
  public SemanticModel(
      Loaded files, SymbolTable table, @Nullable ResolvedProgram bodies, Placer positions) {
    this.files = files;
    this.table = table;
    this.bodies = bodies;
    this.positions = positions;
    this.surveys = new Surveys(table);
  }

  /** What the name that an offset lies in or touches means. A declared name means itself. */
  public synchronized @Nullable Binding declarationOf(Source source, int offset) {
    Site site = siteOf(source, offset);
    Stream<Binding> all =
        site.symbols.isEmpty()
            ? Stream.concat(surveys.of(site.module).stream(), table.tree.bindings.stream())
            : site.symbols.stream().flatMap(symbol -> surveys.of(symbol).all().stream());
    return all.filter(binding -> covers(positions.place(binding.use()), source, offset))
        .map(binding -> placed(binding, site.module))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(null);
  }

  /** The type of the innermost expression or declared variable at an offset, if it is known. */
  public synchronized @Nullable Type typeOf(Source source, int offset) {
    return innermost(source, offset, Bindings::types, Bindings.Typed::span)
        .map(typed -> typed.type().get())
        .orElse(null);
  }

  /** The names that can be written bare at an offset, inner ones first. */
  public synchronized List<VisibleName> scopeAt(Source source, int offset) {
    Site site = siteOf(source, offset);
    Map<String, VisibleName> visible = new LinkedHashMap<>();
    Consumer<VisibleName> add =
        name -> {
          Span declaration = positions.place(name.declaration());
          if (declaration != null && !name.name().startsWith("_")) {
            visible.putIfAbsent(
                name.kind() + name.name(),
                new VisibleName(name.name(), name.kind(), declaration, name.id()));
          }
        };
    innermost(source, offset, Bindings::scopes, Bindings.Scoped::range)
        .ifPresent(
            scope -> {
              for (int i = scope.variables().size() - 1; i >= 0; i--) {
                add.accept(
                    new VisibleName(
                        scope.variables().get(i).text(),
                        Binding.Kind.VARIABLE,
                        scope.variables().get(i).span(),
                        null));
              }
            });
    site.symbols.stream().limit(1).forEach(symbol -> ownNames(symbol, add));
    for (Namespace namespace : Namespace.values()) {
      Set<String> names = new TreeSet<>(table.names(site.module, namespace));
      site.module.opened.forEach(opened -> names.addAll(table.names(opened, namespace)));
      for (String name : names) {
        List<Symbol> meanings = table.visible(site.module, namespace, name);
        if (meanings.size() == 1) {
          Bindings.meaning(Span.NONE, meanings.get(0))
              .ifPresent(
                  meant ->
                      add.accept(
                          new VisibleName(name, meant.kind(), meant.declaration(), meant.id())));
        }
      }
    }
    return List.copyOf(visible.values());
  }

  private void ownNames(DeclaredSymbol symbol, Consumer<VisibleName> add) {
    symbol
        .typeParameters()
        .forEach(
            parameter ->
                add.accept(
                    new VisibleName(
                        parameter.type().name(),
                        Binding.Kind.TYPE_PARAMETER,
                        parameter.span(),
                        null)));
    if (symbol instanceof MemberSymbol member && member.owner != null) {
      ownNames(member.owner, add);
    } else if (symbol instanceof TypeSymbol type) {
      Stream.concat(type.members.values().stream(), type.inherited.values().stream())
          .forEach(
              member ->
                  add.accept(
                      new VisibleName(
                          member.name(),
                          Binding.Kind.MEMBER,
                          nameOf(member.id, Span.NONE),
                          member.id)));
      type.destructors.forEach(
          (name, field) ->
              add.accept(new VisibleName(name, Binding.Kind.DESTRUCTOR, field.span(), type.id)));
    }
  }

  /** Each place that names what a binding means, its declaration included, by file and position. */
  public synchronized List<Span> usesOf(Binding meant) {
    Span declaration = meant.declaration();
    Site home = siteOf(declaration.source(), declaration.centre());
    Set<String> names = new HashSet<>(Set.of(meant.use().text()));
    Set<DeclaredSymbol> own = new HashSet<>();
    home.symbols.forEach(
        symbol -> {
          names.add(symbol.name());
          symbol.forEach(own::add);
        });
    Set<Span> uses =
        new TreeSet<>(
            Comparator.comparing((Span use) -> use.source().name()).thenComparingInt(Span::start));
    for (ModuleSymbol module : table.tree.modules) {
      if (meant.kind() == Binding.Kind.MODULE
          || table.tree.readersOf(home.module.path).contains(module.path)) {
        List<Binding> all = new ArrayList<>(surveys.of(module));
        all.addAll(module.parent == null ? table.tree.bindings : List.of());
        table
            .in(module.path)
            .forEach(
                symbol -> {
                  if (bodies == null
                      || own.contains(symbol)
                      || symbol.lookups.includeAny(names)
                      || bodies.resolution(symbol.id).lookups().includeAny(names)) {
                    all.addAll(surveys.of(symbol).all());
                  }
                });
        all.stream()
            .map(binding -> placed(binding, module))
            .flatMap(Optional::stream)
            .filter(binding -> binding.declaration().equals(declaration))
            .forEach(binding -> uses.add(binding.use()));
      }
    }
    return List.copyOf(uses);
  }

  /** The type or member whose text is around an offset. */
  public synchronized @Nullable Id declarationAround(Source source, int offset) {
    return siteOf(source, offset).symbols.stream()
        .findFirst()
        .map(symbol -> symbol.id)
        .orElse(null);
  }

  private <T> Optional<T> innermost(
      Source source, int offset, Function<Bindings, List<T>> notes, Function<T, Span> span) {
    return siteOf(source, offset).symbols.stream()
        .flatMap(symbol -> notes.apply(surveys.of(symbol)).stream())
        .filter(note -> covers(positions.place(span.apply(note)), source, offset))
        .reduce((best, next) -> isWithin(span.apply(next), span.apply(best)) ? next : best);
  }

  private static boolean isWithin(Span inner, Span outer) {
    return inner.start() > outer.start()
        || (inner.start() == outer.start() && inner.end() <= outer.end());
  }

  private static boolean covers(@Nullable Span span, Source source, int offset) {
    return span != null
        && span.source().equals(source)
        && span.start() <= offset
        && offset <= span.end();
  }

  /** An alias counts as the declaration of its name. */
  private Optional<Binding> placed(Binding binding, ModuleSymbol in) {
    Span declaration = binding.declaration();
    ModuleSymbol.Import imported =
        binding.kind() == Binding.Kind.MODULE ? in.imports.get(binding.use().text()) : null;
    if (imported != null
        && imported.syntax().alias() != null
        && imported.syntax().target().stream()
            .noneMatch(name -> name.span().equals(binding.use()))) {
      declaration = imported.syntax().alias().span();
    } else if (binding.kind() == Binding.Kind.MEMBER && binding.id() != null) {
      declaration = nameOf(binding.id(), declaration);
    }
    Span use = positions.place(binding.use());
    Span declared = positions.place(declaration);
    return use == null || declared == null
        ? Optional.empty()
        : Optional.of(new Binding(use, binding.kind(), declared, binding.id()));
  }

  /** An heir may hold an earlier version of a member, in other positions. */
  private Span nameOf(Id member, Span otherwise) {
    DeclaredSymbol symbol = table.find(member);
    return symbol == null ? otherwise : Bindings.nameOf(symbol);
  }

  private Site siteOf(Source source, int offset) {
    ModuleSymbol module = table.tree.root;
    TypeSymbol owner = null;
    List<Decl> inside =
        files.files().stream()
            .filter(file -> file.source().name().equals(source.name()))
            .findFirst()
            .map(file -> file.tree().declarations())
            .orElse(List.of());
    while (true) {
      Decl around =
          inside.stream()
              .filter(each -> covers(positions.place(each.span()), source, offset))
              .reduce((first, last) -> last)
              .orElse(null);
      if (around instanceof Decl.Module nested) {
        for (Name name : nested.path()) {
          module = module.submodules.getOrDefault(name.text(), module);
        }
      } else if (around != null && Declarations.isType(around)) {
        owner = table.in(module.path).types.get(Declarations.namesOf(around).get(0));
      } else {
        List<DeclaredSymbol> symbols = new ArrayList<>();
        ModuleTable in = table.in(module.path);
        for (String name : around == null ? List.<String>of() : Declarations.namesOf(around)) {
          DeclaredSymbol symbol =
              around instanceof Decl.Iterator
                  ? in.types.get(name)
                  : owner == null ? in.members.get(name) : owner.members.get(name);
          if (symbol != null) {
            symbol.forEach(symbols::add);
          }
        }
        return new Site(module, symbols.isEmpty() && owner != null ? List.of(owner) : symbols);
      }
      inside = Declarations.membersOf(around);
    }
  }
}
