package dtac.mapping;

import static java.util.Objects.requireNonNull;

import dtac.front.load.Loaded;
import dtac.front.load.Loader;
import dtac.front.lower.Lowering;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.ivl.Unit;
import dtac.mapping.prove.ProverOptions;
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
 * and verified when its goals are, each at most once and only as far as its edits reach. It takes
 * over every verdict of the versions that it was made from which its edits cannot have changed,
 * even across versions that did not parse or were never verified. Thread-safe.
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

  /** Whether steps keep to the roots, even if included files are verified. */
  private final boolean editsRootsOnly;

  /** Null if the text does not parse. */
  private volatile @Nullable Contents contents;

  private volatile @Nullable Loaded loaded;
  private volatile @Nullable Analysis analysis;
  private volatile @Nullable Checker checker;
  private volatile @Nullable EditableFiles editable;

  /** The version that this one was made from, until it has taken what it can from that. */
  private volatile @Nullable Workspace earlier;

  private volatile boolean isStep;

  /** The version before the first step; null if there was no step, or no filter to widen. */
  private volatile @Nullable Origin origin;

  /** This version as the origin of its steps. */
  private @Nullable Origin asOrigin;

  private Workspace(
      List<Path> roots, Options options, boolean editsRootsOnly, @Nullable Workspace earlier) {
    this.roots = List.copyOf(roots);
    this.editsRootsOnly = editsRootsOnly;
    this.options = options;
    this.origin = earlier == null ? null : earlier.origin;
    // A version that is known to be broken has nothing to hand on.
    this.earlier =
        earlier == null || !options.incremental()
            ? null
            : earlier.isBroken() ? earlier.earlier : earlier;
  }

  /** The program of these files and those that they include. */
  public static Workspace open(List<Path> roots, Options options) {
    return open(roots, Map.of(), options);
  }

  /** The same, with these texts in place of those files, which need not exist. */
  public static Workspace open(List<Path> roots, Map<Path, String> texts, Options options) {
    return new Workspace(roots, options, false, null).load(texts);
  }

  /** The program of a text, as if it were the file with this name. */
  public static Workspace of(String name, String text, Options options) {
    return new Workspace(List.of(Path.of(name)), options, false, null)
        .load(Map.of(Path.of(name), text));
  }

  /** The version after edits to this version's sources. They must not overlap. */
  public Workspace edit(List<TextEdit> edits) {
    Set<Source> sources = sources();
    for (TextEdit edit : edits) {
      if (!sources.contains(edit.source())) {
        throw new IllegalArgumentException("an edit to another version of " + edit.source());
      }
    }
    Workspace next = new Workspace(roots, options, editsRootsOnly, this);
    Contents own = contents;
    if (own != null && options.incremental() && next.takes(own, edits)) {
      next.editable = editable;
      return next;
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    sources.forEach(source -> texts.put(Path.of(source.name()), TextEdit.apply(source, edits)));
    return own == null && next.mends(texts) ? next : next.load(texts);
  }

  /**
   * The same for a step of a proof, which also keeps a verified member whose callees only gain
   * postconditions. That is sound, but a fresh run has more to search and might not find the proof.
   * From here on, what differs from this version or has more to prove is verified whatever the
   * filters say, and a filter on lines follows its lines.
   */
  public Workspace step(List<TextEdit> edits) {
    Workspace next = edit(edits);
    next.isStep = true;
    next.origin = originOfSteps();
    return next;
  }

  private synchronized @Nullable Origin originOfSteps() {
    if (origin != null || !options.filter().isPartial() || !isResolved()) {
      return origin;
    }
    if (asOrigin == null) {
      asOrigin = new Origin(resolved(), options.filter());
    }
    return asOrigin;
  }

  /** The version in which the first root file has this text. */
  public Workspace withText(String text) {
    return edit(List.of(TextEdit.replaceAll(source(), text)));
  }

  /** The version that the files hold now. */
  public Workspace reload() {
    Workspace next = new Workspace(roots, options, editsRootsOnly, this);
    Contents parsed = next.lastParsed();
    Map<Path, String> texts = parsed == null ? null : Loader.reread(parsed.parts.loaded);
    return texts != null && next.mends(texts) ? next : next.load(Map.of());
  }

  /** The same text without any verdict, to be checked from scratch. */
  public Workspace fresh() {
    return fresh(options.withProver(options.prover().withoutCache()));
  }

  /** The same text, to be checked from scratch under other options. */
  public Workspace fresh(Options other) {
    Map<Path, String> texts = new LinkedHashMap<>();
    sources().forEach(source -> texts.put(Path.of(source.name()), source.text()));
    Workspace again = new Workspace(roots, other, editsRootsOnly, null);
    again.origin = other.filter().equals(options.filter()) ? origin : null;
    return again.load(texts);
  }

  /**
   * The same program without any verdict, under other limits. Nothing is parsed or resolved again.
   */
  public Workspace under(ProverOptions limits) {
    Workspace other = new Workspace(roots, options.withProver(limits), editsRootsOnly, null);
    other.analysis = resolved();
    other.origin = origin;
    other.contents = contents;
    other.loaded = loaded;
    other.checker();
    return other;
  }

  /** A version that has just been opened, for steps that must leave included files alone. */
  public Workspace editingRootsOnly() {
    Workspace other = new Workspace(roots, options, true, null);
    other.contents = contents;
    other.loaded = loaded;
    return other;
  }

  private Workspace load(Map<Path, String> texts) {
    Loaded all =
        workers()
            .call(
                () ->
                    Loader.load(
                        roots,
                        options.filter().libraries(),
                        options.filter().dependencies(),
                        texts,
                        options.language()));
    loaded = all;
    contents = all.complete() ? new Contents(all) : null;
    return this;
  }

  private boolean takes(Contents before, List<TextEdit> edits) {
    contents = before.edit(edits);
    return contents != null;
  }

  /** Tries the texts as an edit to the last version that parsed. */
  private boolean mends(Map<Path, String> texts) {
    Contents parsed = lastParsed();
    if (parsed == null) {
      return false;
    }
    List<TextEdit> edits = new ArrayList<>();
    for (Source source : parsed.sources()) {
      String text = texts.get(Path.of(source.name()));
      if (text == null) {
        return false;
      }
      edits.add(TextEdit.replaceAll(source, text));
    }
    return takes(parsed, edits);
  }

  private @Nullable Contents lastParsed() {
    Workspace last = earlier;
    return last == null ? null : last.contents;
  }

  private boolean isBroken() {
    Analysis known = analysis;
    return contents == null || (known != null && known.revision() == null);
  }

  /** The files that were asked for. */
  public List<Path> roots() {
    return roots;
  }

  public Options options() {
    return options;
  }

  /** The syntax trees of the files, and the root files that could not be read. This parses all. */
  public Loaded loaded() {
    Loaded all = loaded;
    if (all == null) {
      all = contents().parseAll();
      loaded = all;
    }
    return all;
  }

  /** Whether every file was read and parsed. */
  public boolean isParsed() {
    return contents != null;
  }

  /** The functions and methods of a version that parses. */
  public Contents contents() {
    Contents own = contents;
    if (own == null) {
      throw new IllegalStateException("the program does not parse: " + diagnostics());
    }
    return own;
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

  /** This version of the file with a name, in a program that parses; null if there is none. */
  public @Nullable Source source(String name) {
    for (Source source : contents().sources()) {
      if (source.name().equals(name)) {
        return source;
      }
    }
    return null;
  }

  /** The files of a version that parses which a step may edit. */
  public EditableFiles editable() {
    EditableFiles own = editable;
    if (own == null) {
      own = new EditableFiles(contents().parts.loaded.files(), options.filter(), editsRootsOnly);
      editable = own;
    }
    return own;
  }

  /** The texts of those files. */
  public List<Source> editableSources() {
    EditableFiles files = editable();
    return contents().sources().stream().filter(source -> files.contains(source.name())).toList();
  }

  /** The texts of all files that were read, those that do not parse included. */
  public Set<Source> sources() {
    Contents own = contents;
    if (own != null) {
      return new LinkedHashSet<>(own.sources());
    }
    Set<Source> sources = new LinkedHashSet<>();
    loaded().files().forEach(file -> sources.add(file.source()));
    loaded().diagnostics().forEach(diagnostic -> sources.add(diagnostic.span().source()));
    return sources;
  }

  /** Whether a source of a version that parses is only included, and no root. */
  public boolean isIncluded(Source source) {
    int file = contents().sources().indexOf(source);
    return file >= 0 && !contents().parts.loaded.files().get(file).root();
  }

  /** The errors and warnings of parsing and resolving. */
  public List<Diagnostic> diagnostics() {
    return isParsed() ? workers().call(analysis()::allDiagnostics) : loaded().diagnostics();
  }

  /** Whether the program parses and resolves, as all the methods below require. */
  public boolean isResolved() {
    return isParsed() && analysis().revision() != null;
  }

  public Program program() {
    return resolved().anchors().program(unplacedProgram());
  }

  /**
   * The same program with its spans in the texts that they were parsed from, which costs nothing.
   * See {@link Contents#place}.
   */
  public Program unplacedProgram() {
    return requireNonNull(resolved().revision()).program();
  }

  boolean isAbstract(String module) {
    return requireNonNull(resolved().revision()).isAbstract(module);
  }

  /** The names that a declaration sees, but for those that some variables hide. */
  public MemberNames namesIn(Id declaration, Set<String> variables) {
    return requireNonNull(resolved().revision()).namesIn(declaration, variables);
  }

  /** Where the text of a member is, which for an inherited one is in another module. */
  public Span writtenAt(Id member) {
    return resolved()
        .anchors()
        .now(requireNonNull(resolved().revision()).writtenAt(member), Span.class);
  }

  /** The declarations that are to be verified, in source order. */
  public List<Id> members() {
    return resolved().members().ids();
  }

  /**
   * Whether only the filter on names keeps a declaration from being among them. Never so after a
   * {@link #step}, as a change to it is then verified.
   */
  public boolean isFilteredOut(Id id) {
    return resolved().members().isFilteredOut(id);
  }

  /** Those of one module, given by its dotted path. */
  public List<Id> membersOf(String module) {
    return resolved().members().inModule(module);
  }

  /** The declaration with this qualified name, whether or not it is to be verified. */
  public @Nullable Id named(String qualifiedName) {
    return resolved().members().named(qualifiedName);
  }

  /**
   * The members whose text differs from that in another version, each with its number in the {@link
   * #contents()} of both. Null unless it is known that nothing else differs but comments.
   */
  public @Nullable Map<Id, Integer> changedSince(Workspace other) {
    Analysis own = resolved();
    Contents theirs = other.resolved().contents();
    if (!own.isKinOf(theirs)) {
      return null;
    }
    Map<Id, Integer> changed = new LinkedHashMap<>();
    own.contents().changedSince(theirs).forEach(part -> changed.put(own.memberOf(part), part));
    return changed;
  }

  /** The open goals, in source order. Beware of {@link Verification#unsupported()}. */
  public List<Goal> goals() {
    return verify().goals();
  }

  /** The verdicts on the whole program. */
  public Verification verify() {
    return checker().verifyAll(null);
  }

  /** The same, telling the listener of each declaration that is looked at, on any thread. */
  public Verification verify(Consumer<MemberResult> listener) {
    return checker().verifyAll(listener);
  }

  /** The verdicts on some of the {@link #members()}; the others are not looked at. */
  public Verification verifyOnly(List<Id> members) {
    return checker().verify(members);
  }

  /** The declarations that the VCs of one of the {@link #members()} come from, itself first. */
  public List<Id> dependencies(Id member) {
    return checker().dependencies(member);
  }

  /** The members whose VCs an edit at an offset would touch. This verifies the program. */
  public List<Id> affectedBy(Source source, int offset) {
    return checker().affectedBy(source, offset);
  }

  /**
   * The members in the intermediate language.
   *
   * @throws dtac.front.source.UnsupportedException for the first that cannot be lowered
   */
  public List<Unit> lower() {
    Lowering lowering = lowering();
    return workers().map(members(), lowering::lower);
  }

  Lowering lowering() {
    return new Lowering(program(), requireNonNull(resolved().revision()).callGraph());
  }

  Workers workers() {
    return Workers.of(options.cores());
  }

  private Analysis resolved() {
    if (!isResolved()) {
      throw new IllegalStateException("the program does not resolve: " + diagnostics());
    }
    return analysis();
  }

  private synchronized Checker checker() {
    Checker own = checker;
    if (own == null) {
      Analysis now = resolved();
      Checker before = null;
      for (Workspace version = earlier; version != null && before == null; ) {
        // In this order, since a version lets go of its past once it has a checker.
        Workspace past = version.earlier;
        before = version.checker;
        version = past;
      }
      own = new Checker(now, before, isStep, options);
      checker = own;
      earlier = null;
    }
    return own;
  }

  private synchronized Analysis analysis() {
    Analysis own = analysis;
    if (own == null) {
      Contents now = contents();
      Analysis basis = now.isOriginal() && loaded != null ? null : basis(now);
      own = basis == null ? null : workers().call(() -> basis.revise(now));
      if (own == null) {
        Contents whole = now.isOriginal() && basis == null ? now : new Contents(loaded());
        own = workers().call(() -> Analysis.of(whole, options));
        contents = whole;
      }
      Analysis filtered = own;
      own = origin == null ? own : workers().call(() -> filtered.since(origin));
      analysis = own;
    }
    return own;
  }

  /** The nearest earlier version that resolves and comes from the same full parse. */
  private @Nullable Analysis basis(Contents now) {
    for (Workspace version = earlier; version != null; version = version.earlier) {
      Contents theirs = version.contents;
      Analysis known =
          theirs != null && theirs.parts.equals(now.parts) && theirs.isOriginal()
              ? version.analysis()
              : version.analysis;
      if (known != null && known.revision() != null && known.isKinOf(now)) {
        return known;
      }
    }
    return null;
  }
}
