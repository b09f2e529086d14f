package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.service.names.CallHeading;
import dtac.service.names.NameKind;
import dtac.service.names.ProgramMender;
import dtac.service.names.TypedName;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Completion and signature help. They do not wait for the server to load the text that was just
 * typed.
 *
 * @param knowsLaterKinds whether the editor can show more kinds of items than the protocol's first
 *     version had
 * @param takesOffsets whether a parameter may be given by its range in the signature
 */
record TypingRequests(
    Editor editor, ProgramMender mender, boolean knowsLaterKinds, boolean takesOffsets) {
  CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    Position at = params.getPosition();
    return editor.request(
        params.getTextDocument(),
        file -> {
          TypedName name = typedAt(file, at);
          // Editors do not count these signs as part of a word.
          boolean needsRange = name.typed().contains("'") || name.typed().contains("?");
          Range typed =
              new Range(new Position(at.getLine(), at.getCharacter() - name.typed().length()), at);
          List<CompletionItem> items = new ArrayList<>();
          for (TypedName.Offer offer : name.offers()) {
            CompletionItem item = new CompletionItem(offer.name());
            item.setKind(kind(offer.kind()));
            item.setDetail(offer.detail());
            item.setSortText(Integer.toString(100_000 + items.size()));
            if (needsRange) {
              item.setTextEdit(Either.forLeft(new TextEdit(typed, offer.name())));
            }
            items.add(item);
          }
          return Either.forLeft(items);
        });
  }

  CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return editor.request(
        params.getTextDocument(), file -> help(typedAt(file, params.getPosition()).call()));
  }

  private @Nullable SignatureHelp help(TypedName.@Nullable CallHint call) {
    if (call == null) {
      return null;
    }
    SignatureInformation signature = new SignatureInformation(call.heading().text());
    signature.setParameters(new ArrayList<>());
    for (CallHeading.Slot slot : call.heading().parameters()) {
      ParameterInformation parameter = new ParameterInformation(call.heading().textOf(slot));
      if (takesOffsets) {
        parameter.setLabel(Tuple.two(slot.start(), slot.end()));
      }
      signature.getParameters().add(parameter);
    }
    return new SignatureHelp(List.of(signature), 0, call.active());
  }

  private TypedName typedAt(OpenFile file, Position position) {
    OpenFile.Recent recent = file.recent();
    return mender.typing(
        recent.workspace(),
        recent.source(),
        file.text().text(),
        Positions.offset(file.text(), position));
  }

  private CompletionItemKind kind(NameKind kind) {
    return switch (kind) {
      case MODULE -> CompletionItemKind.Module;
      case CLASS -> CompletionItemKind.Class;
      case TRAIT -> CompletionItemKind.Interface;
      case DATATYPE -> CompletionItemKind.Enum;
      case TYPE -> knowsLaterKinds ? CompletionItemKind.Struct : CompletionItemKind.Class;
      case TYPE_PARAMETER ->
          knowsLaterKinds ? CompletionItemKind.TypeParameter : CompletionItemKind.Class;
      case CONSTRUCTOR ->
          knowsLaterKinds ? CompletionItemKind.EnumMember : CompletionItemKind.Constructor;
      case CLASS_CONSTRUCTOR -> CompletionItemKind.Constructor;
      case FUNCTION -> CompletionItemKind.Function;
      case METHOD -> CompletionItemKind.Method;
      case CONSTANT -> knowsLaterKinds ? CompletionItemKind.Constant : CompletionItemKind.Value;
      case FIELD -> CompletionItemKind.Field;
      case PARAMETER, VARIABLE -> CompletionItemKind.Variable;
      case LABEL, EXPORT_SET -> CompletionItemKind.Reference;
      case KEYWORD -> CompletionItemKind.Keyword;
    };
  }
}
