package dtac.service;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.TextEdit;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.cost.Stabilized;
import dtac.service.evaluate.Evaluated;
import dtac.service.evaluate.ExpressionRun;
import dtac.service.files.Destination;
import dtac.service.files.Diff;
import dtac.service.files.EditedProgram;
import dtac.service.files.InputPaths;
import dtac.service.files.Rescue;
import dtac.service.files.Script;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import dtac.service.search.TimedSearch;
import dtac.tactics.Session;
import dtac.tactics.edit.SameText;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import dtac.tactics.language.TacticException;
import dtac.tactics.minimize.Minimized;
import dtac.tactics.minimize.Minimizer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An open program, which resolves, and the edits and steps that have led to it. For one thread at a
 * time. A call that throws has changed nothing; an error in the program or in a tactic is thrown as
 * a {@link Rejection}.
 */
public final class Project {
  private static final int QUICKLY_TRIED_GOALS = 100;

  private final Service service;
  private final ProofRules rules;
  private final Workspace original;
  private Plan plan;
  private final EditedProgram files;

  /** The version that was last read or written. */
  private Workspace saved;

  /** Null until a step or an edit needs it, so that verifying alone loads no tactic. */
  private @Nullable Session session;

  public Project(Service service, Plan plan, Workspace original, ProofRules rules) {
    this.service = service;
    this.plan = plan;
    this.rules = rules;
    this.original = original;

    this.saved = original;
    this.files = new EditedProgram(original);
  }

  /**
   * One with the same history, which goes on by itself. Any number of threads may fork a project
   * that no longer changes, and has been forked once. It must not have been reloaded or written.
   */
  public Project fork() {
    Project copy = new Project(service, plan, original, rules);
    copy.session = session().fork();
    return copy;
  }

  /** That of the last reading. */
  public Plan plan() {
    return plan;
  }

  /** What messages call the program: its only root, or else the first input. */
  public String name() {
    return Objects.requireNonNullElse(original.editable().main(), plan.request().name());
  }

  /** The version that was opened. */
  public Workspace original() {
    return original;
  }

  /** The current version. */
  public Workspace workspace() {
    return session == null ? original : session.workspace();
  }

  /** The tactics. Asking for them also checks the names of the public members. */
  public Library library() {
    return call(
        new Control(),
        () -> {
          session();
          return rules.library();
        });
  }

  /** The steps since the last edit or reading, as a script would have them. */
  public List<String> steps() {
    return session == null ? List.of() : session.steps();
  }

  /** From the version that was opened. */
  public String diff() {
    return Diff.between(original, workspace());
  }

  /** Whether the current texts are those that were last read or written. */
  public boolean isSaved() {
    return SameText.of(saved).equals(SameText.of(workspace()));
  }

  /** Goes back one step, edit or reading; false at the start. */
  public boolean undo() {
    return session != null && session.undo();
  }

  /** The verdicts on the current version, from as little work as its edits allow. */
  public Verification verify(Control control) {
    return control.verify(workspace());
  }

  /** The open goals, in source order. None is no proof: see {@link Verification#isVerified()}. */
  public List<GoalOffer> goals(Control control) {
    List<Integer> all = IntStream.rangeClosed(1, verify(control).goals().size()).boxed().toList();
    return call(control, () -> GoalOffers.of(session(), all, session().suggestedGoals()));
  }

  /** Some of them, counted from 1. */
  public List<GoalOffer> goals(List<Integer> numbers, Control control) {
    return call(control, () -> GoalOffers.of(session(), numbers, numbers.size()));
  }

  /**
   * What runs show of some of the open goals: a counterexample, or else how many inputs passed. The
   * solver is asked for inputs to the first few of each declaration.
   */
  public Map<Goal, Finding> refute(List<Goal> goals, Control control) {
    return CounterexampleSearch.run(workspace(), goals, CounterexampleSearch.Depth.FULL, control);
  }

  /** The counterexamples that a short search finds for the first open goals. */
  public Map<Goal, Finding> quickCounterexamples(Control control) {
    List<Goal> first = verify(control).goals().stream().limit(QUICKLY_TRIED_GOALS).toList();
    return CounterexampleSearch.confirmed(
        workspace(), first, CounterexampleSearch.Depth.QUICK, control);
  }

  /**
   * The value of a Dafny expression, which may be ghost. The project stays as it is.
   *
   * @param expression where its text is; errors in it have positions there
   * @param module the dotted name of the module whose names it sees; if null, the one that has all
   *     of the program's declarations, or else the top level
   */
  public Evaluated evaluate(Span expression, @Nullable String module, Control control) {
    return control.run(() -> ExpressionRun.of(workspace(), expression, module));
  }

  /** What each step for a goal, counted from 1, would give, by the name of its tactic. */
  public Map<String, Workspace> previews(int goal, Control control) {
    return call(control, () -> session().previews(goal));
  }

  /** Takes the user's own edits to the current sources, which the guard does not judge. */
  public Verification edit(List<TextEdit> edits, Control control) {
    return call(control, () -> adopt(workspace().edit(edits), control));
  }

  /**
   * Takes edits to the current sources if the guard allows the change from the version that was
   * opened. So what one call has added, the next may change.
   *
   * @return why the guard does not; empty if the edits are taken
   */
  public List<Message> propose(List<TextEdit> edits, Control control) {
    return call(
        control,
        () ->
            session().propose(resolving(workspace().edit(edits))).stream()
                .map(VersionJudge::message)
                .toList());
  }

  private Workspace resolving(Workspace edited) {
    if (!edited.isResolved()) {
      throw new Rejection(Report.of(name(), edited));
    }
    return edited;
  }

  /**
   * Reads the program again. A folder or a project file may stand for other files or options now.
   *
   * @return false if the files hold the current version, which then stays
   */
  public boolean reload(Control control) {
    Workspace current = workspace();
    Plan now = service.plan(plan.request());
    Service.requireSource(now.roots());
    service.requireRightLibraries(now, control);
    boolean samePlan = now.isThatOf(current);
    Workspace next = control.run(() -> samePlan ? current.reload() : service.load(now));
    boolean differs =
        !(samePlan && next.isParsed() && SameText.ofAll(next).equals(SameText.ofAll(current)));
    if (differs) {
      call(control, () -> adopt(next, control));
    }
    plan = now;

    saved = next;
    files.noteRead(next);
    return differs;
  }

  private Verification adopt(Workspace edited, Control control) {
    Verification verification = control.verify(resolving(edited));
    session().adopt(edited);
    return verification;
  }

  /** Reads a script, and then single steps. */
  public List<Step> read(@Nullable Source script, List<String> steps) {
    return call(
        new Control(),
        () -> {
          List<Step> all =
              new ArrayList<>(script == null ? List.of() : rules.library().script(script));
          steps.forEach(
              step ->
                  all.add(
                      rules.library().step(new Source("<step " + (all.size() + 1) + ">", step))));
          return all;
        });
  }

  /** Applies a step, and verifies its result. */
  public StepOutcome apply(String step, Control control) {
    return call(control, () -> outcome(session().apply(step), control));
  }

  /** The same, for one that has been read. */
  public StepOutcome apply(Step step, Control control) {
    return call(control, () -> outcome(session().apply(step), control));
  }

  /** Applies a step in which a search stops after this long. */
  public StepOutcome apply(String step, Duration budget, Control control) {
    return call(
        control,
        () ->
            outcome(session().apply(step, Deadline.after(budget, control::isWrappingUp)), control));
  }

  /**
   * What a step would give, if a search in it stops after this long. The project stays as it is.
   */
  public StepOutcome attempt(String step, Duration budget, Control control) {
    StepOutcome outcome = apply(step, budget, control);
    if (outcome instanceof StepOutcome.Applied) {
      undo();
    }
    return outcome;
  }

  private static StepOutcome outcome(Session.Result result, Control control) {
    if (result instanceof Session.Failed failed) {
      return new StepOutcome.Refused(failed.reason());
    }
    Session.Applied applied = (Session.Applied) result;
    return new StepOutcome.Applied(
        applied.before(),
        applied.after(),
        control.verify(applied.after()),
        applied.checked(),
        applied.reused(),
        applied.said());
  }

  /**
   * Searches for the proofs that the current version lacks, and goes on to the best that it finds.
   *
   * @param strategy as {@link ProofRules#strategy} takes it
   * @return the steps that it has taken
   */
  public List<String> search(String strategy, Duration budget, Control control) {
    try (TimedSearch search = new TimedSearch(budget, control)) {
      return follow(search, strategy, control).steps();
    }
  }

  private Session follow(TimedSearch search, String strategy, Control control) {
    return call(
        control,
        () -> {
          Session found =
              search.run(
                  workspace(), rules.strategy(strategy), rules.library(), session().visibility());
          session()
              .moveTo(Stream.concat(session().moves().stream(), found.moves().stream()).toList());
          return found;
        });
  }

  /**
   * Searches, and concludes with the report of {@code dtac prove}. A version that differs from the
   * opened one is checked from scratch even if goals are left, as that may close them.
   */
  public Conclusion prove(String strategy, Duration budget, Output output, Control control) {
    int depth = depth();
    try (TimedSearch search = new TimedSearch(budget, control)) {
      Workspace last = follow(search, strategy, control).workspace();
      return orBackTo(
          depth,
          () ->
              conclude(
                  last,
                  depth() > 0 || control.verify(last).goals().stream().anyMatch(Goal::timedOut),
                  version ->
                      plan.judge(
                          Report.of(plan.request().name(), version)
                              .with(
                                  version.verify(),
                                  search.counterexamples(version),
                                  search::endingOf)),
                  output,
                  control));
    }
  }

  /**
   * Goes on to a version without the hints that are not needed. That counts as an edit of the
   * user's.
   *
   * @param budget after this long, it keeps what it has
   */
  public Minimized removeHints(Duration budget, Control control) {
    return removeHints(workspace().members(), budget, control);
  }

  private Minimized removeHints(List<Id> members, Duration budget, Control control) {
    return call(
        control,
        () -> {
          Minimized result =
              Minimizer.minimize(
                  ProofState.initial(workspace(), rules.visibility(original)),
                  members,
                  Deadline.after(budget, control::isWrappingUp),
                  member -> control.tell(new CallEvent.Searching(member)));
          if (!result.removed().isEmpty()) {
            session().adopt(result.state().workspace());
          }
          return result;
        });
  }

  /** Removes hints, and concludes with the report of {@code dtac minimize}, from scratch. */
  public Minimization minimize(Duration budget, Output output, Control control) {
    return minimize(workspace().members(), budget, output, control);
  }

  /** The same in some of the members that are to be verified. */
  public Minimization minimize(List<Id> members, Duration budget, Output output, Control control) {
    int depth = depth();
    Workspace before = workspace();
    Minimized hints = removeHints(members, budget, control);
    return orBackTo(
        depth,
        () ->
            new Minimization(
                hints,
                conclude(
                    true,
                    version ->
                        plan.judge(
                            Minimization.report(
                                plan.request().name(), before, version, hints, control)),
                    output,
                    control)));
  }

  /**
   * Measures each member under several seeds, goes on to a version with the remedies that make
   * brittle ones cheaper, and concludes with the report of {@code dtac stabilize}. That counts as
   * an edit of the user's.
   *
   * @param budget after this long, it keeps what it has
   */
  public Stabilization stabilize(int seeds, Duration budget, Output output, Control control) {
    Workspace before = workspace();
    int depth = depth();
    Stabilized found =
        call(
            control,
            () -> {
              Stabilized result =
                  Stabilized.of(
                      ProofState.initial(before, rules.visibility(original)),
                      seeds,
                      Deadline.after(budget, control::isWrappingUp),
                      control);
              if (result.hasRemedies()) {
                session().adopt(result.version());
              }
              return result;
            });
    return orBackTo(
        depth,
        () ->
            new Stabilization(
                found,
                conclude(
                    found.hasRemedies(),
                    version ->
                        plan.judge(Stabilization.report(plan.request().name(), before, version)),
                    output,
                    control)));
  }

  /** Writes the current version, which is first checked from scratch if no goal is open. */
  public Conclusion write(Output output, Control control) {
    return conclude(
        output.destination() != null && verify(control).isVerified(),
        version -> Report.of(name(), version).with(version.verify()),
        output,
        control);
  }

  /** The verdicts of a run that knows only the current texts. */
  public Verification recheck(Control control) {
    return control.verify(fromScratch(workspace(), Source::text, control));
  }

  private static Workspace fromScratch(
      Workspace current, Function<Source, String> texts, Control control) {
    List<TextEdit> edits =
        current.editableSources().stream()
            .filter(source -> !texts.apply(source).equals(source.text()))
            .map(source -> new TextEdit(source, 0, source.length(), texts.apply(source)))
            .toList();
    return control.run(() -> (edits.isEmpty() ? current : current.edit(edits)).fresh());
  }

  private Conclusion conclude(
      boolean anew, Function<Workspace, Report> reporter, Output output, Control control) {
    return conclude(workspace(), anew, reporter, output, control);
  }

  /** The version has the current texts. */
  private Conclusion conclude(
      Workspace current,
      boolean anew,
      Function<Workspace, Report> reporter,
      Output output,
      Control control) {
    Function<Source, String> texts = output.keepsMarks() ? session()::textWithMarks : Source::text;
    Workspace checked = anew ? fromScratch(current, texts, control) : current;
    Verification verification = control.verify(checked);
    String changedFile = files.changedFile();
    Report report =
        new DiskAgreement(service, plan, workspace()).judge(reporter.apply(checked), changedFile);
    // From here on nothing is cancelled, so that the files are written whole.
    List<Path> written = List.of();
    Destination destination = output.destination();
    if (destination != null) {
      written =
          output.rescues()
              ? files.writeOrRescue(destination, current, texts)
              : files.write(destination, current, texts);
      saved = current;
    }
    return new Conclusion(
        report, verification, anew, changedFile, written, Diff.between(original, current, texts));
  }

  /**
   * Refuses a file for the steps that is one of the program's, or one that it is to be written to.
   */
  public void requireOwnFile(String script, Output output) {
    Script.requireOwnFile(script, plan.request().inputs().stream().map(InputPaths::path).toList());
    Script.requireOwnFile(script, workspace());
    if (output.destination() != null) {
      Script.requireOwnFile(
          script, List.copyOf(output.destination().targets(workspace(), source -> false).values()));
    }
  }

  /** Saves the {@link #steps()} as a script. */
  public void writeScript(String file, Output output) {
    requireOwnFile(file, output);
    String text = Script.text(steps());
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try {
      UserFiles.write(InputPaths.path(file), bytes);
    } catch (InputException refusal) {
      throw output.rescues()
          ? Rescue.of(refusal, List.of(new Rescue.Result(plan.roots().get(0), bytes, text)))
          : refusal;
    }
  }

  private Session session() {
    if (session == null) {
      session = new Session(original, rules.library(), rules.visibility(original));
    }
    return session;
  }

  private int depth() {
    return session == null ? 0 : session.depth();
  }

  /** If the work throws, undoes all that has been done since the session had this depth. */
  private <T> T orBackTo(int depth, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      while (depth() > depth) {
        undo();
      }
      throw e;
    }
  }

  /** Does work whole or not at all. */
  private <T> T call(Control control, Supplier<T> work) {
    try {
      return orBackTo(depth(), () -> control.run(work));
    } catch (TacticException wrong) {
      throw new Rejection(Report.of(plan.request().name(), wrong.diagnostic()));
    } catch (UnsupportedException limit) {
      throw new Rejection(Report.of(plan.request().name(), limit.diagnostic()));
    }
  }
}
