package dtac.service.call;

import dtac.front.typed.Id;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets any thread stop the calls that it is given to, and takes their progress. A cancelled call
 * throws {@link CancellationException}, and has changed nothing. So does one whose thread is
 * interrupted.
 */
public final class Control {
  private final @Nullable Consumer<CallEvent> listener;
  private final Set<Thread> callers = new HashSet<>();
  private volatile boolean cancelled;
  private volatile boolean wrappingUp;

  /** One that is told nothing. */
  public Control() {
    this.listener = null;
  }

  /** The listener is called on any thread, and on several at once. */
  public Control(Consumer<CallEvent> listener) {
    this.listener = listener;
  }

  /** Stops its calls, those to come included. */
  public synchronized void cancel() {
    cancelled = true;
    callers.forEach(Thread::interrupt);
  }

  /** Ends a search early, with what it has found so far. */
  public void wrapUp() {
    wrappingUp = true;
  }

  public boolean isWrappingUp() {
    return wrappingUp;
  }

  public void tell(CallEvent event) {
    if (listener != null) {
      listener.accept(event);
    }
  }

  /** Verifies a version that resolves, and tells of each declaration that is looked at. */
  public Verification verify(Workspace version) {
    return run(
        () ->
            listener == null
                ? version.verify()
                : version.verify(member -> tell(new CallEvent.Verified(member))));
  }

  /** The same for some of its members. */
  public Verification verify(Workspace version, List<Id> members) {
    return run(() -> version.verifyOnly(members, member -> tell(new CallEvent.Verified(member))));
  }

  /** Does work that an interrupt stops. If it was cancelled meanwhile, its result is dropped. */
  public <T> T run(Supplier<T> work) {
    boolean outermost = enter();
    try {
      T result = work.get();
      requireGoingOn();
      return result;
    } catch (RuntimeException e) {
      // An interrupt may have caused any failure, such as that of reading a file.
      requireGoingOn();
      throw e;
    } finally {
      if (outermost) {
        leave();
      }
    }
  }

  private synchronized boolean enter() {
    requireGoingOn();
    return callers.add(Thread.currentThread());
  }

  private synchronized void leave() {
    callers.remove(Thread.currentThread());
    if (cancelled) {
      Thread.interrupted();
    }
  }

  private void requireGoingOn() {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("cancelled");
    }
  }
}
