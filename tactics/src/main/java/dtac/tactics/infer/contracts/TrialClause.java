package dtac.tactics.infer.contracts;

import dtac.front.typed.Id;
import dtac.tactics.infer.contracts.guess.ClauseGuess;
import dtac.tactics.infer.trial.Hint;

/**
 * A guess in its place.
 *
 * @param isAskedFor whether a check suggests it: one in the body for a precondition, one in a
 *     caller for a postcondition
 */
record TrialClause(Id member, Role role, ClauseGuess guess, boolean isAskedFor, Hint hint) {
  enum Role {
    REQUIRES,
    ENSURES,
    /** An {@code assert false} at the start, which holds only under contradictory preconditions. */
    PROBE
  }

  int cost() {
    return guess.cost();
  }

  /** Whether a member has to show it, if it meets it at all. */
  boolean isCheckedIn(Id other) {
    return member.equals(other) == (role == Role.ENSURES);
  }
}
