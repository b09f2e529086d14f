package dtac.cli.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dtac.cli.lsp.open.Uris;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;

/** What an editor has said of itself in {@code initialize}. */
record Abilities(InitializeParams params) {
  boolean takesVersionedEdits() {
    return workspace()
        .map(WorkspaceClientCapabilities::getWorkspaceEdit)
        .map(WorkspaceEditCapabilities::getDocumentChanges)
        .orElse(false);
  }

  boolean showsProgress() {
    return Optional.ofNullable(params.getCapabilities().getWindow())
        .map(WindowClientCapabilities::getWorkDoneProgress)
        .orElse(false);
  }

  boolean takesActionLiterals() {
    return Optional.ofNullable(params.getCapabilities().getTextDocument())
        .map(TextDocumentClientCapabilities::getCodeAction)
        .map(CodeActionCapabilities::getCodeActionLiteralSupport)
        .isPresent();
  }

  boolean watchesFiles() {
    return workspace()
        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false);
  }

  boolean refreshesHints() {
    return workspace()
        .map(WorkspaceClientCapabilities::getInlayHint)
        .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
        .orElse(false);
  }

  boolean refreshesLenses() {
    return !showsStatuses()
        && workspace()
            .map(WorkspaceClientCapabilities::getCodeLens)
            .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
            .orElse(false);
  }

  boolean showsStatuses() {
    return params.getInitializationOptions() instanceof JsonObject options
        && new JsonPrimitive(true).equals(options.get("memberStatus"));
  }

  /** Its first folder, or else the working folder. */
  @SuppressWarnings("deprecation") // Older editors give only the root.
  Path folder() {
    return Stream.concat(
            Stream.ofNullable(params.getWorkspaceFolders())
                .flatMap(List::stream)
                .filter(Objects::nonNull)
                .map(WorkspaceFolder::getUri),
            Stream.ofNullable(params.getRootUri()))
        .filter(Objects::nonNull)
        .flatMap(uri -> Stream.ofNullable(Uris.path(uri)))
        .findFirst()
        .orElse(Path.of("").toAbsolutePath());
  }

  private Optional<WorkspaceClientCapabilities> workspace() {
    return Optional.ofNullable(params.getCapabilities().getWorkspace());
  }
}
