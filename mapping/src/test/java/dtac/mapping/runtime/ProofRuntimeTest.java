package dtac.mapping.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;

class ProofRuntimeTest {
  private static final String PROGRAM = "lemma L(x: int) ensures x + 1 > x {}";

  private static Workspace open(ProofRuntime runtime) {
    Path file = Path.of("a.dfy");
    return Workspace.open(List.of(file), Map.of(file, PROGRAM), Options.DEFAULT, runtime);
  }

  @Test
  void everyLaterVersionWorksOnTheSameRuntimeAndOnNoOther() {
    try (ProofRuntime own = new ProofRuntime();
        ProofRuntime other = new ProofRuntime()) {
      Workspace first = open(own);
      Workspace edited = first.withText(PROGRAM.replace("1", "2"));
      for (Workspace version :
          List.of(
              first,
              edited,
              edited.fresh(),
              edited.under(ProverOptions.DEFAULT),
              first.editingRootsOnly())) {
        assertTrue(version.verify().isVerified());
      }
      assertEquals(5, own.effort().checked());
      assertEquals(new Effort(0, 0, 0, 0), other.effort());
    }
  }

  @Test
  void aClosedRuntimeLeavesTheVerdictsAndGivesNoMore() {
    ProofRuntime runtime = new ProofRuntime();
    Workspace first = open(runtime);
    first.verify();
    runtime.close();
    assertTrue(first.verify().isVerified());
    assertThrows(
        IllegalStateException.class, () -> first.withText(PROGRAM.replace("1", "2")).verify());
  }

  @Test
  void closingCancelsTheTasksThatRunAndThoseThatWait() throws Exception {
    ProofRuntime runtime = new ProofRuntime();
    Workers workers = runtime.workers(1);
    CountDownLatch begun = new CountDownLatch(1);
    CompletableFuture<Void> work =
        CompletableFuture.runAsync(
            () ->
                workers.forEach(
                    List.of(1, 2),
                    task -> {
                      begun.countDown();
                      while (!Thread.currentThread().isInterrupted()) {
                        Thread.onSpinWait();
                      }
                    }));
    begun.await();
    runtime.close();
    assertInstanceOf(
        CancellationException.class, assertThrows(ExecutionException.class, work::get).getCause());
  }
}
