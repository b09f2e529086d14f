package dtac.tactics.attempt;

import dtac.tactics.code.Inapplicable;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Routine;
import org.jspecify.annotations.Nullable;

/**
 * Where one attempt of a step stands.
 *
 * @param usedGoal whether the goal of the pass has had a part in it
 * @param last what the last rule matched or made
 * @param progress how far it has come; the failure that came furthest is reported
 */
public record Env(
    Draft draft,
    Pass pass,
    boolean usedGoal,
    @Nullable Last last,
    Scope scope,
    Aim aim,
    int progress) {

  /** A match in a member; {@code inBody} unless it is of clauses or of the member itself. */
  public record Last(Place place, String member, boolean inBody) {}

  public Env with(Scope newScope) {
    return new Env(draft, pass, usedGoal, last, newScope, aim, progress);
  }

  public Env with(Aim newAim) {
    return new Env(draft, pass, usedGoal, last, scope, newAim, progress);
  }

  public Env in(Pass newPass, boolean used) {
    return new Env(draft, newPass, used, last, scope, aim, progress);
  }

  public Env usingGoal() {
    return in(pass, true);
  }

  public Env advanced(int newProgress) {
    return new Env(draft, pass, usedGoal, last, scope, aim, newProgress);
  }

  /** After a rule, which has used up the aim. */
  public Env after(Draft result, Last match) {
    return new Env(result, pass, usedGoal, match, scope, Aim.NONE, progress + 1);
  }

  public Routine routine(String name) {
    Routine routine = draft.outline().named(name);
    if (routine == null) {
      throw new Inapplicable(name + " is gone");
    }
    return routine;
  }
}
