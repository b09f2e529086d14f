package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressKind;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LspTest {
  private static final String COUNT =
      "method Count(n: nat) returns (i: int)\n  ensures i == n\n{\n  i := 0;\n  while i < n\n  {\n    i := i + 1;\n  }\n}\n";
  private static final String HARD =
      "lemma Cubes(x: int, y: int, z: int)\n  requires x > 0 && y > 0 && z > 0\n  ensures x * x * x + y * y * y != z * z * z\n{}\n";

  private final Path folder;
  private final Editor editor = new Editor();

  LspTest(@TempDir Path folder) throws Exception {
    boolean hasAccents = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    this.folder = Files.createDirectory(folder.resolve(hasAccents ? "my café" : "my cafe"));
  }

  @AfterEach
  void close() throws IOException {
    editor.close();
  }

  @Test
  void followsUnsavedTextWithAstralCharactersAndCrlf() throws Exception {
    String uri = open("method M(x: int) {\r\n  /* é😀 */ assert x > 0;\r\n}\r\n");
    assertEquals(1, only(uri).getRange().getStart().getLine());
    editor.change(uri, 2, range(1, 19, 1, 20), "y");
    assertEquals(range(1, 19, 1, 20), only(uri).getRange());
    editor.change(uri, 3, range(1, 19, 1, 999), "x == x;");
    assertEquals(List.of(), diagnostics(uri));
    editor.change(uri, 4, null, "method {");
    assertEquals("syntax", diagnostics(uri).get(0).getCode().getLeft());
    editor.change(uri, 5, null, "lemma L() { assume false; }");
    assertEquals(DiagnosticSeverity.Warning, only(uri).getSeverity());
    editor.texts().didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri)));
    assertEquals(List.of(), diagnostics(uri));
  }

  @Test
  void dropsStaleWork() throws Exception {
    String uri = open(HARD);
    assertEquals("pending", editor.published.take().getDiagnostics().get(0).getCode().getLeft());
    editor.change(uri, 2, null, HARD.replace("!= z * z * z", "!= 0 || true"));
    PublishDiagnosticsParams next = editor.next(uri);
    assertEquals(2, next.getVersion());
    assertEquals(List.of(), next.getDiagnostics());
  }

  @Test
  void endsABurstOfEditsWithTheLastVerdict() throws Exception {
    String uri = open(COUNT);
    for (int version = 2; version <= 40; version++) {
      editor.change(uri, version, null, "lemma L() { assert " + version + " < 40; }");
    }
    PublishDiagnosticsParams next = editor.next(uri);
    for (; next.getVersion() < 40; next = editor.next(uri)) {
      assertEquals(next.getVersion() == 1 ? 1 : 0, next.getDiagnostics().size());
    }
    assertTrue(next.getDiagnostics().get(0).getMessage().contains("assertion"), next.toString());
  }

  @Test
  void usesUnsavedIncludesAndShowsTheirErrorsOnTheInclude() throws Exception {
    Path library =
        Files.writeString(folder.resolve("lib.dfy"), "lemma P(x: int)\n  requires x > 0\n{}\n");
    String uri = open("\ninclude \"lib.dfy\"\nlemma L() { P(0); }\n");
    Location related = only(uri).getRelatedInformation().get(0).getLocation();
    assertEquals(new Location(library.toUri().toString(), range(1, 11, 1, 16)), related);
    assertEquals(
        List.of(new Location(related.getUri(), range(0, 6, 0, 7))), definition(uri, 2, 12));
    String other = editor.open(library, "lemma P(x: int) {}\n");
    assertEquals(List.of(), diagnostics(uri));
    editor.change(other, 2, null, "lemma P(x: Missing) {}\n");
    assertEquals(1, only(uri).getRange().getStart().getLine());
    editor.change(other, 3, null, "lemma P(x: int) {\n");
    assertEquals(1, only(uri).getRange().getStart().getLine());
    editor.texts().didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(other)));
    assertEquals(2, only(uri).getRange().getStart().getLine());
    Files.delete(library);
    editor.texts().didSave(new DidSaveTextDocumentParams(new TextDocumentIdentifier(uri)));
    assertTrue(only(uri).getMessage().contains("not found"));
  }

  @Test
  void readsTheProjectFile() throws Exception {
    Path project =
        Files.writeString(folder.resolve("dfyconfig.toml"), "[options]\nallow-axioms = true\n");
    Files.writeString(folder.resolve("other.dfy"), "lemma P() { assert false; }");
    Files.writeString(folder.resolve("a.dfy"), "");
    String uri = open("lemma L() { P(); assume false; }");
    assertEquals(List.of(), diagnostics(uri));
    Files.writeString(project, "colour = 1");
    editor.texts().didSave(new DidSaveTextDocumentParams(new TextDocumentIdentifier(uri)));
    assertTrue(only(uri).getMessage().contains("unknown key"));
  }

  @Test
  void offersTacticsWithSmallEdits() throws Exception {
    String uri = open("// 😀\r\nmethod {:private} M(x: int)\r\n{\r\n  assert x > 0;\r\n}\r\n");
    assertEquals(1, diagnostics(uri).size());
    assertEquals(List.of(), actions(uri, 0));
    CodeAction action =
        actions(uri, 3).stream()
            .filter(each -> each.getTitle().startsWith("assert-to-pre:"))
            .findFirst()
            .orElseThrow();
    assertTrue(
        action.getEdit().getChanges().get(uri).stream()
            .allMatch(edit -> edit.getRange().getStart().getLine() >= 2));
    assertEquals(List.of(), after(uri, action.getEdit()));
  }

  @Test
  void offersTacticsInAProjectWithTheNamesOfTheOpenFile() throws Exception {
    Files.writeString(folder.resolve("dfyconfig.toml"), "");
    Files.writeString(
        folder.resolve("other.dfy"),
        "module Util { predicate Small(x: int) { x < 9 } method Use(x: int) requires Small(x) { } }");
    Files.writeString(folder.resolve("a.dfy"), "");
    String uri =
        open("module A {\n  import U = Util\n  method M(n: int) {\n    U.Use(n);\n  }\n}\n");
    assertEquals(1, diagnostics(uri).size());
    CodeAction action =
        actions(uri, 3).stream()
            .filter(each -> each.getTitle().equals("pre-to-assert: U.Small(n)"))
            .findFirst()
            .orElseThrow();
    assertEquals(List.of(uri), List.copyOf(action.getEdit().getChanges().keySet()));
    assertEquals(
        "assertion might not hold",
        after(uri, action.getEdit()).get(0).getMessage().lines().findFirst().orElseThrow());
  }

  @Test
  void offersActionsOnTheClauseThatFails() throws Exception {
    String uri = open(COUNT);
    assertEquals(2, only(uri).getRange().getStart().getLine());
    assertTrue(
        actions(uri, 1).stream().anyMatch(each -> each.getTitle().startsWith("post-to-assert:")));
    assertEquals(actions(uri, 2), actions(uri, 1));
  }

  @Test
  void countsAByteOrderMarkAsAColumn() throws Exception {
    assertEquals(range(0, 13, 0, 26), only(open("\uFEFFlemma L() { assert false; }")).getRange());
  }

  @Test
  void declinesRequestsThatItDoesNotOffer() {
    FoldingRangeRequestParams params =
        new FoldingRangeRequestParams(new TextDocumentIdentifier(open("")));
    ExecutionException refusal =
        assertThrows(ExecutionException.class, () -> editor.texts().foldingRange(params).get());
    assertEquals(
        ResponseErrorCode.MethodNotFound.getValue(),
        assertInstanceOf(ResponseErrorException.class, refusal.getCause())
            .getResponseError()
            .getCode());
  }

  @Test
  void provesAMemberWithProgress() throws Exception {
    String uri = open(COUNT);
    List<CodeAction> actions = actions(uri, only(uri).getRange().getStart().getLine());
    Command command = actions.get(actions.size() - 1).getCommand();
    assertEquals(
        true,
        editor
            .server
            .getWorkspaceService()
            .executeCommand(new ExecuteCommandParams(command.getCommand(), command.getArguments()))
            .get());
    assertEquals(WorkDoneProgressKind.begin, editor.progress.take().getValue().getLeft().getKind());
    assertEquals(WorkDoneProgressKind.end, editor.progress.take().getValue().getLeft().getKind());
    assertEquals(List.of(), after(uri, editor.applied.take()));
  }

  @Test
  void givesUpAProofWhenCancelledOrEdited() throws Exception {
    String uri = open(HARD);
    ExecuteCommandParams prove =
        new ExecuteCommandParams("dtac.proveMember", List.of(uri, "Cubes"));
    Future<Object> cancelled = editor.server.getWorkspaceService().executeCommand(prove);
    editor.server.cancelProgress(
        new WorkDoneProgressCancelParams(editor.progress.take().getToken()));
    assertEquals(false, cancelled.get());
    Future<Object> overtaken = editor.server.getWorkspaceService().executeCommand(prove);
    editor.change(uri, 2, null, "");
    assertEquals(false, overtaken.get());
    assertTrue(editor.messages.take().getMessage().contains("the text has changed"));
    assertTrue(editor.applied.isEmpty());
  }

  @Test
  void navigates() throws Exception {
    String uri =
        open(
            """
        module A { datatype T = Leaf | Node(next: T) }
        module B { datatype T = Leaf class C { var f: int constructor() {} } }
        function F(t: A.T): nat
          requires t.Node?
        { match t case Node(rest) => 1 }
        method M(c: B.C) {
          var y := B.Leaf;
          assert y == y && c.f == F(A.Node(A.Leaf));
        }
        """);
    assertEquals(1, diagnostics(uri).size());
    int[][] jumps = {
      {2, 14, 0, 7},
      {2, 16, 0, 20},
      {3, 11, 2, 11},
      {3, 14, 0, 31},
      {4, 16, 0, 31},
      {5, 14, 1, 35},
      {6, 14, 1, 24},
      {7, 9, 6, 6},
      {7, 21, 1, 43},
      {7, 26, 2, 9}
    };
    for (int[] jump : jumps) {
      assertEquals(
          List.of(new Position(jump[2], jump[3])),
          definition(uri, jump[0], jump[1]).stream()
              .map(place -> place.getRange().getStart())
              .toList(),
          Arrays.toString(jump));
    }
    assertEquals(
        "```dafny\nfunction F(t: A.T): nat\n  requires t.Node?\n```\n\nVerified.",
        editor.hover(uri, 2, 9));
    assertTrue(
        editor
            .hover(uri, 7, 26)
            .startsWith(editor.hover(uri, 2, 9) + "\n\n```dafny\n// assertion"));
    assertEquals("```dafny\ny: T\n```", editor.hover(uri, 6, 6));
    assertTrue(editor.hover(uri, 5, 7).endsWith("1 open goal."));
  }

  @Test
  void exitsCleanlyAfterShutdown() throws Exception {
    String uri = open("lemma L() {}");
    editor.server.shutdown().get();
    assertThrows(ExecutionException.class, () -> editor.hover(uri, 0, 6));
    editor.server.exit();
    assertEquals(0, editor.exitCode.get());
  }

  @Test
  void failsOnExitWithoutShutdown() throws Exception {
    editor.server.exit();
    assertEquals(1, editor.exitCode.get());
  }

  private String open(String text) {
    return editor.open(folder.resolve("a.dfy"), text);
  }

  private List<Diagnostic> diagnostics(String uri) throws InterruptedException {
    return editor.next(uri).getDiagnostics();
  }

  private Diagnostic only(String uri) throws InterruptedException {
    List<Diagnostic> all = diagnostics(uri);
    assertEquals(1, all.size(), all.toString());
    return all.get(0);
  }

  private List<Diagnostic> after(String uri, WorkspaceEdit edit) throws InterruptedException {
    List<TextDocumentContentChangeEvent> changes = new ArrayList<>();
    edit.getChanges()
        .get(uri)
        .forEach(
            each ->
                changes.add(
                    0, new TextDocumentContentChangeEvent(each.getRange(), each.getNewText())));
    editor
        .texts()
        .didChange(
            new DidChangeTextDocumentParams(new VersionedTextDocumentIdentifier(uri, 2), changes));
    return diagnostics(uri);
  }

  private List<CodeAction> actions(String uri, int line) throws Exception {
    CodeActionParams params =
        new CodeActionParams(
            new TextDocumentIdentifier(uri),
            range(line, 0, line, 0),
            new CodeActionContext(List.of()));
    return editor.texts().codeAction(params).get().stream().map(each -> each.getRight()).toList();
  }

  private List<? extends Location> definition(String uri, int line, int column) throws Exception {
    return editor
        .texts()
        .definition(
            new DefinitionParams(new TextDocumentIdentifier(uri), new Position(line, column)))
        .get()
        .getLeft();
  }

  private static Range range(int line, int column, int lastLine, int end) {
    return new Range(new Position(line, column), new Position(lastLine, end));
  }

  @Test
  void usesTheProjectThatHasTheFileWithItsArchivesAndWarnings() throws Exception {
    DooFixtures.doo(folder.resolve("lib.doo"), "", "module Lib { const c := 1 }");
    Run.write(folder, "dfyconfig.toml", "excludes = ['gone']\n[options]\nlibrary = ['lib.doo']");
    Run.write(folder, "src/dfyconfig.toml", "includes = ['other.dfy']");
    String uri = editor.open(folder.resolve("src/new.dfy"), "lemma L() ensures Lib.c == 1 {}");
    assertEquals(
        List.of(folder.resolve("dfyconfig.toml") + "(1,0): the pattern 'gone' excludes nothing"),
        editor.next(uri).getDiagnostics().stream().map(Diagnostic::getMessage).toList());
  }

  @Test
  void theOpenFilesOfAProjectSeeEachOthersUnsavedTexts() throws Exception {
    Files.writeString(folder.resolve("dfyconfig.toml"), "");
    String claim = "lemma Claim() ensures K == 1 {}";
    Files.writeString(folder.resolve("closed.dfy"), "lemma Unchecked() ensures false {}");
    Path base = Files.writeString(folder.resolve("base.dfy"), "const K := 1");
    String user = editor.open(Files.writeString(folder.resolve("user.dfy"), claim), claim);
    assertEquals(List.of(), editor.next(user).getDiagnostics());
    String changed = editor.open(base, "const K := 2");
    assertEquals(
        List.of("postcondition"),
        editor.next(user).getDiagnostics().stream().map(each -> each.getCode().getLeft()).toList());
    editor.change(changed, 2, null, "const K := 1");
    assertEquals(List.of(), editor.next(user).getDiagnostics());
  }
}
