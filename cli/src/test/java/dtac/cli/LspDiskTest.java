package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Diagnostics follow the disk, although the editor tells nothing of it. */
@Timeout(120)
class LspDiskTest {
  private static final String CLAIM = "lemma Claim() ensures K == 1 {}";

  private final Path folder;
  private final Editor editor;

  LspDiskTest(@TempDir Path folder) throws Exception {
    this.folder = folder;
    this.editor =
        new Editor(
            params ->
                params.setWorkspaceFolders(
                    List.of(new WorkspaceFolder(folder.toUri().toString(), "it"))));
  }

  @AfterEach
  void close() throws IOException {
    editor.close();
  }

  @Test
  void followsAnIncludeThatComesChangesAndGoes() throws Exception {
    String uri = editor.open(folder.resolve("src/a.dfy"), "include \"../far/k.dfy\"\n" + CLAIM);
    await(uri, "not found");
    Run.write(folder, "far/k.dfy", "const K := 1");
    await(uri, "");
    Run.write(folder, "far/k.dfy", "const K := 2");
    await(uri, "postcondition");
    Files.delete(folder.resolve("far/k.dfy"));
    await(uri, "not found");
  }

  @Test
  void followsTheFilesOfAProjectAndItsBase() throws Exception {
    Run.write(folder, "base.toml", "");
    Run.write(folder, "dfyconfig.toml", "base = 'base.toml'");
    String uri = editor.open(Files.writeString(folder.resolve("a.dfy"), CLAIM), CLAIM);
    await(uri, "K");
    Run.write(folder, "deep/k.dfy", "const K := 1");
    await(uri, "");
    Run.write(folder, "base.toml", "excludes = ['deep']");
    await(uri, "K");
    Run.write(folder, "base.toml", "colour = 1");
    await(uri, "unknown key");
    Run.write(folder, "base.toml", "");
    await(uri, "");
    Files.delete(folder.resolve("deep/k.dfy"));
    await(uri, "K");
  }

  @Test
  void movesAFileToTheNextProjectOutwardsWhenItsOwnExcludesIt() throws Exception {
    Run.write(folder, "k.dfy", "const K := 1");
    Run.write(folder, "inner/k.dfy", "const K := 2");
    String uri = editor.open(folder.resolve("inner/a.dfy"), CLAIM);
    await(uri, "K");
    Run.write(folder, "inner/dfyconfig.toml", "");
    await(uri, "postcondition");
    Run.write(folder, "dfyconfig.toml", "includes = ['k.dfy', 'inner/a.dfy']");
    Run.write(folder, "inner/a.dfy", CLAIM);
    Run.write(folder, "inner/dfyconfig.toml", "excludes = ['a.dfy']");
    await(uri, "");
  }

  @Test
  void followsALibraryProjectThatStopsVerifying() throws Exception {
    Run.write(folder, "lib/dfyconfig.toml", "");
    Run.write(folder, "lib/k.dfy", "module L { lemma P() ensures false {} }");
    Run.write(folder, "app/dfyconfig.toml", "[options]\nlibrary = ['../lib/dfyconfig.toml']");
    String uri = editor.open(folder.resolve("app/a.dfy"), "lemma M() { L.P(); }");
    await(uri, "does not verify");
    Run.write(folder, "lib/k.dfy", "module L { lemma P() {} }");
    await(uri, "");
    Run.write(folder, "lib/k.dfy", "module L { lemma P() { assert false; } }");
    await(uri, "does not verify");
  }

  @Test
  void countsANewBufferAmongTheFilesOfItsProject() throws Exception {
    Run.write(folder, "dfyconfig.toml", "includes = ['src/*.dfy']");
    Run.write(folder, "src/one.dfy", "const One := 1");
    Run.write(folder, "src/a.dfy", CLAIM);
    String uri = editor.open(folder.resolve("src/a.dfy"), CLAIM);
    await(uri, "K");
    open("git:/src/a.dfy?HEAD", CLAIM);
    open("untitled:Untitled-1", "const K := One");
    await(uri, "");
    editor
        .texts()
        .didClose(
            new DidCloseTextDocumentParams(new TextDocumentIdentifier("untitled:Untitled-1")));
    await(uri, "K");
  }

  @Test
  void asksAnEditorThatCanToTellOfFiles() throws Exception {
    WorkspaceClientCapabilities can = new WorkspaceClientCapabilities();
    can.setDidChangeWatchedFiles(new DidChangeWatchedFilesCapabilities(true));
    try (Editor telling = new Editor(params -> params.getCapabilities().setWorkspace(can))) {
      assertEquals("workspace/didChangeWatchedFiles", telling.registered.take().getMethod());
    }
    assertTrue(editor.registered.isEmpty());
  }

  private void open(String uri, String text) {
    editor
        .texts()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "dafny", 1, text)));
  }

  /** Until a diagnostic has these words, or for no words until there is none. */
  private void await(String uri, String words) throws InterruptedException {
    String all;
    do {
      all =
          editor.next(uri).getDiagnostics().stream()
              .map(each -> each.getMessage())
              .collect(Collectors.joining("\n"));
    } while (words.isEmpty() ? !all.isEmpty() : !all.contains(words));
  }
}
