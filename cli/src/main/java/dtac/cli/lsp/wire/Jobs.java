package dtac.cli.lsp.wire;

import dtac.mapping.prove.Prover;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs work on threads whose stacks are large enough to verify. */
public final class Jobs {
  public static final ExecutorService THREADS = Executors.newCachedThreadPool(Jobs::newThread);

  public static final ExecutorService IN_TURN = Executors.newSingleThreadExecutor(Jobs::newThread);

  private Jobs() {}

  /** Ending the result early, in any way, interrupts the work. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static <T> CompletableFuture<T> start(Callable<T> work) {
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

  /** Waits for a result, but gives up when this thread is interrupted. */
  public static <T> T await(Future<T> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("cancelled");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  /** What a result is if it has come, and else a stand-in. */
  public static <T> T nowOr(CompletableFuture<T> result, T standIn) {
    return result.exceptionally(fault -> standIn).getNow(standIn);
  }

  public static Executor after(long millis) {
    return CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, THREADS);
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "dtac-lsp", Prover.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
