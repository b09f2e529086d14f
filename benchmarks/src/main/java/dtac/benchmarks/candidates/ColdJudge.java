package dtac.benchmarks.candidates;

import static java.util.Objects.requireNonNull;

import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.session.Region;
import dtac.tactics.infer.trial.CandidateText;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes the candidates into the text, which is then parsed, resolved, lowered and given to a new
 * solver. It drops those that fail, and does all that again until none does.
 */
record ColdJudge(CandidateSet set) implements CandidateJudge {
  @Override
  public Judged judge(BitSet candidates) {
    BitSet alive = (BitSet) candidates.clone();
    while (!alive.isEmpty()) {
      int[] numbers = alive.stream().toArray();
      CandidateText text =
          requireNonNull(
              CandidateText.of(set.base(), alive.stream().mapToObj(set.hints()::get).toList()));
      Verification verification = text.version().verifyOnly(List.of(set.member()));
      for (Goal goal : verification.goals()) {
        IntStream.range(0, numbers.length)
            .filter(i -> isAbout(goal, text.regions().get(i)))
            .forEach(i -> alive.clear(numbers[i]));
      }
      if (alive.cardinality() == numbers.length) {
        return new Judged(alive, verification.isVerified());
      }
    }
    return new Judged(alive, false);
  }

  private static boolean isAbout(Goal goal, Region candidate) {
    return candidate.holds(goal.span())
        || goal.obligation().related().stream().anyMatch(clause -> candidate.holds(clause.span()));
  }
}
