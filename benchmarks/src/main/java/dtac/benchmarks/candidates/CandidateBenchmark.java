package dtac.benchmarks.candidates;

import dtac.mapping.Options;
import dtac.mapping.runtime.Effort;
import dtac.service.Service;
import dtac.service.options.Settings;
import dtac.service.plan.Request;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Times the two judges side by side, in one JVM and on one core. */
public final class CandidateBenchmark {
  /** As many as the search of release 0.1.0 added at a time. */
  private static final int BATCH = 60;

  private record Timed(
      List<CandidateJudge.Judged> verdicts, long nanos, long solverCalls, long solverNanos) {}

  private CandidateBenchmark() {}

  /**
   * Gives a line for each kind of candidate, alone and in batches.
   *
   * @param most how many candidates of each kind are used at most
   * @param rounds a figure is the median of so many, which follow one that warms the JVM up
   * @return whether the two judges always agree
   */
  public static boolean run(int most, int rounds, Consumer<String> lines) {
    try (Service service = new Service()) {
      Options options =
          service.plan(Request.of().with(Settings.NONE.with("cores", List.of("1")))).options();
      boolean agree = true;
      for (CandidateSet set :
          List.of(
              CandidateSet.ofStatements(options, service.runtime()),
              CandidateSet.ofInvariants(options, service.runtime()))) {
        for (int batch : List.of(1, BATCH)) {
          agree &= compare(set.first(most), batch, rounds, lines);
        }
      }
      lines.accept(
          new ChoiceBenchmark(CandidateSet.ofStatements(options, service.runtime())).run(rounds));
      return agree;
    }
  }

  private static boolean compare(CandidateSet set, int batch, int rounds, Consumer<String> lines) {
    List<Timed> cold = new ArrayList<>();
    List<Timed> warm = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      cold.add(time(set, batch, ColdJudge::new));
      warm.add(time(set, batch, WarmJudge::new));
    }
    List<CandidateJudge.Judged> verdicts = cold.get(0).verdicts;
    boolean agree =
        Stream.concat(cold.stream(), warm.stream())
            .allMatch(each -> each.verdicts.equals(verdicts));
    BitSet kept = new BitSet();
    verdicts.forEach(each -> kept.or(each.kept()));
    lines.accept(
        String.format(
            Locale.ROOT,
            "%d %s, %s: %d hold, %s; cold %s; warm %s; warm is %.1f times as fast; %s",
            set.hints().size(),
            set.title(),
            batch == 1 ? "one by one" : "in batches of " + batch,
            kept.cardinality(),
            verdicts.stream().anyMatch(CandidateJudge.Judged::proves) ? "proved" : "not proved",
            described(set, median(cold)),
            described(set, median(warm)),
            (double) median(cold).nanos / median(warm).nanos,
            agree ? "the same verdicts" : "OTHER VERDICTS"));
    return agree;
  }

  private static Timed median(List<Timed> rounds) {
    return rounds.stream()
        .skip(1)
        .sorted(Comparator.comparingLong(Timed::nanos))
        .toList()
        .get((rounds.size() - 1) / 2);
  }

  private static String described(CandidateSet set, Timed round) {
    return String.format(
        Locale.ROOT,
        "%.0f a second (%d Z3 calls, %.0f%% of the time)",
        set.hints().size() * 1e9 / round.nanos,
        round.solverCalls,
        100.0 * round.solverNanos / round.nanos);
  }

  /** The time includes the making of the judge. A batch joins those that have been kept so far. */
  private static Timed time(
      CandidateSet set, int batch, Function<CandidateSet, CandidateJudge> judges) {
    Effort before = set.base().runtime().effort();
    long start = System.nanoTime();
    List<CandidateJudge.Judged> verdicts = new ArrayList<>();
    try (CandidateJudge judge = judges.apply(set)) {
      for (int from = 0; from < set.hints().size(); from += batch) {
        BitSet tried = new BitSet();
        tried.set(from, Math.min(set.hints().size(), from + batch));
        if (batch > 1 && from > 0) {
          tried.or(verdicts.get(verdicts.size() - 1).kept());
        }
        verdicts.add(judge.judge(tried));
      }
    }
    long nanos = System.nanoTime() - start;
    Effort after = set.base().runtime().effort();
    return new Timed(
        verdicts,
        nanos,
        after.solverCalls() - before.solverCalls(),
        after.solverNanos() - before.solverNanos());
  }
}
