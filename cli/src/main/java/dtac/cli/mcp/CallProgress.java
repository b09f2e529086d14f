package dtac.cli.mcp;

import dtac.service.call.CallEvent;
import io.modelcontextprotocol.modern.server.McpAsyncNotifier;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Tells a client what a call is working on. The SDK drops this unless the client has asked for it.
 */
final class CallProgress implements Consumer<CallEvent> {
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final McpAsyncNotifier notifier;
  private long last = System.nanoTime();
  private int events;
  private String work = "Verifying";

  CallProgress(McpAsyncNotifier notifier) {
    this.notifier = notifier;
  }

  @Override
  public synchronized void accept(CallEvent event) {
    events++;
    if (event instanceof CallEvent.Verified verified) {
      work = "Checked " + verified.member().id();
    } else if (event instanceof CallEvent.Searching searching) {
      work = "Searching in " + searching.member();
    } else if (event instanceof CallEvent.Tried tried) {
      work = "Ran " + tried.member();
    } else if (event instanceof CallEvent.Measuring measuring) {
      work = "Measuring " + measuring.member();
    }
    if (event instanceof CallEvent.Searching || System.nanoTime() - last > PAUSE_NANOS) {
      last = System.nanoTime();
      notifier.progress(events, null, work).onErrorComplete().subscribe();
    }
  }
}
