package dtac.front.resolve.model;

import dtac.front.load.LoadedFile;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.source.Lexemes;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sorts the places of one name into families. For one use. */
final class Families {
  private static final Comparator<Span> BY_PLACE =
      Comparator.comparing((Span span) -> span.source().name()).thenComparingInt(Span::start);

  private final SiteFinder sites;
  private final SymbolTable table;
  private final Surveys surveys;
  private final @Nullable ResolvedProgram bodies;
  private final String name;

  /** Leads from each place to the one that stands for its family. */
  private final Map<Span, Span> parents = new TreeMap<>(BY_PLACE);

  private final Set<Span> declarations = new HashSet<>();

  Families(SiteFinder sites, Surveys surveys, @Nullable ResolvedProgram bodies, String name) {
    this.sites = sites;
    this.table = sites.table();
    this.surveys = surveys;
    this.bodies = bodies;
    this.name = name;
  }

  List<NameFamily> in(NameReach reach) {
    Set<Bindings> notes = new HashSet<>();
    for (LoadedFile file : sites.files().files()) {
      Span whole = sites.positions().place(new Span(file.source(), 0, 0, 0));
      if (whole != null && (reach.file() == null || reach.file().equals(file.source().name()))) {
        NavigableSet<Integer> offsets = offsetsIn(whole.source().text());
        for (Site site :
            offsets.isEmpty()
                ? List.<Site>of()
                : sites.in(
                    file.source(), span -> !offsets.subSet(span.start(), span.end()).isEmpty())) {
          if (reach.holders().isEmpty()
              || site.symbols().stream().anyMatch(symbol -> touches(symbol, reach.holders()))) {
            notes.addAll(surveys.of(site));
            followHeirs(site, notes);
          }
        }
      }
    }
    notes.forEach(each -> each.all().forEach(this::join));
    Map<Span, List<Span>> families = new LinkedHashMap<>();
    List.copyOf(parents.keySet())
        .forEach(
            place -> families.computeIfAbsent(rootOf(place), root -> new ArrayList<>()).add(place));
    return families.values().stream()
        .map(
            places ->
                new NameFamily(
                    List.copyOf(places),
                    places.stream()
                        .filter(declarations::contains)
                        .collect(Collectors.toUnmodifiableSet())))
        .toList();
  }

  /** Where the text may have the name, alone or in one that is made from it. */
  private NavigableSet<Integer> offsetsIn(String text) {
    NavigableSet<Integer> offsets = new TreeSet<>();
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      int end = at + name.length();
      if ((at == 0 || !Character.isLetter(text.charAt(at - 1)))
          && Lexemes.nameEnd(text, end) <= end + 1) {
        offsets.add(at);
      }
    }
    return offsets;
  }

  private boolean touches(DeclaredSymbol symbol, Set<String> holders) {
    return bodies == null
        || holders.contains(symbol.name())
        || symbol.lookups.includeAny(holders)
        || bodies.resolution(symbol.id).lookups().includeAny(holders);
  }

  /** The text of a site is resolved again in each module that refines its own. */
  private void followHeirs(Site site, Set<Bindings> notes) {
    for (String path : table.tree.readersOf(site.module().path)) {
      ModuleSymbol heir = table.tree.module(path);
      if (heir.isFacade
          || (heir.refined == null
              ? !heir.equals(site.module())
              : !heir.withBases().contains(site.module()))) {
        continue;
      }
      if (site.symbols().isEmpty()) {
        notes.add(surveys.of(heir));
        join(
            heir.declarationOf(name),
            heir.refined == null ? null : heir.refined.declarationOf(name));
      }
      for (DeclaredSymbol symbol : site.symbols()) {
        DeclaredSymbol copy = table.find(new Id(path, symbol.id.owner(), symbol.id.name()));
        copy = copy != null ? copy : table.in(path).counterpart(symbol);
        if (copy != null) {
          notes.add(surveys.of(copy));
          join(symbol, copy);
          join(
              copy,
              copy instanceof MemberSymbol member && member.overrides != null
                  ? table.find(member.overrides.id)
                  : null);
        }
      }
    }
  }

  private void join(DeclaredSymbol first, @Nullable DeclaredSymbol second) {
    join(Bindings.nameOf(first), second == null ? null : Bindings.nameOf(second));
  }

  private void join(@Nullable Span first, @Nullable Span second) {
    if (first != null && second != null && isName(first) && isName(second)) {
      Span one = sites.positions().place(first);
      Span other = sites.positions().place(second);
      if (one != null && other != null) {
        unite(one, other);
      }
    }
  }

  private void join(Binding binding) {
    Binding placed =
        binding.use().source().text().startsWith(name, binding.use().start())
            ? surveys.placed(binding, sites.positions())
            : null;
    if (placed != null && isName(placed.declaration())) {
      // The history of an iterator's result has a letter more than that.
      int start = placed.use().start();
      unite(
          new Span(placed.use().source(), start, start + name.length(), start),
          placed.declaration());
      declarations.add(placed.declaration());
    }
  }

  private boolean isName(Span span) {
    return span.end() - span.start() == name.length() && span.text().equals(name);
  }

  private void unite(Span first, Span second) {
    parents.put(rootOf(first), rootOf(second));
  }

  private Span rootOf(Span place) {
    Span root = place;
    Span parent = parents.computeIfAbsent(root, itself -> itself);
    while (BY_PLACE.compare(parent, root) != 0) {
      root = parent;
      parent = Objects.requireNonNull(parents.get(root));
    }
    parents.put(place, root);
    return root;
  }
}
