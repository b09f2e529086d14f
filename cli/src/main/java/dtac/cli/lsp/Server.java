package dtac.cli.lsp;

import dtac.cli.lsp.actions.CodeActions;
import dtac.cli.lsp.actions.CommandRunner;
import dtac.cli.lsp.open.Backend;
import dtac.cli.lsp.show.CursorState;
import dtac.cli.lsp.wire.Connection;
import dtac.cli.lsp.wire.Jobs;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The life of a connection, from {@code initialize} to {@code exit}. */
public final class Server implements LanguageServer {
  private final String version;
  private final Services services;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile @Nullable Connection connection;

  private Server(Backend backend, String version) {
    this.version = version;
    this.services = new Services(backend);
  }

  /** Serves until {@code exit} or the end of input; the code is 0 only after {@code shutdown}. */
  static int serve(InputStream in, OutputStream out, Backend backend, String version) {
    Server server = new Server(backend, version);
    Connection connection = new Connection(server, out);
    server.connection = connection;
    CompletableFuture<Boolean> listening =
        Jobs.start(
            () -> {
              connection.listen(in, server.services::close);
              return true;
            });
    CompletableFuture.anyOf(server.ended, listening).exceptionally(fault -> false).join();
    server.services.stop();
    return server.services.isShutDown() ? 0 : 1;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    Abilities editor = new Abilities(params);
    services.start(Objects.requireNonNull(connection), editor);
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ExecuteCommandOptions commands = new ExecuteCommandOptions(CommandRunner.IDS);
    commands.setWorkDoneProgress(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setExecuteCommandProvider(commands);
    if (editor.takesActionLiterals()) {
      CodeActionOptions actions = new CodeActionOptions(CodeActions.KINDS);
      actions.setWorkDoneProgress(true);
      offered.setCodeActionProvider(actions);
    } else {
      offered.setCodeActionProvider(true);
    }
    if (!editor.showsStatuses()) {
      offered.setCodeLensProvider(new CodeLensOptions(false));
    }
    offered.setInlayHintProvider(true);
    offered.setHoverProvider(true);
    services.names().offer(offered);
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("dtac", version)));
  }

  @Override
  public void initialized(InitializedParams params) {
    services.askForFileEvents();
  }

  @JsonRequest("dtac/proofState")
  public CompletableFuture<CursorState> proofState(TextDocumentPositionParams params) {
    return services.proofState(params);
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
