package dtac.cli.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The life of a connection, from {@code initialize} to {@code exit}. */
public final class Server implements LanguageServer {
  private final String version;
  private final Services services;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile @Nullable LanguageClient client;

  private Server(Backend backend, String version) {
    this.version = version;
    this.services = new Services(backend);
  }

  /** Serves until {@code exit} or the end of input; the code is 0 only after {@code shutdown}. */
  static int serve(InputStream in, OutputStream out, Backend backend, String version) {
    Server server = new Server(backend, version);
    Launcher<LanguageClient> launcher =
        new LSPLauncher.Builder<LanguageClient>()
            .setLocalService(server)
            .setRemoteInterface(LanguageClient.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(Jobs.THREADS)
            .setExceptionHandler(Server::answerTo)
            .create();
    server.client = launcher.getRemoteProxy();
    Future<?> listening = launcher.startListening();
    CompletableFuture.anyOf(server.ended, Jobs.start(listening::get))
        .exceptionally(fault -> false)
        .join();
    server.services.stop();
    return server.services.isShutDown() ? 0 : 1;
  }

  /** LSP4J's default for a request that is not offered throws, which is no internal error. */
  private static ResponseError answerTo(Throwable fault) {
    return fault instanceof UnsupportedOperationException
            || fault.getCause() instanceof UnsupportedOperationException
        ? new ResponseError(ResponseErrorCode.MethodNotFound, "dtac does not offer this", null)
        : RemoteEndpoint.DEFAULT_EXCEPTION_HANDLER.apply(fault);
  }

  static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    services.start(
        Objects.requireNonNull(client),
        Objects.requireNonNullElseGet(params.getCapabilities(), ClientCapabilities::new));
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ExecuteCommandOptions commands = new ExecuteCommandOptions(List.of(ProveMember.COMMAND));
    commands.setWorkDoneProgress(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setExecuteCommandProvider(commands);
    offered.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    offered.setHoverProvider(true);
    services.names().offer(offered);
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("dtac", version)));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    services.shutDown();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.complete(true);
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams params) {
    services.cancel(params.getToken());
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return services;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return services;
  }
}
