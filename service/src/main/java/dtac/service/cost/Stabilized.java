package dtac.service.cost;

import static java.util.Objects.requireNonNull;

import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import dtac.tactics.stabilize.Stabilizer;
import dtac.tactics.stabilize.Treatment;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The brittle members of a program, and the version with the remedies that have helped.
 *
 * @param treatments one for each brittle member, the most brittle first
 */
public record Stabilized(Survey survey, List<Treatment> treatments, Workspace version) {
  public static final int USUAL_SEEDS = 5;

  /**
   * Measures a program and treats its brittle members. Call it on a thread with a large stack.
   *
   * @param seeds at least 2
   * @throws InputException if the solver's log cannot be written
   */
  public static Stabilized of(ProofState start, int seeds, Deadline deadline, Control control) {
    if (seeds < 2) {
      throw new InputException("a proof needs at least 2 seeds to be compared under, not " + seeds);
    }
    Survey survey =
        Survey.of(start.workspace(), control.verify(start.workspace()), seeds, deadline, control);
    Stabilizer stabilizer = new Stabilizer(start);
    List<Id> brittle = survey.brittle();
    List<Treatment> treatments = new ArrayList<>();
    try {
      for (Id member : brittle) {
        control.tell(new CallEvent.Searching(member));
        treatments.add(
            stabilizer.treat(
                member,
                requireNonNull(survey.spreads().get(member)),
                deadline.share(brittle.size() - treatments.size())));
      }
    } catch (UncheckedIOException e) {
      throw ProgramProfile.noRoomForLog(e);
    }
    return new Stabilized(survey, List.copyOf(treatments), stabilizer.state().workspace());
  }

  public boolean hasRemedies() {
    return treatments.stream().anyMatch(treatment -> !treatment.remedies().isEmpty());
  }

  /** Whether all was measured and tried within the time. */
  public boolean isComplete() {
    return survey.complete() && treatments.stream().allMatch(Treatment::complete);
  }
}
