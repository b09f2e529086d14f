package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.names.NameKind;
import dtac.service.names.OutlineEntry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The features about names, for one editor. */
public final class NameFeatures {
  private final Editor editor;

  @SuppressWarnings("unused")
  public NameFeatures(Editor editor, ClientCapabilities can) {
    this.editor = editor;
  }

  /** Adds them to what the server offers. */
  public void offer(ServerCapabilities offered) {
    offered.setDefinitionProvider(true);
    offered.setDocumentSymbolProvider(true);
  }

  /** For an {@code include}, the top of its file. */
  CompletableFuture<List<Location>> definition(DefinitionParams params) {
    return editor.request(
        params.getTextDocument(),
        file -> {
          int offset = Positions.offset(file.source(), params.getPosition());
          Binding meant = file.workspace().model().declarationOf(file.source(), offset);
          Source included = meant == null ? file.includedAt(offset) : null;
          return meant != null
              ? List.of(location(meant.declaration()))
              : included == null ? List.of() : List.of(location(new Span(included, 0, 0, 0)));
        });
  }

  CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return editor.request(
        params.getTextDocument(),
        file ->
            file.workspace().loaded().files().stream()
                .filter(each -> each.source().equals(file.source()))
                .flatMap(each -> OutlineEntry.within(each.tree()).stream())
                .map(NameFeatures::symbol)
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  private static DocumentSymbol symbol(OutlineEntry entry) {
    DocumentSymbol symbol =
        new DocumentSymbol(
            entry.name().text(),
            kind(entry.kind()),
            Positions.range(entry.node().span()),
            Positions.range(entry.name().span()));
    symbol.setChildren(
        OutlineEntry.within(entry.node()).stream().map(NameFeatures::symbol).toList());
    return symbol;
  }

  private static SymbolKind kind(NameKind kind) {
    return switch (kind) {
      case MODULE -> SymbolKind.Module;
      case CLASS -> SymbolKind.Class;
      case TRAIT -> SymbolKind.Interface;
      case DATATYPE -> SymbolKind.Enum;
      case TYPE -> SymbolKind.Struct;
      case CONSTRUCTOR -> SymbolKind.EnumMember;
      case CLASS_CONSTRUCTOR -> SymbolKind.Constructor;
      case FUNCTION -> SymbolKind.Function;
      case METHOD -> SymbolKind.Method;
      case CONSTANT -> SymbolKind.Constant;
      case FIELD -> SymbolKind.Field;
    };
  }

  private Location location(Span span) {
    return new Location(editor.uri(span.source()), Positions.range(span));
  }
}
