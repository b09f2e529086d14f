package dtac.cli;

import dtac.cli.lsp.LspCommand;
import dtac.cli.lsp.show.CursorState;
import dtac.cli.lsp.show.MemberStatuses;
import dtac.service.Service;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A client of a language server in this process. */
final class Editor implements LanguageClient, AutoCloseable {
  /** The server, with its own request. */
  public interface Dtac extends LanguageServer {
    @JsonRequest("dtac/proofState")
    CompletableFuture<CursorState> proofState(TextDocumentPositionParams params);
  }

  final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  final BlockingQueue<WorkspaceEdit> applied = new LinkedBlockingQueue<>();
  final BlockingQueue<ProgressParams> progress = new LinkedBlockingQueue<>();
  final BlockingQueue<MessageParams> messages = new LinkedBlockingQueue<>();
  final BlockingQueue<MemberStatuses> statuses = new LinkedBlockingQueue<>();
  final BlockingQueue<Registration> registered = new LinkedBlockingQueue<>();
  final Dtac server;
  final Future<Integer> exitCode;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Service service = new Service();
  private final Pipe toServer = Pipe.open();

  Editor() throws Exception {
    this(params -> {});
  }

  /** With a change to what it says of itself. */
  Editor(Consumer<InitializeParams> setUp) throws Exception {
    Pipe toClient = Pipe.open();
    LspCommand command = new LspCommand();
    new CommandLine(command.spec()).parseArgs("--stdio");
    exitCode =
        threads.submit(
            () ->
                command.serve(
                    service,
                    Channels.newInputStream(toServer.source()),
                    Channels.newOutputStream(toClient.sink())));
    Launcher<Dtac> launcher =
        Launcher.createLauncher(
            this,
            Dtac.class,
            Channels.newInputStream(toClient.source()),
            Channels.newOutputStream(toServer.sink()),
            threads,
            Function.identity());
    Future<Void> unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    WindowClientCapabilities window = new WindowClientCapabilities();
    window.setWorkDoneProgress(true);
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    params.getCapabilities().setWindow(window);
    CodeActionCapabilities actions = new CodeActionCapabilities();
    actions.setCodeActionLiteralSupport(
        new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of())));
    params.getCapabilities().setTextDocument(new TextDocumentClientCapabilities());
    params.getCapabilities().getTextDocument().setCodeAction(actions);
    setUp.accept(params);
    server.initialize(params).get();
    server.initialized(new InitializedParams());
  }

  TextDocumentService texts() {
    return server.getTextDocumentService();
  }

  String open(Path file, String text) {
    String uri = file.toUri().toString();
    texts().didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "dafny", 1, text)));
    return uri;
  }

  void change(String uri, int version, @Nullable Range range, String text) {
    texts()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(uri, version),
                List.of(new TextDocumentContentChangeEvent(range, text))));
  }

  /**
   * The next verdicts on a file; those on others, and the repeats with counterexamples, are
   * dropped.
   */
  PublishDiagnosticsParams next(String uri) throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams next = published.take();
      if (next.getUri().equals(uri)
          && next.getDiagnostics().stream()
              .noneMatch(
                  each ->
                      each.getCode().getLeft().equals("pending")
                          || each.getMessage().contains("\nCounterexample: "))) {
        return next;
      }
    }
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    published.add(params);
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    applied.add(params.getEdit());
    return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  @Override
  public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams params) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void notifyProgress(ProgressParams params) {
    progress.add(params);
  }

  @Override
  public void showMessage(MessageParams params) {
    messages.add(params);
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams params) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void logMessage(MessageParams params) {}

  @Override
  public void close() throws IOException {
    toServer.sink().close();
    threads.shutdown();
    service.close();
  }

  @JsonNotification(MemberStatuses.METHOD)
  public void memberStatus(MemberStatuses params) {
    statuses.add(params);
  }

  @Override
  public CompletableFuture<Void> registerCapability(RegistrationParams params) {
    registered.addAll(params.getRegistrations());
    return CompletableFuture.completedFuture(null);
  }

  String hover(String uri, int line, int column) throws Exception {
    return texts()
        .hover(new HoverParams(new TextDocumentIdentifier(uri), new Position(line, column)))
        .get()
        .getContents()
        .getRight()
        .getValue();
  }
}
