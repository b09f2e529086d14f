package dtac.front.resolve.model;

import dtac.front.load.Loaded;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the text of one version of a program means, as far as its errors allow. An error in a body
 * hides the rest of its own statement or clause. All positions are that version's, but for those in
 * syntax trees, which {@link #place} translates. Thread-safe.
 */
public final class SemanticModel {
  /** Where a span of the program's trees is now; null if it is nowhere. */
  public interface Placer {
    @Nullable Span place(Span span);
  }

  private final SymbolTable table;
  private final @Nullable ResolvedProgram bodies;
  private final Placer positions;
  private final SiteFinder sites;
  private final Surveys surveys;

  /** Without the bodies, it has to resolve every declaration that could use a name. */
  public SemanticModel(
      Loaded files, SymbolTable table, @Nullable ResolvedProgram bodies, Placer positions) {
    this.table = table;
    this.bodies = bodies;
    this.positions = positions;
    this.sites = new SiteFinder(files, table, positions);
    this.surveys = new Surveys(table);
  }

  /** What the name that an offset lies in or touches means. A declared name means itself. */
  public synchronized @Nullable Binding declarationOf(Source source, int offset) {
    // The mark of a discriminator or of a nullable type belongs to the name before it.
    int at =
        offset > 0 && offset <= source.length() && source.substring(offset - 1, offset).equals("?")
            ? offset - 1
            : offset;
    return surveys.of(sites.at(source, at)).stream()
        .flatMap(notes -> notes.all().stream())
        .filter(binding -> covers(binding.use(), source, at))
        .flatMap(binding -> Stream.ofNullable(surveys.placed(binding, positions)))
        .findFirst()
        .orElse(null);
  }

  /** One meaning for each name in a range of a file that has one, by position. */
  public synchronized List<Binding> bindingsIn(Source source, int start, int end) {
    Map<Integer, Binding> found = new TreeMap<>();
    sites.in(source, span -> span.start() <= end && start <= span.end()).stream()
        .flatMap(site -> surveys.of(site).stream())
        .distinct()
        .flatMap(notes -> notes.all().stream())
        .filter(binding -> binding.use().source().name().equals(source.name()))
        .flatMap(binding -> Stream.ofNullable(surveys.placed(binding, positions)))
        .filter(binding -> binding.use().start() < end && start < binding.use().end())
        .forEach(binding -> found.putIfAbsent(binding.use().start(), binding));
    return List.copyOf(found.values());
  }

  /** The type of the innermost expression or declared variable at an offset, if it is known. */
  public synchronized @Nullable Type typeOf(Source source, int offset) {
    return innermost(source, offset, Bindings::types, Bindings.Typed::span)
        .map(typed -> typed.type().get())
        .orElse(null);
  }

  /** The names that can be written bare at an offset, inner ones first. */
  public List<VisibleName> scopeAt(Source source, int offset) {
    return scopeAt(source, offset, name -> true);
  }

  /** Those of them that pass a test. */
  public synchronized List<VisibleName> scopeAt(
      Source source, int offset, Predicate<String> wanted) {
    NameGathering names = new NameGathering(sites, sites.at(source, offset), wanted);
    names.addBare(
        innermost(source, offset, Bindings::scopes, Bindings.Scoped::range)
            .map(Bindings.Scoped::variables)
            .orElse(List.of()));
    return names.found();
  }

  /**
   * The names that could stand in place of one that begins at an offset, after the dot at another.
   */
  public synchronized List<VisibleName> selectableAt(
      Source source, int dot, int name, Predicate<String> wanted) {
    Site site = sites.at(source, name);
    NameGathering names = new NameGathering(sites, site, wanted);
    for (Bindings notes : surveys.of(site)) {
      Bindings.Receiver receiver =
          notes.receivers().stream()
              .filter(each -> covers(each.name(), source, name))
              .findFirst()
              .orElse(null);
      if (receiver != null) {
        names.addSelectable(receiver.shape(), receiver.isType());
        break;
      }
      for (Binding qualifier :
          notes.all().stream().filter(each -> covers(each.use(), source, dot)).toList()) {
        ModuleSymbol module = notes.moduleOf(qualifier);
        if (module != null) {
          names.addExported(module);
        } else if (qualifier.kind() == Binding.Kind.TYPE
            && qualifier.id() != null
            && table.find(qualifier.id()) instanceof TypeSymbol type) {
          names.addMembers(
              type, member -> member.isConstructor() || site.written() instanceof Decl.Export);
        }
      }
    }
    return names.found();
  }

  /** Each place that names what a binding means, its declaration included, by file and position. */
  public List<Span> usesOf(Binding meant) {
    NameFamily family = familyOf(meant, reachOf(meant));
    return family == null ? List.of() : family.places();
  }

  /** Null for a name that no declaration spells, such as the {@code MoveNext} of an iterator. */
  public @Nullable NameFamily familyOf(Binding meant, NameReach reach) {
    return families(meant.declaration().text(), reach).stream()
        .filter(family -> family.declarations().contains(meant.declaration()))
        .findFirst()
        .orElse(null);
  }

  /** The places in a part of the program where a name has a meaning, with their declarations. */
  public synchronized List<NameFamily> families(String name, NameReach reach) {
    return name.isEmpty() ? List.of() : new Families(sites, surveys, bodies, name).in(reach);
  }

  /** The part of the program that can name what a binding means. */
  public NameReach reachOf(Binding meant) {
    List<DeclaredSymbol> home =
        sites.at(meant.declaration().source(), meant.declaration().centre()).symbols();
    boolean isLocal =
        meant.id() == null
            && home.size() == 1
            && (home.get(0) instanceof MemberSymbol || meant.kind() == Binding.Kind.TYPE_PARAMETER);
    return isLocal ? new NameReach(Set.of(home.get(0).name()), null) : NameReach.EVERYWHERE;
  }

  /** The type or member whose text is around an offset. */
  public @Nullable Id declarationAround(Source source, int offset) {
    return sites.at(source, offset).symbols().stream()
        .findFirst()
        .map(symbol -> symbol.id)
        .orElse(null);
  }

  /** The syntax of a type or member, with what it has from the one that it refines. */
  public @Nullable Decl syntaxOf(Id id) {
    DeclaredSymbol symbol = table.find(id);
    return symbol == null ? null : symbol.syntax();
  }

  /** The outermost declarations of a file. */
  public List<Decl> declarationsIn(Source source) {
    return sites.declarationsOf(source);
  }

  /** The nodes that an offset lies in or touches, from the innermost to its declaration. */
  public List<Node> nodesAround(Source source, int offset) {
    List<Node> around = new ArrayList<>();
    Node node = sites.at(source, offset).written();
    while (node != null) {
      around.add(0, node);
      node =
          node.children().stream()
              .filter(child -> covers(child.span(), source, offset))
              .reduce((first, last) -> last)
              .orElse(null);
    }
    return around;
  }

  /** Where a span of a syntax tree is in this version; null if it has been edited. */
  public @Nullable Span place(Span span) {
    return positions.place(span);
  }

  private <T> Optional<T> innermost(
      Source source, int offset, Function<Bindings, List<T>> notes, Function<T, Span> span) {
    return sites.at(source, offset).symbols().stream()
        .flatMap(symbol -> notes.apply(surveys.of(symbol)).stream())
        .filter(note -> covers(span.apply(note), source, offset))
        .reduce((best, next) -> isWithin(span.apply(next), span.apply(best)) ? next : best);
  }

  private static boolean isWithin(Span inner, Span outer) {
    return inner.start() > outer.start()
        || (inner.start() == outer.start() && inner.end() <= outer.end());
  }

  private boolean covers(Span unplaced, Source source, int offset) {
    Span span = unplaced.source().name().equals(source.name()) ? positions.place(unplaced) : null;
    return span != null
        && span.source().equals(source)
        && span.start() <= offset
        && offset <= span.end();
  }
}
