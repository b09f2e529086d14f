package dtac.cli.lsp;

import dtac.cli.lsp.actions.CodeActions;
import dtac.cli.lsp.actions.CommandRunner;
import dtac.cli.lsp.actions.Edits;
import dtac.cli.lsp.actions.Progress;
import dtac.cli.lsp.names.NameFeatures;
import dtac.cli.lsp.names.NameRequests;
import dtac.cli.lsp.open.Backend;
import dtac.cli.lsp.open.DiskWatch;
import dtac.cli.lsp.open.Document;
import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.show.CursorState;
import dtac.cli.lsp.show.Hovers;
import dtac.cli.lsp.show.MemberStatuses;
import dtac.cli.lsp.show.Publisher;
import dtac.cli.lsp.show.RunText;
import dtac.cli.lsp.wire.Connection;
import dtac.cli.lsp.wire.Jobs;
import dtac.cli.lsp.wire.Refusals;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Hands each message to its document. Messages come on one thread, which nothing here keeps. */
final class Services implements NameRequests {
  /** What depends on the editor, and so is known after {@code initialize}. */
  private record Peer(
      Abilities can,
      LanguageClient client,
      Publisher publisher,
      Progress progress,
      CodeActions actions,
      CommandRunner commands,
      NameFeatures names,
      Future<?> watching) {}

  private final Backend backend;
  private final Documents documents = new Documents();
  private final DiskWatch disk;
  private volatile @Nullable Peer peer;
  private volatile boolean isShutDown;

  Services(Backend backend) {
    this.backend = backend;
    this.disk = new DiskWatch(documents, backend);
  }

  void start(Connection connection, Abilities can) {
    if (peer != null) {
      throw Refusals.of(ResponseErrorCode.InvalidRequest, "the server is initialized already");
    }
    LanguageClient client = connection.client();
    Edits edits = new Edits(documents, can.takesVersionedEdits());
    Progress progress = new Progress(client, can.showsProgress());
    peer =
        new Peer(
            can,
            client,
            new Publisher(
                backend,
                documents,
                client,
                can.showsStatuses()
                    ? statuses -> connection.send(MemberStatuses.METHOD, statuses)
                    : null,
                () -> refresh(client, can)),
            progress,
            new CodeActions(backend, edits, progress, can.takesActionLiterals()),
            new CommandRunner(backend, edits, progress, client),
            new NameFeatures(
                new OpenEditor(documents, this::document), can.params().getCapabilities()),
            Jobs.start(
                () -> {
                  disk.run();
                  return true;
                }));
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private static void refresh(LanguageClient client, Abilities can) {
    if (can.refreshesHints()) {
      client.refreshInlayHints();
    }
    if (can.refreshesLenses()) {
      client.refreshCodeLenses();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void askForFileEvents() {
    Peer known = requireRunning();
    if (known.can().watchesFiles()) {
      FileSystemWatcher files = new FileSystemWatcher(Either.forLeft("**/*.{dfy,dfyi,doo,toml}"));
      Registration watching =
          new Registration(
              "dtac.files",
              "workspace/didChangeWatchedFiles",
              new DidChangeWatchedFilesRegistrationOptions(List.of(files)));
      known
          .client()
          .registerCapability(new RegistrationParams(List.of(watching)))
          .thenRun(disk::relyOnEditor);
    }
  }

  void shutDown() {
    requireRunning();
    isShutDown = true;
    stop();
  }

  boolean isShutDown() {
    return isShutDown;
  }

  void stop() {
    if (peer != null) {
      peer.watching().cancel(true);
    }
    for (Document document : documents.all()) {
      documents.remove(document.uri());
      document.stop();
    }
  }

  void cancel(Either<String, Integer> token) {
    if (peer != null) {
      peer.progress().cancel(token);
    }
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    Peer known = peer;
    if (known == null || isShutDown) {
      return;
    }
    Document document =
        new Document(
            params.getTextDocument(),
            known.can().folder(),
            backend,
            documents,
            known.publisher()::check);
    Document earlier = documents.remove(document.uri());
    if (earlier != null) {
      earlier.stop();
    }
    documents.add(document);
    document.check();
    documents.checkReadersOf(document);
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Document document = documents.get(params.getTextDocument().getUri());
    if (document != null) {
      document.change(
          params.getContentChanges(),
          Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0));
      documents.checkReadersOf(document);
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    close(params.getTextDocument().getUri());
  }

  void close(String uri) {
    Document document = documents.remove(uri);
    if (document != null) {
      document.stop();
      requireRunning()
          .client()
          .publishDiagnostics(new PublishDiagnosticsParams(document.uri(), List.of()));
      documents.checkReadersOf(document);
    }
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    disk.lookNow(false);
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    disk.lookNow(
        params.getChanges().stream()
            .anyMatch(
                event ->
                    event.getType() != FileChangeType.Changed || !event.getUri().endsWith(".dfy")));
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    CodeActions actions = requireRunning().actions();
    return request(params.getTextDocument(), snapshot -> actions.at(snapshot, params));
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    // Once told that the text has changed, Neovim 0.7 never asks again.
    return this.<List<? extends CodeLens>>request(
            params.getTextDocument(),
            snapshot -> CodeActions.lenses(params.getTextDocument().getUri(), snapshot))
        .exceptionallyCompose(
            fault ->
                Refusals.isTextChanged(fault)
                    ? CompletableFuture.completedFuture(List.of())
                    : CompletableFuture.failedFuture(fault));
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return request(
        params.getTextDocument(), snapshot -> RunText.hints(snapshot, params.getRange()));
  }

  CompletableFuture<CursorState> proofState(TextDocumentPositionParams params) {
    return request(
        params.getTextDocument(),
        snapshot -> CursorState.at(snapshot, documents, params.getPosition()));
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    return requireRunning().commands().start(params, this::document);
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return request(
        params.getTextDocument(),
        snapshot -> new Hovers(snapshot, documents).at(params.getPosition()));
  }

  @Override
  public NameFeatures names() {
    return requireRunning().names();
  }

  private <T> CompletableFuture<T> request(
      TextDocumentIdentifier file, Function<Snapshot, T> query) {
    requireRunning();
    return document(file.getUri()).request(query);
  }

  private Document document(String uri) {
    Document document = documents.get(uri);
    if (document == null) {
      throw Refusals.of(ResponseErrorCode.InvalidParams, uri + " is not open");
    }
    return document;
  }

  private Peer requireRunning() {
    Peer known = peer;
    if (known == null) {
      throw Refusals.of(ResponseErrorCode.ServerNotInitialized, "the server is not initialized");
    }
    if (isShutDown) {
      throw Refusals.of(ResponseErrorCode.InvalidRequest, "the server is shut down");
    }
    return known;
  }
}
