package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.service.names.NameIndex;
import dtac.service.names.NameKind;
import dtac.service.names.ProgramMender;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.jspecify.annotations.Nullable;

/**
 * Tells the editor what each name is, for its colour. Keywords and literals are left to its
 * grammar.
 *
 * @param known the types of tokens that the editor can show
 */
record TokenRequests(Editor editor, ProgramMender mender, List<String> known) {
  static final List<String> TYPES =
      List.of(
          "namespace",
          "class",
          "interface",
          "enum",
          "type",
          "typeParameter",
          "enumMember",
          "function",
          "method",
          "property",
          "parameter",
          "variable");
  static final List<String> MODIFIERS = List.of("declaration", "readonly");

  CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return editor.request(
        params.getTextDocument(), file -> tokens(file, 0, file.source().length()));
  }

  CompletableFuture<SemanticTokens> semanticTokensRange(SemanticTokensRangeParams params) {
    return editor.request(
        params.getTextDocument(),
        file ->
            tokens(
                file,
                Positions.offset(file.source(), params.getRange().getStart()),
                Positions.offset(file.source(), params.getRange().getEnd())));
  }

  private SemanticTokens tokens(OpenFile file, int start, int end) {
    List<Integer> data = new ArrayList<>();
    Position last = new Position(0, 0);
    for (NameIndex.Occurrence name :
        new NameIndex(mender.mend(file.workspace())).namesIn(file.source(), start, end)) {
      String type = type(name.kind());
      if (type != null && known.contains(type)) {
        Position at = Positions.range(name.span()).getStart();
        int lines = at.getLine() - last.getLine();
        data.addAll(
            List.of(
                lines,
                at.getCharacter() - (lines == 0 ? last.getCharacter() : 0),
                name.span().end() - name.span().start(),
                TYPES.indexOf(type),
                (name.declares() ? 1 : 0) | (name.kind() == NameKind.CONSTANT ? 2 : 0)));
        last = at;
      }
    }
    return new SemanticTokens(data);
  }

  private static @Nullable String type(NameKind kind) {
    return switch (kind) {
      case MODULE, EXPORT_SET -> "namespace";
      case CLASS -> "class";
      case TRAIT -> "interface";
      case DATATYPE -> "enum";
      case TYPE -> "type";
      case TYPE_PARAMETER -> "typeParameter";
      case CONSTRUCTOR -> "enumMember";
      case FUNCTION -> "function";
      case METHOD, CLASS_CONSTRUCTOR -> "method";
      case FIELD -> "property";
      case PARAMETER -> "parameter";
      case VARIABLE, CONSTANT -> "variable";
      case LABEL, KEYWORD -> null;
    };
  }
}
