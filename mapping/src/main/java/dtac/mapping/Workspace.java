package dtac.mapping;

import dtac.front.analysis.directives.Focus;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.load.Loaded;
import dtac.front.lower.Lowering;
import dtac.front.obligation.Obligation;
import dtac.front.reparse.ParsedFile;
import dtac.front.resolve.Overview;
import dtac.front.resolve.Resolution;
import dtac.front.resolve.Revision;
import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.resolve.update.Changes;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.version.Memo;
import dtac.ivl.Axiom;
import dtac.ivl.Unit;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Curfew;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Verdict;
import dtac.mapping.runtime.ProofRuntime;
import dtac.mapping.runtime.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
  private final ProofRuntime runtime;
  private final Curfew curfew;

  /** Whether steps keep to the roots, even if included files are verified. */
  private final boolean editsRootsOnly;

  private final ProgramText text;
  private final boolean isStep;

  /** The version before the first step; null if there was no step, or no filter to widen. */
  private final @Nullable Origin origin;

  private final Lineage<Analysis> analysis;
  private final Lineage<Checker> checker;
  private final Placement placement;
  private final Memo<Loaded> loaded;
  private final Memo<Contents> contents;
  private final Memo<SemanticModel> model = new Memo<>(this::makeModel);
  private final Memo<EditableFiles> editable;

  /** This version as the origin of its steps. */
  private final Memo<Origin> asOrigin;

  /** What stays the same from one version to the next. */
  private record Setting(
      List<Path> roots,
      Options options,
      boolean editsRootsOnly,
      ProofRuntime runtime,
      Curfew curfew) {}

  private Workspace(
      Setting setting,
      ProgramText text,
      boolean isStep,
      @Nullable Origin origin,
      Lineage<Analysis> analysis,
      Lineage<Checker> checker) {
    this.roots = setting.roots;
    this.options = setting.options;
    this.runtime = setting.runtime;
    this.curfew = setting.curfew;
    this.editsRootsOnly = setting.editsRootsOnly;
    this.text = text;
    this.isStep = isStep;
    this.origin = origin;
    this.analysis = analysis;
    this.checker = checker;
    this.placement = new Placement(text);
    this.loaded = new Memo<>(text::placed);
    this.contents = new Memo<>(() -> new Contents(text, placement));
    this.editable =
        new Memo<>(() -> new EditableFiles(text.loaded.files(), options.filter(), editsRootsOnly));
    this.asOrigin = new Memo<>(() -> new Origin(resolved().members(), options.filter()));
  }

  private static Workspace load(Setting setting, Map<Path, String> texts, @Nullable Origin origin) {
    ProgramText text =
        setting
            .runtime
            .workers(setting.options.cores())
            .call(() -> ProgramText.load(setting.roots, texts, setting.options, setting.runtime));
    return new Workspace(setting, text, false, origin, new Lineage<>(null), new Lineage<>(null));
  }

  /** Most edits are small, and handing them to another thread would take longer than they do. */
  private ProgramText onAnyStack(Supplier<ProgramText> work) {
    try {
      return work.get();
    } catch (StackOverflowError deepTree) {
      return workers().call(work);
    }
  }

  private Workspace next(ProgramText edited, boolean byStep, @Nullable Origin first) {
    boolean keeps = options.incremental();
    return new Workspace(
        new Setting(edited.roots, options, editsRootsOnly, runtime, curfew),
        edited,
        byStep,
        first,
        new Lineage<>(keeps ? analysis : null),
        new Lineage<>(keeps ? checker : null));
  }

  /** The program of these files and those that they include. */
  public static Workspace open(List<Path> roots, Options options) {
    return open(roots, Map.of(), options);
  }

  /** The same, with these texts in place of those files, which need not exist. */
  public static Workspace open(List<Path> roots, Map<Path, String> texts, Options options) {
    return open(roots, texts, options, ProofRuntime.DEFAULT);
  }

  /** The same on a runtime of the caller's, which all versions that are made from it use too. */
  public static Workspace open(
      List<Path> roots, Map<Path, String> texts, Options options, ProofRuntime runtime) {
    return load(new Setting(List.copyOf(roots), options, false, runtime, Curfew.NONE), texts, null);
  }

  /** The program of a text, as if it were the file with this name. */
  public static Workspace of(String name, String text, Options options) {
    return open(List.of(Path.of(name)), Map.of(Path.of(name), text), options);
  }

  /** The version after edits to this version's sources. They must not overlap. */
  public Workspace edit(List<TextEdit> edits) {
    return next(onAnyStack(() -> text.edit(edits)), false, origin);
  }

  /**
   * The same for a step of a proof, which also keeps a verified member whose callees only gain
   * postconditions. That is sound, but a fresh run has more to search and might not find the proof.
   * From here on, what differs from this version or has more to prove is verified whatever the
   * filters say, and a filter on lines follows its lines.
   */
  public Workspace step(List<TextEdit> edits) {
    boolean widens = origin == null && options.filter().isPartial() && isResolved();
    return next(onAnyStack(() -> text.edit(edits)), true, widens ? asOrigin.get() : origin);
  }

  /** The version in which the first root file has this text. */
  public Workspace withText(String whole) {
    return edit(List.of(TextEdit.replaceAll(source(), whole)));
  }

  /** The version that the files hold now. */
  public Workspace reload() {
    return reload(roots, Map.of());
  }

  /**
   * The same for any roots, with these texts in place of those files. It shares with this version
   * whatever the two have in common.
   */
  public Workspace reload(List<Path> files, Map<Path, String> texts) {
    return next(onAnyStack(() -> text.reload(List.copyOf(files), texts)), false, origin);
  }

  /** The same text without any verdict, to be checked from scratch. */
  public Workspace fresh() {
    return fresh(options.withProver(options.prover().withoutCache()));
  }

  /** The same text, to be checked from scratch under other options. */
  public Workspace fresh(Options other) {
    return load(
        new Setting(roots, other, editsRootsOnly, runtime, curfew),
        text.texts(),
        other.filter().equals(options.filter()) ? origin : null);
  }

  /**
   * The same program without any verdict, under other limits. Nothing is parsed or resolved again.
   */
  public Workspace under(ProverOptions limits) {
    Workspace other =
        new Workspace(
            new Setting(roots, options.withProver(limits), editsRootsOnly, runtime, curfew),
            text,
            false,
            origin,
            analysis,
            new Lineage<>(null));
    other.checker();
    return other;
  }

  /**
   * The same program with its verdicts, whose further proofs keep to a clock. So do those of the
   * versions made from it.
   */
  public Workspace under(Curfew clock) {
    return new Workspace(
        new Setting(roots, options, editsRootsOnly, runtime, clock),
        text,
        isStep,
        origin,
        analysis,
        new Lineage<>(options.incremental() ? checker : null));
  }

  /** A version that has just been opened, for steps that must leave included files alone. */
  public Workspace editingRootsOnly() {
    return new Workspace(
        new Setting(roots, options, true, runtime, curfew),
        text,
        false,
        null,
        new Lineage<>(null),
        new Lineage<>(null));
  }

  /** The files that were asked for. */
  public List<Path> roots() {
    return roots;
  }

  public Options options() {
    return options;
  }

  public ProofRuntime runtime() {
    return runtime;
  }

  /**
   * The syntax trees of the files, and the root files that could not be read. This parses each
   * edited file.
   */
  public Loaded loaded() {
    return loaded.get();
  }

  /**
   * The same with the spans of the trees in the texts that they were parsed from, which costs
   * nothing.
   */
  public Loaded unplacedFiles() {
    return text.loaded;
  }

  /** Whether every file was read and parsed. */
  public boolean isParsed() {
    return text.loaded.complete();
  }

  /** The functions and methods of a version that parses. */
  public Contents contents() {
    requireParsed();
    return contents.get();
  }

  private void requireParsed() {
    if (!isParsed()) {
      throw new IllegalStateException("the program does not parse: " + diagnostics());
    }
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

  /** This version of the file with a name; null if there is none. */
  public @Nullable Source source(String name) {
    ParsedFile file = text.file(name);
    return file == null ? null : file.source();
  }

  /** The files of a version that parses which a step may edit. */
  public EditableFiles editable() {
    requireParsed();
    return editable.get();
  }

  /** The texts of those files. */
  public List<Source> editableSources() {
    EditableFiles files = editable();
    return text.sources().stream().filter(source -> files.contains(source.name())).toList();
  }

  /** The texts of all files that were read, those that do not parse included. */
  public Set<Source> sources() {
    return new LinkedHashSet<>(text.sources());
  }

  /** Whether a source of a version that parses is only included, and no root. */
  public boolean isIncluded(Source source) {
    return text.loaded.files().stream()
        .anyMatch(file -> file.source().equals(source) && !file.root());
  }

  /** The errors and warnings of parsing and resolving. */
  public List<Diagnostic> diagnostics() {
    return isParsed() ? workers().call(analysis()::diagnostics) : text.loaded.diagnostics();
  }

  /** What the text means, whatever errors it has. Ask it on a thread with a large stack. */
  public SemanticModel model() {
    return model.get();
  }

  /**
   * The same answers for a question or two about a version that is soon dropped. If it {@link
   * #hasResolvedPast}, only the signatures that have changed since are resolved.
   */
  public SemanticModel sketch() {
    Analysis nearest = analysis.nearest();
    return nearest == null || nearest.resolution == null || nearest.text.equals(text)
        ? model()
        : nearest.resolution.sketch(text.salvaged(), text::place);
  }

  /** Whether this version, or one that it was made from, has been through the resolver. */
  public boolean hasResolvedPast() {
    return analysis.nearest() != null;
  }

  private SemanticModel makeModel() {
    Analysis nearest = isParsed() ? analysis() : analysis.nearest();
    Resolution known = nearest == null ? null : nearest.resolution;
    Loaded files = text.salvaged();
    return workers()
        .call(
            () ->
                (known == null
                        ? Resolution.of(files, options.language())
                        : isParsed() ? known : known.after(files))
                    .model(files, text::place));
  }

  /** Whether the program parses and resolves, as all the methods below require. */
  public boolean isResolved() {
    return isParsed() && analysis().isResolved();
  }

  public Program program() {
    return resolved().placement.program(unplacedProgram());
  }

  /**
   * The same program with its spans in the texts that they were parsed from, which costs nothing.
   * See {@link Contents#place}.
   */
  public Program unplacedProgram() {
    return resolved().revision().program();
  }

  boolean isAbstract(String module) {
    return resolved().revision().isAbstract(module);
  }

  /** The names that a declaration sees, but for those that some variables hide. */
  public MemberNames namesIn(Id declaration, Set<String> variables) {
    return resolved().revision().namesIn(declaration, variables);
  }

  /** Where the text of a member is, which for an inherited one is in another module. */
  public Span writtenAt(Id member) {
    return placement.now(resolved().revision().writtenAt(member), Span.class);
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

  /** Those that stand in one file. */
  public List<Id> membersIn(Source file) {
    return resolved().members().inFile(file.name());
  }

  /** Those of one module, given by its dotted path. */
  public List<Id> membersOf(String module) {
    return resolved().members().inModule(module);
  }

  /** The declaration with this qualified name, whether or not it is to be verified. */
  public @Nullable Id named(String qualifiedName) {
    return resolved().revision().named(qualifiedName);
  }

  /**
   * The members whose text differs from that in another version, each with its number in the {@link
   * #contents()} of both. Null unless it is known that nothing else differs but comments.
   */
  public @Nullable Map<Id, Integer> changedSince(Workspace other) {
    Changes changes = changesSince(other);
    Map<Id, Integer> changed = new LinkedHashMap<>();
    Set<Id> touched = new HashSet<>(changes.touched());
    touched.removeIf(
        id ->
            unplacedProgram().declares(id)
                && other.unplacedProgram().declares(id)
                && unplacedProgram()
                    .declaration(id)
                    .equals(other.unplacedProgram().declaration(id)));
    for (Id id : inSourceOrder(touched)) {
      int member = contents().named(id.toString());
      if (member >= 0 && member == other.contents().named(id.toString())) {
        changed.put(id, member);
      }
    }
    return !changes.rewired() && changed.size() == touched.size() ? changed : null;
  }

  /**
   * How its declarations differ from those of any other version. Quick if one was made from the
   * other.
   */
  public Changes changesSince(
      Workspace
          other) { // The other is usually the earlier one, which this one can then start from.
    Revision theirs = other.resolved().revision();
    return resolved().revision().changesSince(theirs);
  }

  /** Those of some ids that it declares, in source order. */
  public List<Id> inSourceOrder(Set<Id> ids) {
    return resolved().revision().inSourceOrder(ids);
  }

  /** Which declarations each depends on, and their cycles. */
  public DependencyGraph callGraph() {
    return resolved().revision().callGraph();
  }

  /** What holds of the whole program, for a version that has just been opened. */
  public Overview overview() {
    return resolved().revision().overview();
  }

  /** Whether the declarations of a file are to be verified, unless a filter leaves them out. */
  public boolean verifiesFile(String name) {
    return resolved().members().hasFile(name);
  }

  /** What {@code {:only}} leaves unverified. */
  public Focus focus() {
    return resolved().members().focus;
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

  /** The same, telling the listener of each declaration that is looked at, on any thread. */
  public Verification verifyOnly(List<Id> members, Consumer<MemberResult> listener) {
    return checker().verify(members, listener);
  }

  /**
   * Whether one of the {@link #members()} has its verdicts, so that asking for them takes no work.
   */
  public boolean hasVerdictsOn(Id member) {
    return checker().isSettled(member);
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

  /**
   * The procedures of one member, ready for the solver, with a change to each axiom. Ask it on a
   * thread with a large stack.
   *
   * @throws dtac.front.source.UnsupportedException if it cannot be lowered
   */
  public List<Task> tasks(Id member, UnaryOperator<Axiom> change) {
    Unit lowered = lowering().lower(member);
    Unit unit =
        new Unit(
            lowered.name(), lowered.axioms().stream().map(change).toList(), lowered.procedures());
    return Task.allOf(unit, program().options(member.module()));
  }

  /**
   * The open ones among some checks of a member, in program order, if its other checks hold. No
   * verdict is kept. Ask it on a thread with a large stack.
   *
   * @throws dtac.front.source.UnsupportedException if it cannot be lowered
   */
  public List<Goal> goalsAmong(Id member, Predicate<Obligation> wanted, ProverOptions limits) {
    Program placed = program();
    Revision revision = resolved().revision();
    PathProver paths = new PathProver(revision.callGraph(), options, runtime);
    List<Goal> open = new ArrayList<>();
    for (Task task : tasks(member, axiom -> axiom)) {
      List<Obligation> checks = task.obligations();
      if (checks.stream().anyMatch(wanted)) {
        for (CheckResult result :
            new Prover(limits, runtime).prove(task, check -> wanted.test(checks.get(check)))) {
          if (result.verdict() == Verdict.FAILED || result.verdict() == Verdict.TIMED_OUT) {
            open.add(
                new Goal(
                    placed,
                    revision,
                    member,
                    checks.get(result.index()),
                    result.verdict() == Verdict.TIMED_OUT,
                    paths));
          }
        }
      }
    }
    return open;
  }

  Lowering lowering() {
    return new Lowering(program(), resolved().revision().callGraph());
  }

  Workers workers() {
    return runtime.workers(options.cores());
  }

  private Analysis resolved() {
    if (!isResolved()) {
      throw new IllegalStateException("the program does not resolve: " + diagnostics());
    }
    return analysis();
  }

  private Checker checker() {
    Analysis now = resolved();
    return checker.get(earlier -> new Checker(now, earlier, isStep, options, runtime, curfew));
  }

  private Analysis analysis() {
    return analysis.get(
        earlier -> workers().call(() -> new Analysis(text, placement, options, earlier, origin)));
  }
}
