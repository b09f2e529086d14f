package dtac.mapping;

import dtac.front.analysis.Focus;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.resolve.Revision;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The declarations of a program that are to be verified, in source order. */
final class Selection {
  static final Selection NONE = new Selection(List.of(), List.of(), List.of(), Set.of(), Map.of());

  private final List<Id> ids;
  private final Map<Id, Integer> indices = new HashMap<>();

  /** Those that would be verified without a filter on names or lines. */
  private final List<Id> eligible;

  /** For those of which only some lines are verified. */
  private final Map<Id, Predicate<Span>> lines;

  private final List<Id> declared;
  private final Set<Id> declaredSet = new HashSet<>();
  private final Set<Id> filteredOut;
  private final Map<String, Id> byName = new HashMap<>();
  private final Map<String, List<Id>> byModule = new HashMap<>();

  private Selection(
      List<Id> ids,
      List<Id> eligible,
      List<Id> declared,
      Set<Id> filteredOut,
      Map<Id, Predicate<Span>> lines) {
    this.eligible = eligible;
    this.lines = lines;
    this.filteredOut = filteredOut;
    this.declared = declared;
    this.ids = List.copyOf(ids);
    ids.forEach(id -> indices.put(id, indices.size()));
  }

  List<Id> ids() {
    return ids;
  }

  /** -1 for one that is not to be verified. */
  int indexOf(Id id) {
    return indices.getOrDefault(id, -1);
  }

  /** Whether only the filter on names keeps a declaration from being verified. */
  boolean isFilteredOut(Id id) {
    return filteredOut.contains(id);
  }

  /** Another choice from the same program, in place of the filters'. */
  Selection only(Predicate<Id> chosen, Map<Id, Predicate<Span>> chosenLines) {
    return new Selection(
        eligible.stream().filter(chosen).toList(), eligible, declared, Set.of(), chosenLines);
  }

  /** Whether a check of a selected declaration is to be verified. */
  boolean includes(Id id, Span check) {
    Predicate<Span> chosen = lines.get(id);
    return chosen == null || chosen.test(check);
  }

  synchronized boolean declares(Id id) {
    if (declaredSet.isEmpty()) {
      declaredSet.addAll(declared);
    }
    return declaredSet.contains(id);
  }

  synchronized List<Id> inModule(String module) {
    return byModule.computeIfAbsent(
        module, key -> ids.stream().filter(id -> id.module().equals(key)).toList());
  }

  /** Any declaration of the program, selected or not. */
  synchronized @Nullable Id named(String qualifiedName) {
    if (byName.isEmpty()) {
      declared.forEach(id -> byName.putIfAbsent(id.toString(), id));
    }
    return byName.get(qualifiedName);
  }

  static Selection of(Revision revision, Loaded loaded, Filter filter) {
    Set<Source> sources = verifiedSources(loaded, filter);
    Filter.Lines lines = filter.lines();
    Program program = revision.program();
    Set<Id> inherited = revision.inherited();
    List<Declaration> candidates = new ArrayList<>();
    Focus focus = new Focus(program, declaration -> declaration.span().source());
    for (Id id : program.declarations()) {
      Declaration declaration = program.declaration(id);
      if (sources.contains(declaration.span().source())) {
        candidates.add(declaration);
      }
    }
    List<Id> eligible = new ArrayList<>();
    List<Id> selected = new ArrayList<>();
    Map<Id, Predicate<Span>> chosenLines = new HashMap<>();
    Set<Id> filteredOut = new HashSet<>();
    for (Declaration declaration : candidates) {
      Id id = declaration.id();
      if (!Attribute.isOff(declaration.attributes(), "verify")
          && !inherited.contains(id)
          && !focus.silences(declaration)) {
        eligible.add(id);
        if (lines == null || lines.meet(declaration.span())) {
          (matches(id.toString(), filter.symbol()) ? selected : filteredOut).add(id);
        }
        if (lines != null) {
          chosenLines.put(id, lines::hold);
        }
      }
    }
    return new Selection(selected, eligible, program.declarations(), filteredOut, chosenLines);
  }

  static Set<Source> verifiedSources(Loaded loaded, Filter filter) {
    Set<Path> libraries =
        filter.libraries().stream()
            .map(path -> path.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    return loaded.files().stream()
        .filter(
            file ->
                file.root()
                    || (filter.includedFiles()
                        && file.library() == null
                        && !libraries.contains(file.path())))
        .map(LoadedFile::source)
        .collect(Collectors.toSet());
  }

  private static boolean matches(String name, String filter) {
    return filter.endsWith(".") ? (name + ".").endsWith(filter) : name.contains(filter);
  }
}
