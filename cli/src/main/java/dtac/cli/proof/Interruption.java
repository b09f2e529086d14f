package dtac.cli.proof;

import dtac.service.call.Control;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Turns Ctrl-C into a request to stop, so that a command can still give what it has. */
public final class Interruption {
  private static final long PATIENCE_SECONDS = 15;

  private final Control control;

  public Interruption(Control control) {
    this.control = control;
  }

  /** Runs work, for which the process waits a while if it is told to end. */
  public int guard(IntSupplier work) {
    CountDownLatch done = new CountDownLatch(1);
    Thread hook = new Thread(() -> stop(done));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.getAsInt();
    } finally {
      done.countDown();
      if (!control.isWrappingUp()) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
  }

  private void stop(CountDownLatch done) {
    control.wrapUp();
    try {
      if (!done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("dtac: stopped without a result");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
