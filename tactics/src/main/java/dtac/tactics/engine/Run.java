package dtac.tactics.engine;

import dtac.front.source.UnsupportedException;
import dtac.mapping.Workspace;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.attempt.SharedWork;
import dtac.tactics.edit.Draft;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step on one state, and its outcomes. */
public final class Run {
  private final SharedWork work;

  /** A state that the guard has made, with the marks that go with it. */
  public record Outcome(ProofState state, List<Draft.Mark> marks) {}

  public Run(ProofState start, List<Draft.Mark> marks) {
    this(start, marks, null);
  }

  /** No rule applies after the deadline. */
  public Run(ProofState start, List<Draft.Mark> marks, @Nullable Deadline deadline) {
    this.work = new SharedWork(start, marks, deadline);
  }

  /**
   * The different outcomes of a step that resolve and pass the guard.
   *
   * @throws TacticException while it is read, if a definition turns out to be wrong
   * @throws UnsupportedException while it is read, if the step passes the limit on its work
   */
  public LazySeq<Outcome> outcomes(Step step) {
    Env env = work.begin(step);
    Set<List<Object>> seen = new HashSet<>();
    return new TacticInterpreter(work)
        .step(step.tactic(), env)
        .filter(end -> seen.add(List.of(end.draft().key(), end.draft().marks())))
        .map(
            end ->
                new Outcome(
                    Objects.requireNonNull(work.judge(end.draft()).next()), end.draft().marks()));
  }

  /** Why there was no outcome, once that has turned out. */
  public String failure() {
    return work.failures().reason();
  }

  /** The versions whose goals the step has asked for on its way. */
  public Set<Workspace> verified() {
    return work.verified();
  }

  /** The lines of {@code say} so far. */
  public List<String> said() {
    return work.said();
  }
}
