package dtac.cli.lsp.names;

import dtac.service.names.ProgramMender;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.ParameterInformationCapabilities;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensCapabilities;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SignatureHelpCapabilities;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.SignatureInformationCapabilities;
import org.eclipse.lsp4j.SymbolCapabilities;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The features about names, for one editor. */
public final class NameFeatures {
  final TypingRequests typing;
  final UseRequests uses;
  final SymbolRequests symbols;
  final TokenRequests tokens;
  private final boolean preparesRename;

  public NameFeatures(Editor editor, ClientCapabilities can) {
    ProgramMender mender = new ProgramMender();
    Optional<TextDocumentClientCapabilities> text = Optional.ofNullable(can.getTextDocument());
    Optional<WorkspaceClientCapabilities> workspace = Optional.ofNullable(can.getWorkspace());
    typing =
        new TypingRequests(
            editor,
            mender,
            text.map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItemKind)
                .map(CompletionItemKindCapabilities::getValueSet)
                .isPresent(),
            text.map(TextDocumentClientCapabilities::getSignatureHelp)
                .map(SignatureHelpCapabilities::getSignatureInformation)
                .map(SignatureInformationCapabilities::getParameterInformation)
                .map(ParameterInformationCapabilities::getLabelOffsetSupport)
                .orElse(false));
    uses =
        new UseRequests(
            editor,
            mender,
            workspace
                .map(WorkspaceClientCapabilities::getWorkspaceEdit)
                .map(WorkspaceEditCapabilities::getDocumentChanges)
                .orElse(false));
    Optional<DocumentSymbolCapabilities> outline =
        text.map(TextDocumentClientCapabilities::getDocumentSymbol);
    symbols =
        new SymbolRequests(
            editor,
            mender,
            outline
                .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
                .orElse(false),
            outline
                .map(DocumentSymbolCapabilities::getSymbolKind)
                .map(SymbolKindCapabilities::getValueSet)
                .isPresent(),
            workspace
                .map(WorkspaceClientCapabilities::getSymbol)
                .map(SymbolCapabilities::getSymbolKind)
                .map(SymbolKindCapabilities::getValueSet)
                .isPresent());
    tokens =
        new TokenRequests(
            editor,
            mender,
            text.map(TextDocumentClientCapabilities::getSemanticTokens)
                .map(SemanticTokensCapabilities::getTokenTypes)
                .orElse(TokenRequests.TYPES));
    preparesRename =
        text.map(TextDocumentClientCapabilities::getRename)
            .map(RenameCapabilities::getPrepareSupport)
            .orElse(false);
  }

  /** Adds them to what the server offers. */
  public void offer(ServerCapabilities offered) {
    offered.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offered.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ","), List.of(")")));
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentHighlightProvider(true);
    offered.setRenameProvider(
        preparesRename ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
    offered.setDocumentSymbolProvider(true);
    offered.setWorkspaceSymbolProvider(true);
    offered.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(
            new SemanticTokensLegend(TokenRequests.TYPES, TokenRequests.MODIFIERS), true, true));
  }
}
