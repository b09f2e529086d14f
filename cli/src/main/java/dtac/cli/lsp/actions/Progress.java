package dtac.cli.lsp.actions;

import dtac.cli.lsp.wire.Jobs;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Shows long work in the editor, where the user can cancel it. */
public final class Progress {
  private final LanguageClient client;
  private final boolean createsTokens;
  private final Map<Either<String, Integer>, Control> running = new ConcurrentHashMap<>();

  /**
   * @param createsTokens whether the editor shows work that it has given no token for
   */
  public Progress(LanguageClient client, boolean createsTokens) {
    this.client = client;
    this.createsTokens = createsTokens;
  }

  /** Does work on this thread, and names each member that it turns to. */
  <T> T show(String title, @Nullable Either<String, Integer> given, Function<Control, T> work) {
    Either<String, Integer> token = given != null ? given : newToken();
    if (token == null) {
      return work.apply(new Control());
    }
    Control control =
        new Control(
            event -> {
              if (event instanceof CallEvent.Searching searching) {
                WorkDoneProgressReport report = new WorkDoneProgressReport();
                report.setMessage(searching.member().toString());
                tell(token, report);
              }
            });
    running.put(token, control);
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle(title);
    begin.setCancellable(true);
    tell(token, begin);
    try {
      return control.run(() -> work.apply(control));
    } finally {
      running.remove(token);
      tell(token, new WorkDoneProgressEnd());
    }
  }

  public void cancel(Either<String, Integer> token) {
    Control control = running.get(token);
    if (control != null) {
      control.cancel();
    }
  }

  private @Nullable Either<String, Integer> newToken() {
    Either<String, Integer> token = Either.forLeft(UUID.randomUUID().toString());
    try {
      if (createsTokens) {
        Jobs.await(client.createProgress(new WorkDoneProgressCreateParams(token)));
      }
      return createsTokens ? token : null;
    } catch (ResponseErrorException refused) {
      return null;
    }
  }

  private void tell(Either<String, Integer> token, WorkDoneProgressNotification news) {
    client.notifyProgress(new ProgressParams(token, Either.forLeft(news)));
  }
}
