package dtac.tactics.infer.loops;

import dtac.front.typed.Expr;
import dtac.tactics.infer.measures.MeasureGuesses;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Samples;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The measure that each loop without a decreases clause has for now: at first none. */
final class LoopMeasures {
  /** Each guess costs a session. */
  private static final int MOST_SEEN = 3;

  private static final int MOST_UNSEEN = 10;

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
    return !guessesFor(loop).isEmpty()
        && samples.apply(loop).judgeMeasure(guessesFor(loop).get(0).formula())
            == Samples.Verdict.HOLDS
        && advance(loop);
  }

  private List<LoopCandidate> guessesFor(LoopSite loop) {
    return guesses.computeIfAbsent(loop, this::guess);
  }

  private List<LoopCandidate> guess(LoopSite loop) {
    Samples seen = samples.apply(loop);
    Map<Samples.Verdict, List<Expr>> judged =
        MeasureGuesses.of(loop, invariant -> seen.judge(invariant) != Samples.Verdict.REFUTED)
            .stream()
            .collect(Collectors.groupingBy(seen::judgeMeasure));
    List<Expr> likely = judged.getOrDefault(Samples.Verdict.HOLDS, List.of());
    return (likely.isEmpty()
            ? judged.getOrDefault(Samples.Verdict.UNKNOWN, List.of()).stream().limit(MOST_UNSEEN)
            : likely.stream().limit(MOST_SEEN))
        .map(measure -> LoopCandidate.measure(loop, measure))
        .toList();
  }
}
