package dtac.tactics.infer.goal;

import static java.util.Objects.requireNonNull;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.Hint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Some hints for some goals of a member, and what is left to prove with them.
 *
 * @param open those of the goals that stay, and the checks of the hints themselves that fail; those
 *     of new lemmas last
 */
public record Attempt(Patched patched, List<Goal> open) {
  /** Only the first tries of the prover are made, and each gets a small part of this. */
  private static final long RESOURCES = 10_000_000;

  private static final long MILLIS = 1_200;

  /** Null unless the hints type-check and can be lowered. */
  public static @Nullable Attempt of(
      Workspace base, Id member, Predicate<GoalMark> goals, List<Hint> hints, Deadline deadline) {
    return of(base, member, goals, hints, ProverOptions.quick(RESOURCES, deadline.millis(MILLIS)));
  }

  public static @Nullable Attempt of(
      Workspace base,
      Id member,
      Predicate<GoalMark> goals,
      List<Hint> hints,
      ProverOptions limits) {
    Patched patched = Patched.of(base, hints);
    if (patched == null) {
      return null;
    }
    // A measure or a recursive call gives the calls that were there a check that they did not have.
    boolean measures = hints.stream().anyMatch(hint -> hint.kind() == Hint.Kind.DECREASES);
    try {
      List<Goal> open =
          new ArrayList<>(
              patched
                  .version()
                  .goalsAmong(
                      member,
                      check ->
                          patched.ownerOf(check) >= 0
                              || goals.test(patched.markOf(check))
                              || (measures && isTermination(check.kind())),
                      limits));
      for (Hint hint : patched.hints()) {
        if (hint.kind() == Hint.Kind.LEMMA) {
          open.addAll(
              patched.version().goalsAmong(requireNonNull(hint.callee()), check -> true, limits));
        }
      }
      return new Attempt(patched, List.copyOf(open));
    } catch (UnsupportedException | InstanceTooLarge beyondTheLowering) {
      return null;
    }
  }

  public static boolean isTermination(ObligationKind kind) {
    return kind == ObligationKind.TERMINATION
        || kind == ObligationKind.DECREASES
        || kind == ObligationKind.DECREASES_BOUND;
  }

  public List<Hint> hints() {
    return patched.hints();
  }

  /** Whether one of the goals that it was made for is still open. */
  public boolean keepsGoal() {
    return open.stream().anyMatch(goal -> patched.ownerOf(goal.obligation()) < 0);
  }
}
