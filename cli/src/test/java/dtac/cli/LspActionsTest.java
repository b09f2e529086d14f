package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The code actions and commands of the language server. */
@Timeout(120)
class LspActionsTest {
  private static final String COUNT =
      "method %s(n: nat) returns (i: int) ensures i == n {\n  i := 0;\n  while i < n { i := i + 1; }\n}\n";
  private static final String PRIVATE = "method {:private} M(x: int)\n{\n  assert x > 0;\n}\n";

  private @TempDir Path folder;

  @Test
  void putsTheStepThatClosesTheGoalFirst() throws Exception {
    try (Editor editor = new Editor()) {
      String uri =
          editor.open(folder.resolve("a.dfy"), "lemma Other() ensures false {}\n" + PRIVATE);
      List<CodeAction> actions = actions(editor, uri, 3).stream().map(Either::getRight).toList();
      assertEquals("assert-to-pre: x > 0 (closes the goal)", actions.get(0).getTitle());
      assertTrue(actions.get(0).getIsPreferred());
      assertEquals("Prove every member of this file", actions.get(actions.size() - 1).getTitle());
    }
  }

  @Test
  void givesPlainCommandsToAnEditorThatKnowsNoOthers() throws Exception {
    try (Editor editor =
        new Editor(params -> params.getCapabilities().getTextDocument().setCodeAction(null))) {
      String uri = editor.open(folder.resolve("a.dfy"), PRIVATE);
      List<Either<Command, CodeAction>> actions = actions(editor, uri, 2);
      assertTrue(actions.stream().allMatch(Either::isLeft));
      assertEquals(true, run(editor, actions.get(0).getLeft()));
      assertTrue(editor.applied.take().getChanges().get(uri).toString().contains("requires x > 0"));
      editor.change(uri, 2, null, "");
      assertEquals(false, run(editor, actions.get(0).getLeft()));
      assertTrue(editor.applied.isEmpty());
    }
  }

  @Test
  void minimizesOneMemberAndLeavesTheOthers() throws Exception {
    try (Editor editor = new Editor()) {
      String hinted = "lemma %s(x: nat) ensures x + 1 > 0 {\n  assert x >= 0;\n}\n";
      String uri =
          editor.open(folder.resolve("a.dfy"), hinted.formatted("A") + hinted.formatted("B"));
      assertEquals(List.of(), actions(editor, uri, 4));
      assertEquals(true, run(editor, actions(editor, uri, 3).get(0).getRight().getCommand()));
      assertEquals(List.of(4), lines(editor.applied.take(), uri));
      assertEquals(true, run(editor, new Command("", "dtac.minimizeFile", List.of(uri))));
      assertEquals(List.of(1, 4), lines(editor.applied.take(), uri));
    }
  }

  @Test
  void provesWhatItCanOfAFileAndNamesTheRest() throws Exception {
    try (Editor editor = new Editor()) {
      String uri =
          editor.open(
              folder.resolve("a.dfy"),
              COUNT.formatted("A")
                  + "lemma Wrong(x: int) ensures x > 0 {}\n"
                  + COUNT.formatted("B"));
      assertEquals(true, run(editor, new Command("", "dtac.proveFile", List.of(uri))));
      assertEquals(List.of(2, 7), lines(editor.applied.take(), uri));
      assertEquals("No proof was found for Wrong", editor.messages.take().getMessage());
      assertEquals(
          List.of("A", "Wrong", "B"),
          editor.progress.stream()
              .map(each -> each.getValue().getLeft())
              .filter(WorkDoneProgressReport.class::isInstance)
              .map(each -> ((WorkDoneProgressReport) each).getMessage())
              .toList());
    }
  }

  @Test
  void editsACalleeInAnotherOpenFile() throws Exception {
    try (Editor editor = new Editor()) {
      Files.writeString(folder.resolve("dfyconfig.toml"), "");
      String one = "method One() returns (r: int)\n{\n  r := 1;\n}\n";
      String callee = editor.open(Files.writeString(folder.resolve("one.dfy"), one), one);
      editor.next(callee);
      String use = "method Use()\n{\n  var r := One();\n  assert r == 1;\n}\n";
      String uri = editor.open(folder.resolve("use.dfy"), use);
      editor.next(uri);
      assertTrue(
          actions(editor, uri, 3).stream()
              .map(each -> each.getRight().getEdit())
              .anyMatch(
                  edit ->
                      edit != null
                          && String.valueOf(edit.getChanges().get(callee))
                              .contains("ensures r == 1")));
    }
  }

  @Test
  void showsTheStatusesAsCodeLenses() throws Exception {
    try (Editor editor = new Editor()) {
      String uri =
          editor.open(
              folder.resolve("a.dfy"), "lemma L() ensures 1 < 2 {}\n" + COUNT.formatted("A"));
      List<? extends CodeLens> lenses =
          editor.texts().codeLens(new CodeLensParams(new TextDocumentIdentifier(uri))).get();
      assertEquals(
          List.of("Verified.", "Not verified: 1 open goal. Prove"),
          lenses.stream().map(each -> each.getCommand().getTitle()).toList());
      assertEquals(true, run(editor, lenses.get(1).getCommand()));
    }
  }

  private static List<Integer> lines(WorkspaceEdit edit, String uri) {
    return edit.getChanges().get(uri).stream()
        .map(each -> each.getRange().getStart().getLine())
        .toList();
  }

  private static Object run(Editor editor, Command command) throws Exception {
    return editor
        .server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams(command.getCommand(), command.getArguments()))
        .get();
  }

  private static List<Either<Command, CodeAction>> actions(Editor editor, String uri, int line)
      throws Exception {
    Position place = new Position(line, 0);
    return editor
        .texts()
        .codeAction(
            new CodeActionParams(
                new TextDocumentIdentifier(uri),
                new Range(place, place),
                new CodeActionContext(List.of())))
        .get();
  }
}
