package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.front.source.Span;
import dtac.service.names.NameIndex;
import dtac.service.names.NameIndex.Declared;
import dtac.service.names.NameKind;
import dtac.service.names.NamePattern;
import dtac.service.names.ProgramMender;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/**
 * The declarations of a file, and of all open programs.
 *
 * @param nests whether the editor takes those of a file as a tree
 * @param laterKindsInFile whether it can show more kinds than the protocol's first version had
 */
record SymbolRequests(
    Editor editor,
    ProgramMender mender,
    boolean nests,
    boolean laterKindsInFile,
    boolean laterKindsInSearch) {
  /** Editors ask again at each key, so the best few will do. */
  private static final int MOST_FOUND = 500;

  private record Held(Declared declared, String holder) {}

  CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return editor.request(
        params.getTextDocument(),
        file -> {
          List<Declared> outline =
              new NameIndex(mender.mend(file.workspace())).outline(file.source());
          return nests
              ? outline.stream()
                  .map(this::tree)
                  .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                  .toList()
              : flat(outline, "")
                  .map(each -> information(each, each.declared.whole(), laterKindsInFile))
                  .map(Either::<SymbolInformation, DocumentSymbol>forLeft)
                  .toList();
        });
  }

  CompletableFuture<Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    NamePattern query = new NamePattern(Objects.requireNonNullElse(params.getQuery(), ""));
    return editor.request(
        () ->
            Either.forLeft(
                editor.filesWithPrograms().stream()
                    .map(OpenFile::workspace)
                    .distinct()
                    .flatMap(program -> flat(new NameIndex(mender.mend(program)).outline(), ""))
                    .filter(
                        each ->
                            query.fits(
                                query.text().contains(".")
                                    ? each.holder + "." + each.declared.name()
                                    : each.declared.name()))
                    .sorted(Comparator.comparing(each -> each.declared.name(), query.bestFirst()))
                    .map(each -> information(each, each.declared.nameSpan(), laterKindsInSearch))
                    .distinct()
                    .limit(MOST_FOUND)
                    .toList()));
  }

  private static Stream<Held> flat(List<Declared> outline, String holder) {
    return outline.stream()
        .flatMap(
            each ->
                Stream.concat(
                    Stream.of(new Held(each, holder)),
                    flat(
                        each.children(),
                        holder.isEmpty() ? each.name() : holder + "." + each.name())));
  }

  @SuppressWarnings("deprecation") // Every editor takes this form, and some take no other.
  private SymbolInformation information(Held held, Span span, boolean laterKinds) {
    return new SymbolInformation(
        held.declared.name(),
        kind(held.declared.kind(), laterKinds),
        editor.location(span),
        held.holder.isEmpty() ? null : held.holder);
  }

  private DocumentSymbol tree(Declared declared) {
    DocumentSymbol symbol =
        new DocumentSymbol(
            declared.name(),
            kind(declared.kind(), laterKindsInFile),
            Positions.range(declared.whole()),
            Positions.range(declared.nameSpan()));
    symbol.setChildren(declared.children().stream().map(this::tree).toList());
    return symbol;
  }

  private static SymbolKind kind(NameKind kind, boolean laterKinds) {
    return switch (kind) {
      case MODULE -> SymbolKind.Module;
      case CLASS -> SymbolKind.Class;
      case TRAIT -> SymbolKind.Interface;
      case DATATYPE -> SymbolKind.Enum;
      case TYPE, TYPE_PARAMETER -> laterKinds ? SymbolKind.Struct : SymbolKind.Class;
      case CONSTRUCTOR -> laterKinds ? SymbolKind.EnumMember : SymbolKind.Constructor;
      case CLASS_CONSTRUCTOR -> SymbolKind.Constructor;
      case FUNCTION -> SymbolKind.Function;
      case METHOD -> SymbolKind.Method;
      case CONSTANT -> SymbolKind.Constant;
      case FIELD -> SymbolKind.Field;
      case PARAMETER, VARIABLE, LABEL, EXPORT_SET, KEYWORD -> SymbolKind.Variable;
    };
  }
}
