package dtac.cli.lsp;

import dtac.mapping.prove.Prover;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs work on threads whose stacks are large enough to verify. */
final class Jobs {
  static final ExecutorService THREADS = Executors.newCachedThreadPool(Jobs::newThread);

  static final ExecutorService IN_TURN = Executors.newSingleThreadExecutor(Jobs::newThread);

  private Jobs() {}

  /** Ending the result early, in any way, interrupts the work. */
  @SuppressWarnings("FutureReturnValueIgnored")
  static <T> CompletableFuture<T> start(Callable<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Future<?> running =
        THREADS.submit(
            () -> {
              try {
                result.complete(work.call());
              } catch (Exception | Error e) {
                result.completeExceptionally(e);
              }
            });
    result.exceptionally(
        fault -> {
          running.cancel(true);
          return null;
        });
    return result;
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "dtac-lsp", Prover.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
