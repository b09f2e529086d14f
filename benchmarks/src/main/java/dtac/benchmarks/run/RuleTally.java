package dtac.benchmarks.run;

import dtac.benchmarks.results.RuleWork;
import dtac.service.call.CallEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Adds up what a search tells of its rules. Thread-safe. */
final class RuleTally implements Consumer<CallEvent> {
  private static final class Work {
    long pieces;
    long nanos;
    boolean used;
  }

  private final Map<String, Work> byRule = new TreeMap<>();

  @Override
  public synchronized void accept(CallEvent event) {
    if (event instanceof CallEvent.Worked worked) {
      Work work = of(worked.rule());
      work.pieces++;
      work.nanos += worked.nanos();
    } else if (event instanceof CallEvent.Proved proved) {
      proved.rules().forEach(rule -> of(rule).used = true);
    }
  }

  private Work of(String rule) {
    return byRule.computeIfAbsent(rule, name -> new Work());
  }

  /** {@code isKept} is false if the search took no step, whatever it had found on the way. */
  synchronized List<RuleWork> rules(boolean isKept) {
    List<RuleWork> rules = new ArrayList<>();
    byRule.forEach(
        (rule, work) ->
            rules.add(
                new RuleWork(
                    rule, work.pieces, Math.round(work.nanos / 1e6), isKept && work.used)));
    return rules;
  }
}
