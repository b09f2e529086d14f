package dtac.mapping;

import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.load.Loader;
import dtac.front.resolve.Resolution;
import dtac.front.resolve.Resolver;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.ivl.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One immutable version of a program. An edit gives a new version, and undo is keeping the old one.
 *
 * <p>A version is parsed when it is made, resolved when its program or diagnostics are asked for,
 * and verified when its goals are, each at most once. It takes over every verdict of the versions
 * that it was made from which its edits cannot have changed, even across versions that did not
 * parse or were never verified. Thread-safe.
 *
 * <pre>{@code
 * Workspace before = Workspace.open(List.of(Path.of("a.dfy")), Options.DEFAULT);
 * Goal goal = before.goals().get(0);
 * Workspace after = before.edit(List.of(TextEdit.replace(goal.span(), "assert true;")));
 * int sentToSolver = after.verify().checked();
 * }</pre>
 */
public final class Workspace {
  private final List<Path> roots;
  private final Options options;
  private final Loaded loaded;
  private final Ledger ledger;
  private @Nullable Resolved resolved;

  private record Resolved(List<Diagnostic> diagnostics, @Nullable Checker checker) {}

  private Workspace(
      List<Path> roots, Map<Path, String> texts, Options options, @Nullable Ledger earlier) {
    this.roots = List.copyOf(roots);
    this.options = options;
    this.loaded =
        Workers.of(options.cores()).call(() -> Loader.load(roots, texts, options.language()));
    this.ledger = new Ledger(earlier);
  }

  /** The program of these files and those that they include. */
  public static Workspace open(List<Path> roots, Options options) {
    return new Workspace(roots, Map.of(), options, null);
  }

  /** The program of a text, as if it were the file with this name. */
  public static Workspace of(String name, String text, Options options) {
    return new Workspace(List.of(Path.of(name)), Map.of(Path.of(name), text), options, null);
  }

  /** The version after edits to this version's sources. They must not overlap. */
  public Workspace edit(List<TextEdit> edits) {
    Set<Source> sources = sources();
    for (TextEdit edit : edits) {
      if (!sources.contains(edit.source())) {
        throw new IllegalArgumentException("an edit to another version of " + edit.source());
      }
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Source source : sources) {
      texts.put(Path.of(source.name()), TextEdit.apply(source, edits));
    }
    return new Workspace(roots, texts, options, ledger);
  }

  /** The version in which the first root file has this text. */
  public Workspace withText(String text) {
    Source source = source();
    return edit(List.of(new TextEdit(source, 0, source.text().length(), text)));
  }

  /** The version that the files hold now. */
  public Workspace reload() {
    return new Workspace(roots, Map.of(), options, ledger);
  }

  /** The same text without any verdict, to be checked from scratch. */
  public Workspace fresh() {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Source source : sources()) {
      texts.put(Path.of(source.name()), source.text());
    }
    return new Workspace(roots, texts, options, null);
  }

  public Options options() {
    return options;
  }

  /** The syntax trees of the files, and the root files that could not be read. */
  public Loaded loaded() {
    return loaded;
  }

  /** The text of the first root file, which must have been readable. */
  public Source source() {
    Path first = roots.get(0).toAbsolutePath().normalize();
    for (Source source : sources()) {
      if (Path.of(source.name()).toAbsolutePath().normalize().equals(first)) {
        return source;
      }
    }
    throw new IllegalStateException(roots.get(0) + " was not read");
  }

  /** The texts of all files that were read, those that do not parse included. */
  public Set<Source> sources() {
    Set<Source> sources = new LinkedHashSet<>();
    for (LoadedFile file : loaded.files()) {
      sources.add(file.source());
    }
    for (Diagnostic diagnostic : loaded.diagnostics()) {
      sources.add(diagnostic.span().source());
    }
    return sources;
  }

  /** The errors and warnings of parsing and resolving. */
  public List<Diagnostic> diagnostics() {
    return resolved().diagnostics();
  }

  /** Whether the program parses and resolves, as all the methods below require. */
  public boolean isResolved() {
    return resolved().checker() != null;
  }

  public Program program() {
    return checker().program();
  }

  /** The declarations that are to be verified, in source order. */
  public List<Id> members() {
    return checker().selected();
  }

  /** The open goals, in source order. Beware of {@link Verification#unsupported()}. */
  public List<Goal> goals() {
    return verify().goals();
  }

  /** The verdicts on the whole program. */
  public Verification verify() {
    return verify(member -> {});
  }

  /** The same, telling the listener of each declaration as it is done, on any thread. */
  public Verification verify(Consumer<MemberResult> listener) {
    Verification verification = checker().verify(members(), listener);
    ledger.complete();
    return verification;
  }

  /** The verdicts on some of the {@link #members()}; the others are not looked at. */
  public Verification verifyOnly(List<Id> members) {
    return checker().verify(members, member -> {});
  }

  /**
   * The members in the intermediate language.
   *
   * @throws dtac.front.source.UnsupportedException for the first that cannot be lowered
   */
  public List<Unit> lower() {
    return checker().lower();
  }

  private Checker checker() {
    Checker checker = resolved().checker();
    if (checker == null) {
      throw new IllegalStateException("the program does not resolve: " + diagnostics());
    }
    return checker;
  }

  private synchronized Resolved resolved() {
    if (resolved == null) {
      resolved = Workers.of(options.cores()).call(this::resolve);
    }
    return resolved;
  }

  private Resolved resolve() {
    if (!loaded.complete()) {
      return new Resolved(loaded.diagnostics(), null);
    }
    Resolution resolution = Resolver.resolve(loaded, options.language());
    List<Diagnostic> diagnostics = new ArrayList<>(loaded.diagnostics());
    diagnostics.addAll(resolution.diagnostics());
    Program program = resolution.program();
    if (program == null
        || diagnostics.stream().anyMatch(found -> found.kind() != Diagnostic.Kind.WARNING)) {
      return new Resolved(List.copyOf(diagnostics), null);
    }
    List<Source> rootSources =
        loaded.files().stream().filter(LoadedFile::root).map(LoadedFile::source).toList();
    List<Id> selected = Selection.of(program, rootSources, options);
    return new Resolved(
        List.copyOf(diagnostics), new Checker(program, selected, sources(), options, ledger));
  }
}
