package dtac.cli.lsp.open;

import dtac.cli.lsp.text.Positions;
import dtac.cli.lsp.wire.Jobs;
import dtac.cli.lsp.wire.Refusals;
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
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** An open file: its text, and the work on that text, which a change cancels. */
public final class Document {

  /** A change elsewhere is followed once the typing pauses, one file at a time. */
  private static final Executor AFTER_A_PAUSE =
      CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Jobs.IN_TURN);

  private final String uri;
  private final Home home;
  private final Path file;
  private final Backend backend;
  private final Documents documents;
  private final BiConsumer<Document, Snapshot> checker;
  private final List<CompletableFuture<?>> requests = new ArrayList<>();
  private volatile Snapshot snapshot;

  /** Null until it is known which project the file is in. */
  private volatile @Nullable OpenProgram program;

  private @Nullable Future<?> checking;

  private boolean isStopped;

  /**
   * @param folder the editor's, for a text that is no file
   * @param checker verifies a snapshot and tells the editor, until its thread is interrupted
   */
  public Document(
      TextDocumentItem item,
      Path folder,
      Backend backend,
      Documents documents,
      BiConsumer<Document, Snapshot> checker) {
    this.uri = item.getUri();
    this.home = Home.of(uri, folder);
    this.file = Uris.identity(home.path());
    this.backend = backend;
    this.documents = documents;
    this.checker = checker;
    this.snapshot = snapshot(new Source(uri, item.getText()), item.getVersion(), false);
  }

  private Snapshot snapshot(Source text, int version, boolean isRecheck) {
    // An editor may send the byte-order mark, and then counts it: a blank keeps the columns.
    Source plain =
        text.text().startsWith("\uFEFF")
            ? new Source(text.name(), " " + text.text().substring(1))
            : text;
    return new Snapshot(
        plain,
        version,
        isRecheck,
        () -> findProgram().load(this),
        () -> findProgram().recent(file));
  }

  private OpenProgram findProgram() {
    OpenProgram known = program;
    if (known == null) {
      known = documents.programOf(home, backend);
      program = known;
    }
    return known;
  }

  @Nullable OpenProgram program() {
    return program;
  }

  Path path() {
    return home.path();
  }

  Home home() {
    return home;
  }

  /** Those about its project and the options. */
  public List<String> warnings() {
    return findProgram().warnings();
  }

  public String uri() {
    return uri;
  }

  Path file() {
    return file;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public synchronized void change(List<TextDocumentContentChangeEvent> changes, int version) {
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
    stopChecking();
    snapshot = snapshot(text, version, false);
    documents.noteChange();
    check();
  }

  public synchronized void check() {
    check(false);
  }

  /** Checks the same text again, as the files around it may have changed. */
  synchronized void follow() {
    check(true);
  }

  /** Has the next check look for the file's project again. */
  void reconfigure() {
    program = null;
  }

  private void check(boolean isRecheck) {
    if (isStopped) {
      return;
    }
    stopChecking();
    Snapshot next = snapshot(snapshot.text(), snapshot.version(), isRecheck);
    snapshot = next;
    FutureTask<@Nullable Void> task = new FutureTask<>(() -> checker.accept(this, next), null);
    checking = task;
    (isRecheck ? AFTER_A_PAUSE : Jobs.THREADS).execute(task);
  }

  public synchronized boolean isAt(Snapshot version) {
    return !isStopped && version.equals(snapshot);
  }

  /** Says something of a snapshot, unless another has taken its place. */
  public synchronized void ifAt(Snapshot version, Runnable telling) {
    if (isAt(version)) {
      telling.run();
    }
  }

  /** Works on the present text, and answers "content modified" as soon as that changes. */
  public synchronized <T> CompletableFuture<T> request(Function<Snapshot, T> work) {
    Snapshot now = snapshot;
    CompletableFuture<T> result =
        Jobs.start(
            () -> {
              try {
                return work.apply(now);
              } catch (CancellationException | ResponseErrorException e) {
                throw e;
              } catch (RuntimeException | Error e) {
                throw Refusals.of(ResponseErrorCode.RequestFailed, backend.describe(e));
              }
            });
    requests.removeIf(CompletableFuture::isDone);
    requests.add(result);
    return result;
  }

  /** Ends all work. Nothing is published after this. */
  public synchronized void stop() {
    isStopped = true;
    stopChecking();
    dropRequests();
  }

  private void stopChecking() {
    snapshot.abandon();
    if (checking != null) {
      checking.cancel(true);
    }
  }

  private void dropRequests() {
    for (CompletableFuture<?> request : requests) {
      request.completeExceptionally(Refusals.textChanged());
    }
    requests.clear();
  }
}
