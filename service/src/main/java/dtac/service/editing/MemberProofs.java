package dtac.service.editing;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.StepOutcome;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.tactics.RankedStep;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import dtac.tactics.minimize.Minimized;
import dtac.tactics.minimize.Minimizer;
import dtac.tactics.minimize.WrittenHint;
import java.time.Duration;
import java.util.List;

/** Works on the proofs of some members of a version that resolves, and leaves the others alone. */
public record MemberProofs(Service service, Plan plan, ProofRules rules, Workspace version) {
  /** The steps for a goal of the version, counted from 1, the best first. */
  public List<RankedStep> steps(int goal, Control control) {
    return control.run(() -> RankedStep.forGoal(start(), rules.library(), goal));
  }

  /**
   * The version with the proofs that the search finds.
   *
   * @param budget for each member
   */
  public Workspace prove(List<Id> members, Duration budget, Control control) {
    Workspace now = version;
    for (Id member : members) {
      int goal =
          control.verify(now).goals().stream().map(Goal::member).toList().indexOf(member) + 1;
      if (goal > 0) {
        control.tell(new CallEvent.Searching(member));
        if (service
                .open(plan, now, rules)
                .attempt("infer-proof[goal(" + goal + ")]", budget, control)
            instanceof StepOutcome.Applied applied) {
          now = applied.after();
        }
      }
    }
    return now;
  }

  /**
   * The version without the hints that they do not need. It is this one if there are none, or if a
   * member that has lost some does not verify from scratch.
   *
   * @param budget after this long, it keeps what it has
   */
  public Workspace minimize(List<Id> members, Duration budget, Control control) {
    return control.run(
        () -> {
          Minimized result =
              Minimizer.minimize(
                  start(),
                  members,
                  Deadline.after(budget, control::isWrappingUp),
                  member -> control.tell(new CallEvent.Searching(member)));
          Workspace after = result.state().workspace();
          List<Id> changed = result.removed().stream().map(WrittenHint::member).distinct().toList();
          return !changed.isEmpty()
                  && after.under(after.options().prover()).verifyOnly(changed).isVerified()
              ? after
              : version;
        });
  }

  private ProofState start() {
    return ProofState.initial(version, rules.visibility(version));
  }
}
