package dtac.tactics.attempt;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The work that the attempts of one step share: each draft is made, judged and verified once. */
public final class SharedWork {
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
  private final Set<String> said = new LinkedHashSet<>();
  private StepLimits limits = new StepLimits(Span.NONE);

  private record Edit(Draft draft, String file, List<Splice> splices) {}

  /** No rule applies after the deadline. */
  public SharedWork(ProofState start, List<Draft.Mark> marks, @Nullable Deadline deadline) {
    this.deadline = deadline;
    this.start = start;
    this.first = new Draft(start.workspace(), marks);
    judgements.put(start.workspace(), new ProofState.Judgement(start, List.of()));
  }

  /** The versions whose goals the step has asked for on its way. */
  public Set<Workspace> verified() {
    return verified.keySet();
  }

  /** The first attempt of a step, whose limits begin here. */
  public Env begin(Step step) {
    limits = new StepLimits(step.span());
    return new Env(
        first, new Pass(this, first, 0), false, null, Scope.of(step.library()), Aim.NONE, 0);
  }

  public Verification verify(Draft draft) {
    return verified.computeIfAbsent(
        draft.workspace(),
        version -> {
          limits.countVerification();
          return version.verify();
        });
  }

  public void say(String line) {
    said.add(line);
  }

  /** What the step's attempts have shown to the user. */
  public List<String> said() {
    return List.copyOf(said);
  }

  public StepLimits limits() {
    return limits;
  }

  public Failures failures() {
    return failures;
  }

  public Visibility visibility() {
    return start.visibility();
  }

  public Deadline deadline() {
    return deadline != null ? deadline : Deadline.after(USUAL_BUDGET, () -> false);
  }

  /** The passes on the goals of one member would all find the same script, so it is kept. */
  public List<String> inferOnce(List<Object> key, Supplier<List<String>> search) {
    return inferred.computeIfAbsent(key, unused -> search.get());
  }

  public void countRule() {
    if (deadline != null && deadline.withGrace().isPast()) {
      throw new Inapplicable("the time is up");
    }
    limits.countRule();
  }

  /** The same edit gives the same draft, so that it is resolved and verified once. */
  public Draft edit(Draft draft, String file, List<Splice> splices) {
    limits.limitCode(draft.growth() + Splice.growth(splices));
    return edits.computeIfAbsent(
        new Edit(draft, file, splices),
        key -> {
          limits.countEdit(draft, draft.source(file), splices);
          return draft.edit(file, splices);
        });
  }

  /** Lets an attempt go on only if its draft resolves and passes the guard. */
  public LazySeq<Env> accept(Env env) {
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

  public boolean isAcceptable(Draft draft) {
    return draft.workspace().isResolved() && judge(draft).next() != null;
  }

  public ProofState.Judgement judge(Draft draft) {
    return judgements.computeIfAbsent(draft.workspace(), start::propose);
  }
}
