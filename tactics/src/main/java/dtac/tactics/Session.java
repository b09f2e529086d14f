package dtac.tactics;

import dtac.front.source.Source;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.edit.Draft;
import dtac.tactics.engine.Run;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Refusal;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program, and the steps that have been applied to it. Not thread-safe.
 *
 * <pre>{@code
 * Session session = new Session(workspace, Library.standard(), Visibility.AS_MARKED);
 * if (session.apply("null-to-assert") instanceof Session.Failed failed) {
 *   System.out.println(failed.reason());
 * }
 * List<Goal> open = session.goals();
 * session.undo();
 * }</pre>
 */
public final class Session {
  /** What came of a step. */
  public sealed interface Result permits Applied, Failed {}

  /**
   * The step has made the current state. Asking for its counts verifies that state.
   *
   * @param versions those that it has verified on its way, and its result if that is new
   * @param said what it has shown with {@code say}
   */
  public record Applied(
      Workspace before, Workspace after, List<Workspace> versions, List<String> said)
      implements Result {
    public Applied(Workspace before, Workspace after, List<Workspace> versions) {
      this(before, after, versions, List.of());
    }

    /** How many VCs went to the solver for the step. */
    public int checked() {
      return versions.stream().mapToInt(version -> version.verify().checked()).sum();
    }

    /** How many verdicts of the result come from earlier versions. */
    public int reused() {
      Verification result = after.verify();
      return result.reused() + (versions.contains(after) ? 0 : result.checked());
    }
  }

  /** The step does not apply, and nothing has changed. */
  public record Failed(String reason) implements Result {}

  /** A state, and the step that made it. */
  public static final class Move {
    private final Run.Outcome outcome;

    /** Null for a text that the user gave. */
    private final @Nullable String step;

    private Move(Run.Outcome outcome, @Nullable String step) {
      this.outcome = outcome;
      this.step = step;
    }

    private static Move given(ProofState state) {
      return new Move(new Run.Outcome(state, List.of()), null);
    }
  }

  /** Goals times characters: past this, steps are not tried for each goal. */
  private static final long SUGGESTION_WORK = 2_000_000;

  private final Library library;
  private final List<Move> history = new ArrayList<>();

  /** Starts on a program that resolves. */
  public Session(Workspace workspace, Library library, Visibility visibility) {
    this.library = library;
    history.add(Move.given(ProofState.initial(workspace, visibility)));
  }

  private Session(Session other) {
    this.library = other.library;
    history.addAll(other.history);
  }

  /**
   * One with the same history, which goes on by itself. Any number of threads may fork a session
   * that no longer changes.
   */
  public Session fork() {
    return new Session(this);
  }

  /**
   * Reads a step and applies it.
   *
   * @throws TacticException if its text has an error
   */
  public Result apply(String step) {
    return apply(library.step(new Source("<step>", step)));
  }

  /**
   * Goes on to the first outcome of a step that resolves and passes the guard.
   *
   * @throws TacticException if a definition that it uses turns out to be wrong
   * @throws UnsupportedException if it passes the limit on its work
   */
  public Result apply(Step step) {
    return apply(step, new Run(current().state(), current().marks()));
  }

  /** The same, for a step that gives up at a deadline. */
  public Result apply(String step, Deadline deadline) {
    return apply(library.step(new Source("<step>", step)), deadline);
  }

  /** The same, for a step that gives up at a deadline. */
  public Result apply(Step step, Deadline deadline) {
    return apply(step, new Run(current().state(), current().marks(), deadline));
  }

  private Result apply(Step step, Run run) {
    Workspace before = workspace();
    Run.Outcome outcome = run.outcomes(step).next();
    if (outcome == null) {
      return new Failed(run.failure());
    }
    history.add(new Move(outcome, step.text()));
    Set<Workspace> versions = new LinkedHashSet<>(run.verified());
    versions.add(workspace());
    versions.remove(before);
    return new Applied(before, workspace(), List.copyOf(versions), run.said());
  }

  /**
   * Goes on to a version that the user has edited, such as {@code workspace().reload()}. It must
   * resolve. The guard does not judge it, and the marks that tactics have made are dropped.
   */
  public void adopt(Workspace edited) {
    history.add(Move.given(current().state().given(edited)));
  }

  /**
   * Goes on to a version that resolves, if the guard allows the change from the one that the
   * session began with. The marks that tactics have made are dropped.
   *
   * @return why it does not; empty if it has gone on
   */
  public List<Refusal> propose(Workspace edited) {
    ProofState.Judgement judgement = history.get(0).outcome.state().propose(edited);
    if (judgement.next() != null) {
      history.add(Move.given(judgement.next()));
    }
    return judgement.refusals();
  }

  /** How many times {@link #undo()} can go back. */
  public int depth() {
    return history.size() - 1;
  }

  /** Goes back one step or edit; false at the start. */
  public boolean undo() {
    return history.size() > 1 && history.remove(history.size() - 1) != null;
  }

  /** All that {@link #undo()} would take back. */
  public List<Move> moves() {
    return List.copyOf(history.subList(1, history.size()));
  }

  /** Goes to a state that this session has been in, without running its steps again. */
  public void moveTo(List<Move> moves) {
    history.subList(1, history.size()).clear();
    history.addAll(moves);
  }

  public Library library() {
    return library;
  }

  public Visibility visibility() {
    return current().state().visibility();
  }

  public Workspace workspace() {
    return current().state().workspace();
  }

  /** The open goals, in source order. */
  public List<Goal> goals() {
    return workspace().goals();
  }

  /** The steps that led here from the last text that the user gave, as a script would have them. */
  public List<String> steps() {
    List<String> steps = new ArrayList<>();
    for (Move entry : history) {
      if (entry.step == null) {
        steps.clear();
      } else {
        steps.add(entry.step);
      }
    }
    return steps;
  }

  /** The text of the first root file; {@link #workspace()} has those of all. */
  public String text() {
    return workspace().source().text();
  }

  /** The same with the marks that tactics have made. */
  public String textWithMarks() {
    return textWithMarks(workspace().source());
  }

  /** The text of one of the current sources, with the marks that tactics have made. */
  public String textWithMarks(Source source) {
    return new Draft(workspace(), current().marks()).textWithMarks(source.name());
  }

  /**
   * For each open goal, the steps without arguments that apply to it and have different results;
   * none past {@link #suggestedGoals()}.
   */
  public List<List<String>> suggestions() {
    Suggestions suggestions = new Suggestions(library, current());
    int tried = suggestedGoals();
    return IntStream.rangeClosed(1, goals().size())
        .mapToObj(
            goal ->
                goal <= tried ? List.copyOf(suggestions.steps(goal).keySet()) : List.<String>of())
        .toList();
  }

  /** Those for one goal, counted from 1. */
  public List<String> suggestions(int goal) {
    return List.copyOf(new Suggestions(library, current()).steps(goal).keySet());
  }

  /**
   * The suggestions for some goals, counted from 1, the best first. That verifies their results,
   * for the first of them.
   */
  public List<List<Suggestion>> rankedSuggestions(List<Integer> chosen) {
    Suggestions suggestions = new Suggestions(library, current());
    Ranking ranking = new Ranking(workspace());
    return chosen.stream()
        .map(goal -> ranking.of(goals().get(goal - 1), suggestions.steps(goal)))
        .toList();
  }

  /** How many goals {@link #suggestions()} looks at: all, unless the program is a large project. */
  public int suggestedGoals() {
    long size = workspace().sources().stream().mapToLong(Source::length).sum();
    return workspace().roots().size() == 1
        ? goals().size()
        : (int) Math.min(goals().size(), Math.max(1, SUGGESTION_WORK / Math.max(1, size)));
  }

  /**
   * What each step for a goal would give, by the name of its tactic. No other goal is looked at.
   */
  public Map<String, Workspace> previews(int goal) {
    return new Suggestions(library, current()).results(goal);
  }

  private Run.Outcome current() {
    return history.get(history.size() - 1).outcome;
  }
}
