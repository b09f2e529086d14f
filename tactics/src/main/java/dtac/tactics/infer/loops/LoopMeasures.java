package dtac.tactics.infer.loops;

import dtac.front.typed.Expr;
import dtac.tactics.infer.measures.MeasureGuesses;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The measure that each loop without a decreases clause has for now: at first none. */
final class LoopMeasures {
  /** Each guess costs a session. */
  private static final int MOST_SEEN = 3;

  private static final int MOST_UNSEEN = 10;
  private static final int MOST_IN_PAIRS = 24;

  private final Function<LoopSite, Samples> samples;
  private final Map<LoopSite, List<LoopCandidate>> guesses = new HashMap<>();
  private final Map<LoopSite, Integer> chosen = new LinkedHashMap<>();

  LoopMeasures(Function<LoopSite, Samples> samples) {
    this.samples = samples;
  }

  List<LoopCandidate> current() {
    return chosen.entrySet().stream()
        .map(each -> guessesFor(each.getKey()).get(each.getValue()))
        .toList();
  }

  /** Gives a loop its next guess. False if there is none, and then it has no measure again. */
  boolean advance(LoopSite loop) {
    if (chosen.merge(loop, 0, (last, unused) -> last + 1) < guessesFor(loop).size()) {
      return true;
    }
    chosen.remove(loop);
    return false;
  }

  /** Gives a loop the first guess that the runs bear out. False if there is none. */
  boolean settle(LoopSite loop) {
    return !guessesFor(loop).isEmpty() && guessesFor(loop).get(0).wasSeen() && advance(loop);
  }

  private List<LoopCandidate> guessesFor(LoopSite loop) {
    return guesses.computeIfAbsent(loop, this::guess);
  }

  /**
   * A pair may do where one term holds in the runs, but does not follow from the callees'
   * contracts.
   */
  private List<LoopCandidate> guess(LoopSite loop) {
    Samples seen = samples.apply(loop);
    List<Expr> terms =
        List.copyOf(
            MeasureGuesses.of(loop, invariant -> seen.judge(invariant) != Samples.Verdict.REFUTED));
    List<List<Expr>> singles = terms.stream().map(List::of).toList();
    List<List<Expr>> likely =
        new ArrayList<>(those(singles, seen, Samples.Verdict.HOLDS, MOST_SEEN));
    List<Expr> others =
        terms.stream()
            .filter(term -> seen.judgeMeasure(List.of(term)) == Samples.Verdict.REFUTED)
            .limit(MOST_IN_PAIRS)
            .toList();
    likely.addAll(
        those(
            MeasureGuesses.pairs(others),
            seen,
            Samples.Verdict.HOLDS,
            likely.isEmpty() ? MOST_SEEN : 1));
    return (likely.isEmpty() ? those(singles, seen, Samples.Verdict.UNKNOWN, MOST_UNSEEN) : likely)
        .stream().map(measure -> LoopCandidate.measure(loop, measure, !likely.isEmpty())).toList();
  }

  private static List<List<Expr>> those(
      List<List<Expr>> measures, Samples seen, Samples.Verdict verdict, int most) {
    return measures.stream()
        .filter(measure -> seen.judgeMeasure(measure) == verdict)
        .limit(most)
        .toList();
  }
}
