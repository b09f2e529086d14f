package dtac.cli.lsp;

import com.google.gson.JsonPrimitive;
import dtac.cli.lsp.names.NameFeatures;
import dtac.cli.lsp.names.NameRequests;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Hands each message to its document. Messages come on one thread, which nothing here keeps. */
final class Services implements NameRequests {
  /** What depends on the editor, and so is known after {@code initialize}. */
  private record Peer(
      LanguageClient client, CodeActions actions, ProveMember prover, NameFeatures names) {}

  private final Backend backend;
  private final Documents documents = new Documents();
  private volatile @Nullable Peer peer;
  private volatile boolean isShutDown;

  Services(Backend backend) {
    this.backend = backend;
  }

  void start(LanguageClient client, ClientCapabilities can) {
    if (peer != null) {
      throw Server.error(ResponseErrorCode.InvalidRequest, "the server is initialized already");
    }
    boolean versioned =
        Optional.ofNullable(can.getWorkspace())
            .map(WorkspaceClientCapabilities::getWorkspaceEdit)
            .map(WorkspaceEditCapabilities::getDocumentChanges)
            .orElse(false);
    boolean progress =
        Optional.ofNullable(can.getWindow())
            .map(WindowClientCapabilities::getWorkDoneProgress)
            .orElse(false);
    Edits edits = new Edits(documents, versioned);
    peer =
        new Peer(
            client,
            new CodeActions(backend, edits),
            new ProveMember(backend, edits, client, progress),
            new NameFeatures(new OpenEditor(documents, this::document), can));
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
    for (Document document : documents.all()) {
      documents.remove(document.uri());
      document.stop();
    }
  }

  void cancel(Either<String, Integer> token) {
    if (peer != null) {
      peer.prover().cancel(token);
    }
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    Peer known = peer;
    if (known == null || isShutDown) {
      return;
    }
    Document document = new Document(params.getTextDocument(), backend, documents, known.client());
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
    Document document = documents.remove(params.getTextDocument().getUri());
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
    documents.reconfigure();
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.reconfigure();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    CodeActions actions = requireRunning().actions();
    Document document = document(params.getTextDocument().getUri());
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    if (only != null && !only.contains(CodeActionKind.QuickFix)) {
      return CompletableFuture.completedFuture(List.of());
    }
    return document.request(
        snapshot ->
            actions.at(document.uri(), snapshot, params.getRange()).stream()
                .map(Either::<Command, CodeAction>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    ProveMember prover = requireRunning().prover();
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    if (params.getCommand().equals(ProveMember.COMMAND)
        && arguments.size() == 2
        && arguments.get(0) instanceof JsonPrimitive uri
        && arguments.get(1) instanceof JsonPrimitive member) {
      return prover.start(
          document(uri.getAsString()), member.getAsString(), params.getWorkDoneToken());
    }
    throw Server.error(
        ResponseErrorCode.InvalidParams,
        "the only command is " + ProveMember.COMMAND + ", with a URI and a member");
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return request(
        params.getTextDocument(), snapshot -> new Hovers(snapshot).at(params.getPosition()));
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
      throw Server.error(ResponseErrorCode.InvalidParams, uri + " is not open");
    }
    return document;
  }

  private Peer requireRunning() {
    Peer known = peer;
    if (known == null) {
      throw Server.error(ResponseErrorCode.ServerNotInitialized, "the server is not initialized");
    }
    if (isShutDown) {
      throw Server.error(ResponseErrorCode.InvalidRequest, "the server is shut down");
    }
    return known;
  }
}
