package dtac.tactics.engine;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Sites;
import dtac.tactics.edit.Splice;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Refusal;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Step;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One step on one state: its outcomes, and the work that its attempts share. */
public final class Run {
  /** How long {@code infer} may search in a step that has no deadline. */
  private static final Duration USUAL_BUDGET = Duration.ofSeconds(60);

  private final ProofState start;
  private final @Nullable Deadline deadline;
  private final Map<List<Object>, List<String>> inferred = new HashMap<>();
  private final Draft first;
  private final Failures failures = new Failures();
  private final Map<Edit, Draft> edits = new HashMap<>();
  private final Map<Workspace, ProofState.Judgement> judgements = new HashMap<>();
  private final Map<Workspace, Verification> verified = new LinkedHashMap<>();
  private StepLimits limits = new StepLimits(Span.NONE);

  private record Edit(Draft draft, String file, List<Splice> splices) {}

  /** A state that the guard has made, with the marks that go with it. */
  public record Outcome(ProofState state, List<Draft.Mark> marks) {}

  public Run(ProofState start, List<Draft.Mark> marks) {
    this(start, marks, null);
  }

  /** No rule applies after the deadline. */
  public Run(ProofState start, List<Draft.Mark> marks, @Nullable Deadline deadline) {
    this.deadline = deadline;
    this.start = start;
    this.first = new Draft(start.workspace(), marks);
    judgements.put(start.workspace(), new ProofState.Judgement(start, List.of()));
  }

  /**
   * The different outcomes of a step that resolve and pass the guard.
   *
   * @throws TacticException while it is read, if a definition turns out to be wrong
   * @throws UnsupportedException while it is read, if the step passes the limit on its work
   */
  public LazySeq<Outcome> outcomes(Step step) {
    limits = new StepLimits(step.span());
    Env env =
        new Env(
            first, new Pass(this, first, 0), false, null, Scope.of(step.library()), Aim.NONE, 0);
    Set<List<Object>> seen = new HashSet<>();
    return new Interpreter(this)
        .step(step.tactic(), env)
        .filter(end -> seen.add(List.of(end.draft().key(), end.draft().marks())))
        .map(
            end ->
                new Outcome(
                    Objects.requireNonNull(judge(end.draft()).next()), end.draft().marks()));
  }

  /** Why there was no outcome, once that has turned out. */
  public String failure() {
    return failures.reason();
  }

  /** The versions whose goals the step has asked for on its way. */
  public Set<Workspace> verified() {
    return verified.keySet();
  }

  Verification verify(Draft draft) {
    return verified.computeIfAbsent(
        draft.workspace(),
        version -> {
          limits.countVerification();
          return version.verify();
        });
  }

  StepLimits limits() {
    return limits;
  }

  Failures failures() {
    return failures;
  }

  Visibility visibility() {
    return start.visibility();
  }

  Deadline deadline() {
    return deadline != null ? deadline : Deadline.after(USUAL_BUDGET, () -> false);
  }

  /** The passes on the goals of one member would all find the same script, so it is kept. */
  List<String> inferOnce(List<Object> key, Supplier<List<String>> search) {
    return inferred.computeIfAbsent(key, unused -> search.get());
  }

  void countRule() {
    if (deadline != null && deadline.withGrace().isPast()) {
      throw new Inapplicable("the time is up");
    }
    limits.countRule();
  }

  /** The same edit gives the same draft, so that it is resolved and verified once. */
  Draft edit(Draft draft, String file, List<Splice> splices) {
    limits.limitCode(draft.growth() + Splice.growth(splices));
    return edits.computeIfAbsent(
        new Edit(draft, file, splices),
        key -> {
          limits.countEdit(draft, draft.source(file), splices);
          return draft.edit(file, splices);
        });
  }

  /** Lets an attempt go on only if its draft resolves and passes the guard. */
  LazySeq<Env> accept(Env env) {
    Workspace workspace = env.draft().workspace();
    Env judged = env.advanced(env.progress() + 1);
    if (!workspace.isResolved()) {
      Diagnostic error =
          workspace.diagnostics().stream()
              .filter(d -> d.kind() != Diagnostic.Kind.WARNING)
              .findFirst()
              .orElseThrow();
      return failures.fail(
          judged,
          "the result does not type-check: "
              + error.message()
              + ", in "
              + Sites.quote(error.span()));
    }
    List<Refusal> refusals = judge(env.draft()).refusals();
    if (refusals.isEmpty()) {
      return LazySeq.of(env);
    }
    Refusal refusal = refusals.get(0);
    return failures.fail(
        judged,
        refusal.message()
            + ", at "
            + Sites.lineOf(env.draft(), refusal.span())
            + ": "
            + Sites.quote(refusal.span()));
  }

  boolean isAcceptable(Draft draft) {
    return draft.workspace().isResolved() && judge(draft).next() != null;
  }

  private ProofState.Judgement judge(Draft draft) {
    return judgements.computeIfAbsent(draft.workspace(), start::propose);
  }
}
