package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ParameterInformationCapabilities;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpCapabilities;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformationCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LspNamesTest {
  private static final String BASE = "module Base {\n  function Twice(n: int): int { 2 * n }\n}\n";
  private static final String USER =
      "module User {\n  import Base\n  const four := Base.Twice(2)\n}\n";

  @TempDir private Path folder;

  /** One that takes the later forms of the protocol. */
  private static Editor modern() throws Exception {
    return new Editor(
        params -> {
          TextDocumentClientCapabilities text = params.getCapabilities().getTextDocument();
          text.setDocumentSymbol(new DocumentSymbolCapabilities(null, false, true));
          SignatureInformationCapabilities signatures = new SignatureInformationCapabilities();
          signatures.setParameterInformation(new ParameterInformationCapabilities(true));
          text.setSignatureHelp(new SignatureHelpCapabilities(signatures, false));
          WorkspaceEditCapabilities edits = new WorkspaceEditCapabilities();
          edits.setDocumentChanges(true);
          params.getCapabilities().setWorkspace(new WorkspaceClientCapabilities());
          params.getCapabilities().getWorkspace().setWorkspaceEdit(edits);
        });
  }

  private TextDocumentIdentifier open(Editor editor, String name, String text) throws IOException {
    return new TextDocumentIdentifier(
        editor.open(Files.writeString(folder.resolve(name), text), text));
  }

  private TextDocumentIdentifier openProject(Editor editor) throws IOException {
    Files.writeString(folder.resolve("dfyconfig.toml"), "");
    Files.writeString(folder.resolve("user.dfy"), USER);
    return open(editor, "base.dfy", BASE);
  }

  private static String at(String uri, Range range) {
    return uri.substring(uri.lastIndexOf('/') + 1)
        + ":"
        + range.getStart().getLine()
        + ":"
        + range.getStart().getCharacter();
  }

  private static String refusal(CompletableFuture<?> answer) {
    return assertThrows(ExecutionException.class, answer::get).getCause().getMessage();
  }

  @Test
  void referencesAndRenameReachAFileOfTheProjectThatIsNotOpen() throws Exception {
    try (Editor editor = modern()) {
      TextDocumentIdentifier base = openProject(editor);
      Position twice = new Position(1, 12);
      assertEquals(
          List.of("user.dfy:2:21"),
          editor
              .texts()
              .references(new ReferenceParams(base, twice, new ReferenceContext(false)))
              .get()
              .stream()
              .map(each -> at(each.getUri(), each.getRange()))
              .toList());
      assertEquals(
          new Range(new Position(1, 11), new Position(1, 16)),
          editor.texts().prepareRename(new PrepareRenameParams(base, twice)).get().getFirst());
      assertEquals(
          List.of("base.dfy:1:11 1", "user.dfy:2:21 null"),
          editor
              .texts()
              .rename(new RenameParams(base, twice, "Double"))
              .get()
              .getDocumentChanges()
              .stream()
              .map(each -> each.getLeft())
              .map(
                  each ->
                      at(each.getTextDocument().getUri(), each.getEdits().get(0).getRange())
                          + " "
                          + each.getTextDocument().getVersion())
              .toList());
      assertEquals(
          "Cannot rename: 'var' is a keyword",
          refusal(editor.texts().rename(new RenameParams(base, twice, "var"))));
    }
  }

  @Test
  void withoutAProjectRenameReachesTheOpenFilesThatIncludeTheDeclaration() throws Exception {
    try (Editor editor = new Editor()) {
      TextDocumentIdentifier base = open(editor, "base.dfy", BASE);
      TextDocumentIdentifier user = open(editor, "user.dfy", "include \"base.dfy\"\n" + USER);
      Map<String, List<TextEdit>> changes =
          editor
              .texts()
              .rename(new RenameParams(base, new Position(0, 8), "Core"))
              .get()
              .getChanges();
      assertEquals(1, changes.get(base.getUri()).size());
      assertEquals(2, changes.get(user.getUri()).size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lib", "lib/base.dfy", "lib/dfyconfig.toml"})
  void whatALibraryDeclaresKeepsItsName(String library) throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("lib")).resolve("base.dfy"), BASE);
    Files.writeString(folder.resolve("lib/dfyconfig.toml"), "");
    Files.writeString(
        folder.resolve("dfyconfig.toml"),
        "includes = ['user.dfy']\n[options]\nlibrary = ['" + library + "']");
    try (Editor editor = new Editor()) {
      TextDocumentIdentifier user = open(editor, "user.dfy", USER);
      assertEquals(
          "Cannot rename: 'Twice' belongs to the library base.dfy",
          refusal(
              editor.texts().prepareRename(new PrepareRenameParams(user, new Position(2, 22)))));
      assertEquals(
          1,
          editor
              .texts()
              .rename(new RenameParams(user, new Position(2, 9), "vier"))
              .get()
              .getChanges()
              .size());
    }
  }

  @Test
  void completionAndSignatureHelpFollowTheTyping() throws Exception {
    try (Editor editor = modern()) {
      openProject(editor);
      TextDocumentIdentifier user = open(editor, "user.dfy", USER);
      editor.next(user.getUri());
      editor.change(user.getUri(), 2, new Range(new Position(2, 21), new Position(2, 29)), "");
      assertEquals(
          List.of("Twice Function Twice(n: int): int"),
          editor
              .texts()
              .completion(new CompletionParams(user, new Position(2, 21)))
              .get()
              .getLeft()
              .stream()
              .map(each -> each.getLabel() + " " + each.getKind() + " " + each.getDetail())
              .toList());
      editor.change(
          user.getUri(), 3, new Range(new Position(2, 21), new Position(2, 21)), "Twice(");
      SignatureHelp help =
          editor.texts().signatureHelp(new SignatureHelpParams(user, new Position(2, 27))).get();
      assertEquals(
          6, help.getSignatures().get(0).getParameters().get(0).getLabel().getRight().getFirst());
    }
  }

  @Test
  void aFileThatHasNeverParsedIsCompletedAtEachKey() throws Exception {
    try (Editor editor = new Editor()) {
      openProject(editor);
      TextDocumentIdentifier file =
          open(editor, "new.dfy", "module New {\n  import Base\n  lemma L(x': int) { assert Base.");
      assertEquals(
          "Twice",
          editor
              .texts()
              .completion(new CompletionParams(file, new Position(2, 33)))
              .get()
              .getLeft()
              .get(0)
              .getLabel());
      editor.change(
          file.getUri(), 2, new Range(new Position(2, 33), new Position(2, 33)), "Twice(x'");
      assertEquals(
          new TextEdit(new Range(new Position(2, 39), new Position(2, 41)), "x'"),
          editor
              .texts()
              .completion(new CompletionParams(file, new Position(2, 41)))
              .get()
              .getLeft()
              .get(0)
              .getTextEdit()
              .getLeft());
      assertEquals(
          "n: int",
          editor
              .texts()
              .signatureHelp(new SignatureHelpParams(file, new Position(2, 41)))
              .get()
              .getSignatures()
              .get(0)
              .getParameters()
              .get(0)
              .getLabel()
              .getLeft());
    }
  }

  @Test
  @SuppressWarnings("deprecation") // The form for an editor that takes no tree.
  void theOutlineSurvivesErrorsAndIsATreeOnlyForAnEditorThatTakesOne() throws Exception {
    String text =
        "module A {\n  class C {\n    var f: int\n    method M() { if f >\n    constructor() {}\n  }\n}\nconst k := 1";
    try (Editor editor = modern()) {
      List<DocumentSymbol> tree =
          editor
              .texts()
              .documentSymbol(new DocumentSymbolParams(open(editor, "a.dfy", text)))
              .get()
              .stream()
              .map(each -> each.getRight())
              .toList();
      assertEquals(new Position(7, 6), tree.get(1).getSelectionRange().getStart());
      assertEquals(
          List.of("f", "M", "constructor"),
          tree.get(0).getChildren().get(0).getChildren().stream()
              .map(DocumentSymbol::getName)
              .toList());
    }
    try (Editor editor = new Editor()) {
      assertEquals(
          List.of("A", "C", "f", "M", "constructor", "k"),
          editor
              .texts()
              .documentSymbol(new DocumentSymbolParams(open(editor, "a.dfy", text)))
              .get()
              .stream()
              .map(each -> each.getLeft().getName())
              .toList());
    }
  }

  @Test
  @SuppressWarnings("deprecation") // The form that every editor takes.
  void symbolsAreFoundBySomeOfTheirLetters() throws Exception {
    try (Editor editor = new Editor()) {
      openProject(editor);
      Files.writeString(
          Files.createDirectory(folder.resolve("wrong")).resolve("dfyconfig.toml"),
          "[options]\nlibrary = ['none.doo']");
      open(editor, "wrong/a.dfy", "");
      // The two forms look alike on the wire.
      assertEquals(
          List.of("User.four"),
          editor
              .server
              .getWorkspaceService()
              .symbol(new WorkspaceSymbolParams("FUR"))
              .get()
              .map(
                  left ->
                      left.stream()
                          .map(each -> each.getContainerName() + "." + each.getName())
                          .toList(),
                  right ->
                      right.stream()
                          .map(each -> each.getContainerName() + "." + each.getName())
                          .toList()));
    }
  }

  @Test
  void tokensAndHighlightsGoOnAfterASyntaxError() throws Exception {
    try (Editor editor = new Editor()) {
      TextDocumentIdentifier file =
          open(editor, "a.dfy", "method M(p: int) {\n  var v := p +;\n  print v, p;\n}");
      int method = 8;
      int parameter = 10;
      int variable = 11;
      assertEquals(
          List.of(
              0, 7, 1, method, 1, 0, 2, 1, parameter, 1, 1, 6, 1, variable, 1, 0, 5, 1, parameter,
              0, 1, 8, 1, variable, 0, 0, 3, 1, parameter, 0),
          editor.texts().semanticTokensFull(new SemanticTokensParams(file)).get().getData());
      assertEquals(
          List.of(2, 8, 1, variable, 0),
          editor
              .texts()
              .semanticTokensRange(
                  new SemanticTokensRangeParams(
                      file, new Range(new Position(2, 0), new Position(2, 10))))
              .get()
              .getData());
      assertEquals(
          List.of(":1:6", ":2:8"),
          editor
              .texts()
              .documentHighlight(new DocumentHighlightParams(file, new Position(2, 8)))
              .get()
              .stream()
              .map(each -> at("", each.getRange()))
              .toList());
    }
  }
}
