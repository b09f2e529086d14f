package dtac.benchmarks.candidates;

import static java.util.Objects.requireNonNull;

import dtac.mapping.Workspace;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.candidates.LemmaIndex;
import dtac.tactics.infer.candidates.Saturation;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.rules.CandidateChoice;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Times the whole way from the statements that a search offers for a goal to the few that it needs.
 * The cold way is that of release 0.1.0: it proves them all, and then takes out ever smaller runs.
 */
final class ChoiceBenchmark {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final CandidateSet set;
  private final Subgoal goal;
  private final List<Candidate> candidates;

  ChoiceBenchmark(CandidateSet given) {
    Workspace base = given.base();
    this.goal =
        new Subgoal(
            requireNonNull(MemberView.of(base, given.member())),
            base.goals().get(0),
            offset -> false);
    this.candidates =
        new Saturation(goal, new LemmaIndex(), List.of()).run(Saturation.Reach.FAR, deadline());
    this.set =
        new CandidateSet(
            given.title(),
            base,
            given.member(),
            candidates.stream().map(each -> goal.hint(each.text(goal))).toList());
  }

  private static Deadline deadline() {
    return Deadline.after(PATIENCE, () -> false);
  }

  /** A line with the median of some rounds, after one that warms the JVM up. */
  String run(int rounds) {
    double cold = median(rounds, this::cold);
    double warm = median(rounds, this::warm);
    return String.format(
        Locale.ROOT,
        "%d %s of the search, to a short proof: cold %.0f a second, %d kept; warm %.0f a second, %d kept; warm is %.1f times as fast",
        candidates.size(),
        set.title(),
        candidates.size() / cold,
        cold(),
        candidates.size() / warm,
        warm(),
        cold / warm);
  }

  private static double median(int rounds, IntSupplier work) {
    return IntStream.rangeClosed(0, rounds)
        .mapToDouble(
            round -> {
              long start = System.nanoTime();
              int unused = work.getAsInt();
              return (System.nanoTime() - start) / 1e9;
            })
        .skip(1)
        .sorted()
        .toArray()[(rounds - 1) / 2];
  }

  private int cold() {
    BitSet all = new BitSet();
    all.set(0, candidates.size());
    List<Hint> needed =
        new ColdJudge(set).judge(all).kept().stream().mapToObj(set.hints()::get).toList();
    int before = Integer.MAX_VALUE;
    for (int run = Math.max(1, needed.size() / 3);
        run > 1 || needed.size() < before;
        run = Math.max(1, run / 3)) {
      before = run == 1 ? needed.size() : before;
      for (int end = needed.size(); end > 0; end -= run) {
        List<Hint> fewer = new ArrayList<>(needed);
        fewer.subList(Math.max(0, end - run), end).clear();
        needed =
            requireNonNull(CandidateText.of(set.base(), fewer))
                    .version()
                    .verifyOnly(List.of(set.member()))
                    .isVerified()
                ? fewer
                : needed;
      }
    }
    return needed.size();
  }

  private int warm() {
    return CandidateChoice.among(goal, candidates, deadline()).get(0).hints().size();
  }
}
