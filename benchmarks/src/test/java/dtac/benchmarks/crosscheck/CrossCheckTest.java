package dtac.benchmarks.crosscheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.prove.Prover;
import dtac.mapping.runtime.ProofRuntime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** {@code -Ddtac.seeds=FIRST-LAST} gives other programs; see docs/development.md. */
class CrossCheckTest {
  private static final int CHUNK = 1000;

  /** Proving every observation takes many queries, so only a sample of the programs does. */
  private static final int SAMPLE_EVERY = Integer.getInteger("dtac.sample.observations", 10);

  @Test
  void noClaimIsProvedThatARunRefutes() throws InterruptedException, ExecutionException {
    String[] range = System.getProperty("dtac.seeds", "0-99").split("-", -1);
    long first = Long.parseLong(range[0]);
    long last = Long.parseLong(range[range.length - 1]);
    FutureTask<List<Long>> campaign = new FutureTask<>(() -> bugsAmong(first, last));
    new Thread(null, campaign, "cross-check", Prover.STACK_BYTES).start();
    assertEquals(List.of(), campaign.get(), "the seeds of the programs that are printed above");
  }

  private static List<Long> bugsAmong(long first, long last) {
    List<Long> bugs = new ArrayList<>();
    Map<Agreement, Integer> agreements = new EnumMap<>(Agreement.class);
    Map<String, Integer> claims = new TreeMap<>();
    CrossCheck.Proved proved = new CrossCheck.Proved(0, 0);
    try (ProofRuntime runtime = new ProofRuntime()) {
      for (long seed = first; seed <= last; seed++) {
        CrossCheck check = new CrossCheck(seed, runtime);
        SeedResult trial = check.compare();
        agreements.merge(trial.agreement(), 1, Integer::sum);
        claims.merge(trial.claim(), 1, Integer::sum);
        if (trial.agreement().isBug()) {
          bugs.add(seed);
        } else if (seed % SAMPLE_EVERY == 0) {
          proved = proved.plus(check.proveObservations());
        }
        if (trial.agreement().isBug() || first == last) {
          System.out.println(trial);
        } else if (trial.agreement().isExplained()) {
          System.out.println(trial.toString().lines().findFirst().orElseThrow());
        }
        if (seed == last || (seed + 1) % CHUNK == 0) {
          System.out.printf("seeds %d-%d: %s %s %s%n", first, seed, agreements, proved, claims);
        }
      }
    }
    assertTrue(
        last - first < 99 || proved.proved() > proved.observations() / 2,
        "too few values are proved for a denial to tell much");
    return bugs;
  }
}
