package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.cli.lsp.show.CursorState;
import dtac.cli.lsp.show.MemberStatuses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The proof state, the statuses and the counterexamples that the language server shows. */
@Timeout(120)
class LspStateTest {
  private static final String SUM =
      """
      method Sum(n: nat) returns (s: int)
        requires n < 9
        ensures s >= 0
      {
        s := 0;
        var i := 0;

        while i < n
          invariant i <= n
        {
          assert i != 2;
          i := i + 1;
        }
      }
      """;

  private final Path file;
  private final Editor editor =
      new Editor(params -> params.setInitializationOptions(Map.of("memberStatus", true)));

  LspStateTest(@TempDir Path folder) throws Exception {
    file = folder.resolve("a.dfy");
  }

  @AfterEach
  void close() throws IOException {
    editor.close();
  }

  @Test
  void tellsWhatIsKnownWhereNoGoalIsOpen() throws Exception {
    String uri = checked(SUM);
    assertEquals(List.of("n < 9"), facts(uri, 4, 2));
    assertEquals(List.of("n < 9", "s == 0"), facts(uri, 4, 9));
    assertEquals(List.of("n < 9", "s == 0", "i == 0"), facts(uri, 6, 0));
    assertEquals(List.of("n < 9", "s == 0", "i <= n"), facts(uri, 7, 3));
    assertEquals(List.of("n < 9", "s == 0", "i <= n", "i < n", "i != 2"), facts(uri, 11, 4));
    assertTrue(facts(uri, 13, 0).contains("i <= n") && !facts(uri, 13, 0).contains("i == 0"));
    assertEquals(
        "```dafny\nvariables: n: nat, s: int\nknown:\n  n < 9  // precondition, line 2\n  s == 0  // assignment, line 5\n```",
        editor.hover(uri, 5, 3));
    assertNull(state(uri, 14, 0).member());
  }

  @Test
  void followsAnEditAboveTheCursor() throws Exception {
    String uri = checked("lemma L() {}\n" + SUM);
    editor.change(uri, 2, new Range(new Position(0, 11), new Position(0, 11)), "\n\n");
    editor.next(uri);
    assertEquals(
        new CursorState.Known("s == 0", "assignment, line 8"),
        state(uri, 8, 2).context().facts().get(1));
    assertTrue(editor.hover(uri, 3, 8).endsWith("Not verified: 1 open goal."));
  }

  @Test
  void showsAGoalWithItsCounterexampleAfterItsDiagnostic() throws Exception {
    String uri = editor.open(file, SUM);
    assertEquals("assertion might not hold", editor.next(uri).getDiagnostics().get(0).getMessage());
    assertEquals(
        "assertion might not hold\nCounterexample: n = 3, where i = 2",
        editor.published.take().getDiagnostics().get(0).getMessage());
    InlayHint hint = hints(uri).get(0);
    assertEquals("fails on n = 3, where i = 2", hint.getLabel().getLeft());
    assertEquals(new Position(10, 18), hint.getPosition());
    CursorState.OpenGoal goal = state(uri, 10, 0).goals().get(0);
    assertEquals("i != 2", goal.toProve());
    assertEquals("n = 3, where i = 2", goal.counterexample());
    assertTrue(
        editor.hover(uri, 10, 5).endsWith("to prove: i != 2\nfails on: n = 3, where i = 2\n```"));
  }

  @Test
  void showsNoValuesForAGoalThatOnlyLacksAHint() throws Exception {
    String uri =
        editor.open(
            file,
            SUM.replace("invariant i <= n", "")
                .replace("i != 2", "s == 0")
                .replace("s >= 0", "s == n")
                .replace("  }\n}", "  }\n  s := i;\n}"));
    assertEquals(1, editor.next(uri).getDiagnostics().size());
    assertEquals(List.of(), hints(uri));
  }

  @Test
  void keepsTextInsideItsCodeBlock() throws Exception {
    String uri = checked("lemma L(s: string) requires s == @\"\n```\n<b>\" {}");
    assertTrue(editor.hover(uri, 0, 6).startsWith("``````dafny\n"), editor.hover(uri, 0, 6));
  }

  @Test
  void givesEachMemberAStatus() throws Exception {
    String text =
        """
        abstract module A { lemma Good() {} datatype D = D }
        module B refines A {}
        lemma Bad() ensures false {}
        lemma {:axiom} Taken() ensures false
        lemma {:verify false} Skipped() ensures false {}
        const k := 1 / 0
        """;
    String uri = checked(text);
    assertEquals(
        "0 A.Good verified, 2 Bad failed, 3 Taken notJudged, 4 Skipped notJudged, 5 k failed",
        settled(1));
    editor.change(uri, 2, null, "lemma Good() {}\nlemma L(x: Missing) {}");
    assertEquals("0 Good notJudged, 1 L notJudged", settled(2));
  }

  @Test
  void marksOnlyTheSlowMemberAsRunning() throws Exception {
    String uri = checked("lemma Good() {}\n");
    editor.change(
        uri,
        2,
        null,
        "lemma Good() {}\nlemma Cubes(x: int, y: int, z: int) requires x > 0 && y > 0 && z > 0 ensures x * x * x + y * y * y != z * z * z {}");
    String marks = "";
    while (!marks.matches("0 Good verified, 1 .*")) {
      marks = marks(editor.statuses.take());
    }
    assertEquals("0 Good verified, 1 Cubes running", marks);
  }

  private String settled(int version) throws InterruptedException {
    while (true) {
      MemberStatuses next = editor.statuses.take();
      if (next.version() == version && !marks(next).contains("running")) {
        return marks(next);
      }
    }
  }

  private static String marks(MemberStatuses statuses) {
    return statuses.members().stream()
        .map(each -> each.position().getLine() + " " + each.name() + " " + each.status())
        .collect(Collectors.joining(", "));
  }

  private String checked(String text) throws InterruptedException {
    String uri = editor.open(file, text);
    editor.next(uri);
    return uri;
  }

  private List<InlayHint> hints(String uri) throws Exception {
    return editor
        .texts()
        .inlayHint(
            new InlayHintParams(
                new TextDocumentIdentifier(uri),
                new Range(new Position(0, 0), new Position(99, 0))))
        .get();
  }

  private List<String> facts(String uri, int line, int column) throws Exception {
    return state(uri, line, column).context().facts().stream()
        .map(CursorState.Known::text)
        .toList();
  }

  private CursorState state(String uri, int line, int column) throws Exception {
    return editor
        .server
        .proofState(
            new TextDocumentPositionParams(
                new TextDocumentIdentifier(uri), new Position(line, column)))
        .get();
  }
}
