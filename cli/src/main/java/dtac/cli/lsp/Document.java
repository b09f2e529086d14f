package dtac.cli.lsp;

import dtac.cli.lsp.text.Positions;
import dtac.front.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** An open file: its text, and the work on that text, which a change cancels. */
final class Document {
  /** After this long, the diagnostics of the last text give way to a note that work goes on. */
  private static final Executor WHEN_SLOW =
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Jobs.THREADS);

  /** A change elsewhere is followed once the typing pauses, one file at a time. */
  private static final Executor AFTER_A_PAUSE =
      CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Jobs.IN_TURN);

  private final String uri;
  private final Path path;
  private final Path file;
  private final Backend backend;
  private final Documents documents;
  private final LanguageClient client;
  private final List<CompletableFuture<?>> requests = new ArrayList<>();
  private volatile Snapshot snapshot;

  /** Null until it is known which project the file is in. */
  private volatile @Nullable OpenProgram program;

  private @Nullable Future<?> checking;

  /** The snapshot whose diagnostics are still to come. */
  private @Nullable Snapshot awaited;

  Document(TextDocumentItem item, Backend backend, Documents documents, LanguageClient client) {
    this.path = Uris.path(item.getUri());
    this.uri = item.getUri();
    this.file = Uris.identity(path);

    this.backend = backend;
    this.documents = documents;
    this.client = client;
    this.snapshot = snapshot(new Source(uri, item.getText()), item.getVersion());
  }

  private Snapshot snapshot(Source text, int version) {
    // An editor may send the byte-order mark, and then counts it: a blank keeps the columns.
    Source plain =
        text.text().startsWith("\uFEFF")
            ? new Source(text.name(), " " + text.text().substring(1))
            : text;
    return new Snapshot(
        plain, version, () -> findProgram().load(this), () -> findProgram().recent(file));
  }

  private OpenProgram findProgram() {
    OpenProgram known = program;
    if (known == null) {
      known = documents.programOf(path, backend);
      program = known;
    }
    return known;
  }

  @Nullable OpenProgram program() {
    return program;
  }

  Path path() {
    return path;
  }

  String uri() {
    return uri;
  }

  Path file() {
    return file;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  synchronized void change(List<TextDocumentContentChangeEvent> changes, int version) {
    Source text = snapshot.text();
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      int start = range == null ? 0 : Positions.offset(text, range.getStart());
      int end = range == null ? text.length() : Positions.offset(text, range.getEnd());
      String old = text.text();
      text =
          new Source(
              uri,
              old.substring(0, start) + change.getText() + old.substring(Math.max(start, end)));
    }
    dropRequests();
    snapshot = snapshot(text, version);
    documents.noteChange();
    check();
  }

  synchronized void check() {
    check(snapshot.text(), snapshot.version(), Jobs.THREADS);
  }

  /** Checks the same text again, as the files around it may have changed. */
  synchronized void follow() {
    check(snapshot.text(), snapshot.version(), AFTER_A_PAUSE);
  }

  /** Has the next check look for the file's project again. */
  void reconfigure() {
    program = null;
  }

  private void check(Source text, int version, Executor executor) {
    stopChecking();
    Snapshot next = snapshot(text, version);
    snapshot = next;
    awaited = next;
    FutureTask<@Nullable Void> task =
        new FutureTask<>(
            () -> {
              WHEN_SLOW.execute(() -> publish(next, List.of(Diagnostics.pending()), false));
              publish(next, diagnose(next), true);
            },
            null);
    checking = task;

    executor.execute(task);
  }

  private List<Diagnostic> diagnose(Snapshot of) {
    try {
      List<Diagnostic> all = new ArrayList<>(new Diagnostics(of, documents).all());
      findProgram().warnings().forEach(warning -> all.add(Diagnostics.warning(warning)));
      return all;
    } catch (RuntimeException | Error e) {
      return isAwaited(of) ? List.of(Diagnostics.fault(backend.describe(e))) : List.of();
    }
  }

  private synchronized boolean isAwaited(Snapshot of) {
    return of.equals(awaited);
  }

  private synchronized void publish(Snapshot of, List<Diagnostic> diagnostics, boolean isLast) {
    if (isAwaited(of)) {
      awaited = isLast ? null : of;
      client.publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics, of.version()));
    }
  }

  /** Works on the present text, and answers "content modified" as soon as that changes. */
  synchronized <T> CompletableFuture<T> request(Function<Snapshot, T> work) {
    Snapshot now = snapshot;
    CompletableFuture<T> result =
        Jobs.start(
            () -> {
              try {
                return work.apply(now);
              } catch (CancellationException | ResponseErrorException e) {
                throw e;
              } catch (RuntimeException | Error e) {
                throw Server.error(ResponseErrorCode.RequestFailed, backend.describe(e));
              }
            });
    requests.removeIf(CompletableFuture::isDone);
    requests.add(result);
    return result;
  }

  /** Ends all work. Nothing is published after this. */
  synchronized void stop() {
    stopChecking();
    dropRequests();
  }

  private void stopChecking() {
    awaited = null;
    if (checking != null) {
      checking.cancel(true);
    }
  }

  private void dropRequests() {
    for (CompletableFuture<?> request : requests) {
      request.completeExceptionally(
          Server.error(ResponseErrorCode.ContentModified, "the text has changed"));
    }
    requests.clear();
  }
}
