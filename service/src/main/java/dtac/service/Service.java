package dtac.service;

import dtac.front.LanguageOptions;
import dtac.front.load.Fence;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Suspicions;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import dtac.mapping.runtime.Workers;
import dtac.service.cache.RunCache;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.library.Archives;
import dtac.service.library.StandardLibrary;
import dtac.service.options.InputException;
import dtac.service.options.Settings;
import dtac.service.plan.Plan;
import dtac.service.plan.Planner;
import dtac.service.plan.Request;
import dtac.service.plan.Share;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans, checks and opens programs, on threads and solvers of its own. Thread-safe. Bad input
 * throws {@link InputException}. A thread that calls it needs a stack of {@link #STACK_BYTES} for
 * deeply nested programs.
 */
public final class Service implements AutoCloseable {
  public static final long STACK_BYTES = Workers.STACK_BYTES;

  private static final String EXTRACT = "extract-counterexample";
  private static final String CONTRADICTORY = "warn-contradictory-assumptions";
  private static final String REDUNDANT = "warn-redundant-assumptions";

  /** The report on a program, and its verdicts unless it did not get that far. */
  public record Checked(Report report, @Nullable Verification verification) {}

  private final Fence fence;
  private final ProofRuntime runtime;
  private final Archives archives = new Archives();
  private final LibraryChecks libraries;

  public Service() {
    this(Fence.NONE, Fence.NONE);
  }

  private Service(Fence fence, Fence withStandardLibrary) {
    this.fence = fence;
    this.runtime = new ProofRuntime(withStandardLibrary);
    this.libraries = new LibraryChecks(runtime);
  }

  /**
   * One that reads programs, project files and libraries only in some folders, and Dafny's standard
   * library.
   */
  public static Service within(List<Path> folders) {
    Path standard = new StandardLibrary(System.getenv()).folder();
    return new Service(
        Fence.around(folders),
        Fence.around(Stream.concat(folders.stream(), Stream.of(standard)).toList()));
  }

  /** Where programs may be. */
  public Fence fence() {
    return fence;
  }

  public ProofRuntime runtime() {
    return runtime;
  }

  /** The files, options and libraries that a request stands for now. It reads no Dafny source. */
  public Plan plan(Request request) {
    return Planner.plan(request, new StandardLibrary(System.getenv()), archives, fence);
  }

  /** The program of a plan as the disk has it, errors and all. Its libraries are not verified. */
  public Workspace load(Plan plan) {
    return load(plan, Map.of());
  }

  /** The same with these texts, each in place of a root or as a further one. */
  public Workspace load(Plan plan, Map<Path, String> texts) {
    List<Path> roots =
        Stream.concat(plan.roots().stream(), texts.keySet().stream()).distinct().toList();

    return Workspace.open(roots, texts, plan.options(), runtime);
  }

  /** Plans a program, verifies its libraries, and opens it with the standard tactics. */
  public Project open(Request request, Control control) {
    Plan plan = plan(request);
    requireRightLibraries(plan, control);
    return control.run(() -> open(plan, load(plan), ProofRules.standard()));
  }

  /**
   * A project that begins at any version of a plan's program. That costs nothing once the version
   * is resolved. The caller answers for the libraries.
   *
   * @throws Rejection unless the version resolves
   */
  public Project open(Plan plan, Workspace version, ProofRules rules) {
    requireSource(version.roots());
    if (!version.isResolved()) {
      throw new Rejection(Report.of(plan.request().name(), version));
    }
    return new Project(this, plan, version, rules);
  }

  /** Refuses the roots of a program that is nothing but libraries. */
  public static void requireSource(List<Path> roots) {
    if (roots.isEmpty()) {
      throw new InputException("the program has no source file, only libraries");
    }
  }

  /** The report of {@code dtac resolve}, which calls the program by this name. */
  public Report resolve(String name, Plan plan, Workspace version, Control control) {
    return control.run(() -> plan.judge(Report.of(name, version)));
  }

  /** That of {@code dtac verify}: first the libraries that are projects, then the program. */
  public Checked verify(String name, Plan plan, Workspace version, Control control) {
    return verify(name, plan, version, Share.WHOLE, control);
  }

  /** The same for one shard of the program's members. */
  public Checked verify(String name, Plan plan, Workspace version, Share shard, Control control) {
    return control.run(() -> check(name, plan, version, shard, control));
  }

  /** The same report on the files as they are, from as little work as the earlier runs allow. */
  public Report verify(String name, Plan plan, Share shard, RunCache cache, Control control) {
    Report report =
        control
            .run(() -> Optional.ofNullable(recall(name, plan, shard, cache, control)))
            .orElse(null);
    return report != null ? report : verify(name, plan, load(plan), shard, control).report();
  }

  /** Null if the report takes a workspace of the whole program, or a library is not right. */
  private static @Nullable Report recall(
      String name, Plan plan, Share shard, RunCache cache, Control control) {
    if (plan.options().filter().lines() != null
        || Stream.of(EXTRACT, CONTRADICTORY, REDUNDANT).anyMatch(plan.settings()::isOn)) {
      return null;
    }
    for (Plan library : plan.allDependencies()) {
      RunCache.Findings found = cache.verify(name, library, Share.WHOLE, control);
      if (found == null
          || found.reports() == null
          || !library.judge(found.resolution().with(found.reports())).isGood()) {
        return null;
      }
    }
    RunCache.Findings found = cache.verify(name, plan, shard, control);
    if (found == null) {
      return null;
    }
    return plan.judge(
        found.reports() == null
            ? found.resolution()
            : withNotes(found.resolution(), plan, shard, found.members()).with(found.reports()));
  }

  private Checked check(String name, Plan plan, Workspace version, Share shard, Control control) {
    Report failure = libraries.failure(name, plan, control);
    if (failure != null) {
      return new Checked(failure, null);
    }
    Report report = Report.of(name, version);
    if (!version.isResolved()) {
      return new Checked(plan.judge(report), null);
    }
    boolean extracts = plan.settings().isOn(EXTRACT);
    List<Id> members = shard.of(version.members());
    control.tell(new CallEvent.Verifying(version, members));
    Verification verification =
        shard.isWhole() ? control.verify(version) : control.verify(version, members);
    Map<Goal, Finding> findings =
        extracts
            ? CounterexampleSearch.run(
                version, verification.goals(), CounterexampleSearch.Depth.FULL, control)
            : Map.of();
    return new Checked(
        plan.judge(
            withNotes(report, plan, shard, version.members().size())
                .with(verification, findings)
                .warnedOf(suspicions(plan.settings(), version, verification))),
        verification);
  }

  /** With what is to be said of the options of a program that is verified. */
  private static Report withNotes(Report report, Plan plan, Share shard, int members) {
    List<Message> notes = new ArrayList<>();
    if (!shard.isWhole()) {
      notes.add(Message.aboutFile(Message.ADVICE, shard.note(members, "member")));
    }
    LanguageOptions language = plan.options().language();
    if (language.has(LanguageOptions.Switch.UTF16_CHARS)
        && !language.has(LanguageOptions.Switch.ALLOW_DEPRECATION)) {
      notes.add(Message.aboutFile("warning", "the option --unicode-char=false is deprecated"));
    }
    return report.warnedOf(notes);
  }

  private static List<Message> suspicions(
      Settings settings, Workspace workspace, Verification verification) {

    boolean contradictory = settings.isOn(CONTRADICTORY);
    boolean redundant = settings.isOn(REDUNDANT);
    if (!contradictory && !redundant) {
      return List.of();
    }
    Suspicions found = Suspicions.of(workspace, verification);
    List<Message> warnings = new ArrayList<>();
    if (contradictory) {
      found.contradictions().forEach(each -> warnings.add(Message.of(each)));
    }
    if (redundant) {
      found.redundancies().forEach(each -> warnings.add(Message.of(each)));
    }
    found
        .unjudged()
        .forEach(
            id ->
                warnings.add(
                    Message.aboutFile(
                        Message.ADVICE,
                        "cannot tell which assumptions the proof of '" + id + "' needs")));
    return warnings;
  }

  /**
   * Why one version is not the same program with the same claims as another; empty if it is. Both
   * must resolve, and neither is verified.
   */
  public List<Message> guard(Workspace old, Workspace now, ProofRules rules, Control control) {
    return control.run(() -> VersionJudge.refusals(old, now, rules));
  }

  /**
   * What is wrong with the libraries that are projects. Asked again, it checks only what has
   * changed.
   */
  public List<Message> libraryErrors(Plan plan, Control control) {
    Report failure =
        control.run(() -> Optional.ofNullable(libraries.failure("", plan, control))).orElse(null);
    return failure == null ? List.of() : failure.errors();
  }

  /** Throws those errors, if there are any. */
  public void requireRightLibraries(Plan plan, Control control) {
    List<Message> errors = libraryErrors(plan, control);
    if (!errors.isEmpty()) {
      throw new InputException(
          errors.stream().map(Message::headline).collect(Collectors.joining("\n")));
    }
  }

  /** The files of the libraries that it has verified so far. */
  public List<Path> libraryFiles() {
    return libraries.files();
  }

  /** Cancels the calls that go on, and frees the threads and solvers. */
  @Override
  public void close() {
    runtime.close();
  }
}
