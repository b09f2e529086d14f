package dtac.mapping;

import dtac.front.analysis.directives.Focus;
import dtac.front.load.Loaded;
import dtac.front.resolve.Revision;
import dtac.front.resolve.update.Changes;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.version.Memo;
import dtac.front.version.Table;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The declarations of one version that are to be verified. */
final class Selection {
  /** What becomes of a declaration that would be verified without a filter on names or lines. */
  private enum Choice {
    VERIFIED,
    OTHER_NAME,
    LEFT_OUT
  }

  final Revision revision;
  final Focus focus;
  private final Set<String> files;
  private final Table<Id, Choice> choices;

  /** For each declaration, the checks that are verified. */
  private final Function<Id, Predicate<Span>> checks;

  private final Memo<List<Id>> ids = new Memo<>(this::list);
  private final Memo<Map<String, List<Id>>> byFile = new Memo<>(this::groupByFile);
  private final Map<String, List<Id>> byModule = new ConcurrentHashMap<>();

  /** It looks only at what may have changed since an earlier one under the same filter. */
  Selection(Revision revision, Loaded loaded, Filter filter, @Nullable Selection earlier) {
    Program program = revision.program();
    Changes changes = earlier == null ? null : revision.changesSince(earlier.revision);
    this.revision = revision;
    this.files = verifiedFiles(loaded, filter);
    this.focus =
        earlier == null || changes == null
            ? Focus.NONE.after(program, program.declarations())
            : earlier.focus.after(program, changes.touched());
    Filter.Lines lines = filter.lines();
    this.checks = id -> check -> lines == null || lines.hold(check);
    Collection<Id> due;
    if (earlier != null
        && changes != null
        && !changes.rewired()
        && focus.equals(earlier.focus)
        && files.equals(earlier.files)) {
      this.choices = earlier.choices.copy();
      due = revision.heirsOf(changes.touched());
      due.addAll(changes.touched());
    } else {
      this.choices = new Table<>();
      due = program.declarations();
    }
    Predicate<Id> inherited = revision.inherited();
    for (Id id : due) {
      Choice choice =
          program.declares(id) ? choose(program.declaration(id), inherited, filter) : null;
      if (choice != choices.get(id)) {
        choices.put(id, choice);
      }
    }
  }

  private Selection(Selection filtered, Predicate<Id> chosen, Map<Id, Predicate<Span>> lines) {
    this.revision = filtered.revision;
    this.focus = filtered.focus;
    this.files = filtered.files;
    this.choices = new Table<>();
    this.checks = id -> lines.getOrDefault(id, check -> true);
    filtered.choices.forEach(
        (id, choice) -> choices.put(id, chosen.test(id) ? Choice.VERIFIED : Choice.LEFT_OUT));
  }

  private @Nullable Choice choose(Declaration declaration, Predicate<Id> inherited, Filter filter) {
    if (!files.contains(declaration.span().source().name())
        || Attribute.isOff(declaration.attributes(), "verify")
        || focus.silences(declaration)
        || inherited.test(declaration.id())) {
      return null;
    }
    if (filter.lines() != null && !filter.lines().meet(declaration.span())) {
      return Choice.LEFT_OUT;
    }
    return filter.symbol().isEmpty() || matches(declaration.id().toString(), filter.symbol())
        ? Choice.VERIFIED
        : Choice.OTHER_NAME;
  }

  /** Another choice from the same program, in place of the filters'. */
  Selection only(Predicate<Id> chosen, Map<Id, Predicate<Span>> lines) {
    return new Selection(this, chosen, lines);
  }

  /** In source order. */
  List<Id> ids() {
    return ids.get();
  }

  private List<Id> list() {
    return revision.program().declarations().stream().filter(this::contains).toList();
  }

  boolean hasFile(String name) {
    return files.contains(name);
  }

  boolean contains(Id id) {
    return choices.get(id) == Choice.VERIFIED;
  }

  /** Those that may be verified in just one of two versions. */
  Set<Id> changedSince(Selection other) {
    return choices.changedSince(other.choices);
  }

  /** Whether only the filter on names keeps a declaration from being verified. */
  boolean isFilteredOut(Id id) {
    return choices.get(id) == Choice.OTHER_NAME;
  }

  /** Whether a check of a selected declaration is to be verified. */
  boolean includes(Id id, Span check) {
    return checks.apply(id).test(check);
  }

  List<Id> inModule(String module) {
    return byModule.computeIfAbsent(
        module, key -> revision.declarationsIn(key).stream().filter(this::contains).toList());
  }

  List<Id> inFile(String name) {
    return byFile.get().getOrDefault(name, List.of());
  }

  private Map<String, List<Id>> groupByFile() {
    return ids().stream()
        .collect(
            Collectors.groupingBy(id -> revision.program().declaration(id).span().source().name()));
  }

  /** The names of the sources. */
  static Set<String> verifiedFiles(Loaded loaded, Filter filter) {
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
        .map(file -> file.source().name())
        .collect(Collectors.toSet());
  }

  private static boolean matches(String name, String filter) {
    return filter.endsWith(".") ? (name + ".").endsWith(filter) : name.contains(filter);
  }
}
