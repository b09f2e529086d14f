package dtac.mapping.prove;

import dtac.mapping.runtime.ProofRuntime;
import dtac.mapping.runtime.Workers;
import dtac.smt.Z3Process;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Proves procedures. Thread-safe; a calling thread needs a large stack. */
public final class Prover {
  /** The stack size for threads that make tasks or call the prover. */
  public static final long STACK_BYTES = Workers.STACK_BYTES;

  /** For all runtimes together, as Z3 has one heap. */
  private static final MemoryTurns TURNS = new MemoryTurns(Z3Process::shortages);

  private final ProverOptions options;

  private final ProofRuntime runtime;
  private final @Nullable Allowance allowance;
  private final Curfew curfew;

  public Prover(ProverOptions options) {
    this(options, ProofRuntime.DEFAULT);
  }

  public Prover(ProverOptions options, ProofRuntime runtime) {
    this(options, runtime, null, Curfew.NONE);
  }

  private Prover(
      ProverOptions options, ProofRuntime runtime, @Nullable Allowance allowance, Curfew curfew) {
    this.curfew = curfew;
    this.options = options;
    this.runtime = runtime;
    this.allowance = allowance;
  }

  /**
   * One for a single thread that remembers no verdict, and stops at a ceiling or a first failure.
   */
  public Prover within(Allowance ceiling) {
    return new Prover(options.withoutCache(), runtime, ceiling, curfew);
  }

  /** One that also keeps to a clock which others share. */
  public Prover under(Curfew clock) {
    return new Prover(options, runtime, allowance, clock);
  }

  /** A result for each check, in program order. */
  public List<CheckResult> prove(Task task) {
    return prove(task, check -> true);
  }

  /**
   * A result for each wanted check, in program order. The others are taken to hold.
   *
   * @throws CancellationException if the thread is interrupted, which must not pass for a time-out
   */
  public List<CheckResult> prove(Task task, IntPredicate wanted) {
    Path folder = options.cache();
    if (folder == null || !options.variation().equals(Variation.NONE)) {
      return search(task, wanted).result().results();
    }
    CacheEntry entry = new CacheEntry(folder, options, task, wanted);
    List<CheckResult> results = entry.read();
    if (results == null) {
      Budget clock = new Budget(options);
      MemoryTurns.Outcome<Searched> outcome = search(task, wanted);
      results = outcome.result().results();
      // What the clock or the memory has cut short may go better on another machine.
      boolean isHurried =
          (curfew.isSet() || outcome.result().wasHurried()) && outcome.result().isOpen();
      if (!clock.isSpent() && !outcome.starved() && !isHurried) {
        entry.write(results);
      }
    }
    return results;
  }

  /**
   * The same, but each check has limits of its own and no failure stops the others. Only those that
   * are not proved in one go with the others get a query each.
   */
  public List<CheckResult> proveApart(Task task, IntPredicate wanted) {
    Prover together =
        new Prover(Limits.forSweep(options, task.checks().size()), runtime, allowance, curfew);
    List<CheckResult> results = new ArrayList<>(together.prove(task, wanted));
    int[] left =
        IntStream.range(0, results.size())
            .filter(i -> results.get(i).verdict() != Verdict.PROVED)
            .toArray();
    List<Integer> checks = IntStream.of(left).mapToObj(i -> results.get(i).index()).toList();
    IntFunction<CheckResult> alone = i -> prove(task, checks.get(i)::equals).get(0);
    try (Lookahead<CheckResult> ahead =
        new Lookahead<>(allowance == null ? left.length : 0, alone)) {
      for (int i = 0; i < left.length; i++) {
        CheckResult ready = ahead.take(i);
        results.set(left[i], ready != null ? ready : alone.apply(i));
      }
    }
    return results;
  }

  private record Searched(List<CheckResult> results, boolean wasHurried) {
    boolean isOpen() {
      return results.stream().anyMatch(result -> result.verdict() != Verdict.PROVED);
    }
  }

  private MemoryTurns.Outcome<Searched> search(Task task, IntPredicate wanted) {
    MemoryTurns.Outcome<Searched> outcome =
        TURNS.run(
            () -> {
              ProofSearch search =
                  new ProofSearch(task, options, wanted, runtime, allowance, curfew);
              return new Searched(search.run(), search.wasHurried());
            },
            Searched::isOpen);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    return outcome;
  }
}
