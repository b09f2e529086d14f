package dtac.tactics.infer.trial;

import dtac.front.obligation.Obligation;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.infer.Deadline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What came of verifying members from scratch with some hints.
 *
 * @param refuted the hints that do not type-check, are not well-formed or could not be proved
 * @param open the goals that belong to no hint
 */
public record Trial(Set<Hint> refuted, List<Goal> open, boolean verified) {
  /** Only the first tries of the prover are made, and each gets a small part of this. */
  private static final long RESOURCES = 10_000_000;

  private static final long MILLIS = 1_200;

  public static Trial run(Workspace base, List<Id> members, List<Hint> hints, Deadline deadline) {
    CandidateText text =
        CandidateText.of(
            base.under(ProverOptions.quick(RESOURCES, deadline.millis(MILLIS))), hints);
    Set<Hint> refuted = new HashSet<>(hints);
    if (text != null) {
      text.hints().forEach(refuted::remove);
    }
    if (text == null || !refuted.isEmpty()) {
      return new Trial(refuted, List.of(), false);
    }
    Verification verification = text.version().verifyOnly(members);
    List<Goal> open = new ArrayList<>();
    for (Goal goal : verification.goals()) {
      Stream.concat(
              Stream.of(goal.span()),
              goal.obligation().related().stream().map(Obligation.Related::span))
          .flatMap(
              place ->
                  IntStream.range(0, text.hints().size())
                      .filter(i -> text.regions().get(i).holds(place))
                      .boxed())
          .findFirst()
          .ifPresentOrElse(i -> refuted.add(text.hints().get(i)), () -> open.add(goal));
    }
    return new Trial(refuted, open, verification.isVerified());
  }

  /** Whether the hints hold, so that the open goals are all that is left. */
  public boolean isConclusive() {
    return refuted.isEmpty() && (verified || !open.isEmpty());
  }
}
