package dtac.tactics.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class LibraryTest {
  private static Library load(String text) {
    return Library.standard().with(new Source("my.dtac", text));
  }

  private static void error(String start, String text) {
    String message =
        String.valueOf(assertThrows(TacticException.class, () -> load(text)).getMessage());
    assertTrue(message.startsWith(start), message);
  }

  @Test
  void theCommentAboveADefinitionIsItsHelp() {
    Library library =
        load("// A file.\n\n// Does one thing.\n// And 😀 more.\nt(a, rest...) := assert-I(a)\n");
    Definition definition = Objects.requireNonNull(library.find("t")).definition();
    assertEquals("Does one thing.\nAnd 😀 more.", definition.help());
    assertEquals("Does one thing.", definition.summary());
    assertEquals("t(a, rest...)", definition.signature());
    assertEquals("t(a, rest...) := assert-I(a)", definition.span().text());
  }

  @Test
  void aFileImportsEachOtherOnceAndFromItsOwnFolder() {
    Map<String, String> files =
        Map.of(
            "lib/a.dtac",
            "import \"b.dtac\"\nimport \"../main.dtac\"\n// Twice.\na := b; b",
            "lib/b.dtac",
            "b := assert-E");
    List<String> read = new ArrayList<>();
    Library library =
        Library.standard()
            .with(
                new Source(
                    "main.dtac",
                    "// Why.\nimport \"lib/a.dtac\"\nimport \"lib/b.dtac\"\nmain := a; b"),
                path -> {
                  read.add(path);
                  return new Source(path, files.get(path.replace('\\', '/')));
                });
    assertEquals(2, read.size());
    assertEquals("Twice.", library.find("a").definition().help());
    assertEquals("main", library.last().name());
    error("my.dtac(2,0): no file can be read here", "\nimport \"gone.dtac\"");
  }

  @Test
  void errorsHaveTheirLineAndColumn() {
    error("my.dtac(2,2): no tactic is called asert-E; did you mean assert-E?", "a :=\n  asert-E");
    error("my.dtac(1,5): wrong number of arguments for assert-I(P)", "a := assert-I");
    error("my.dtac(2,0): a is defined twice", "a := done\na := done");
    error("my.dtac(1,12): unexpected ')'", "a := or(done)");
    error("my.dtac(2,15): ", "a := match\n {{ assert 1 + ; }}");
    error(
        "my.dtac(1,19): no kind of goal is called nul-target; did you mean null-target?",
        "a := when ?error = nul-target then done");
    error("my.dtac(1,10): a position is", "a := done[left(@x)]");
    error("my.dtac(1,14): no function is called #conjunct;", "a := assert-I(#conjunct(x))");
    error("my.dtac(1,26): unexpected end of input", "a := match {{ assert ?P; }");
    error("my.dtac(1,14): an argument is missing", "a := assert-I(x,)");
  }

  @Test
  void aScriptHasOneStepALine() {
    List<Step> steps =
        Library.standard()
            .script(
                new Source(
                    "s", "// why\r\n\r\n  assert-E; done \r\nassert-I(exists a, b :: a < b)"));
    assertEquals(
        List.of("assert-E; done", "assert-I(exists a, b :: a < b)"),
        steps.stream().map(Step::text).toList());
    TacticException error =
        assertThrows(
            TacticException.class,
            () -> Library.standard().script(new Source("s", "done\n done;\ndone")));
    assertEquals("s(2,6): unexpected end of input; expected a tactic", error.getMessage());
  }

  @Test
  void aReplacedDefinitionStaysForTheLibrary() {
    Library library = load("assert-E := done");
    assertSame(library, Objects.requireNonNull(library.find("assert-E")).home());
    assertTrue(
        Library.isStandard(library.find("assert-to-pre").home().find("assert-E").definition()));
  }

  @Test
  void aStepOfSeveralLinesIsTheSameWithWindowsLineEnds() {
    String step = "({{ }} ==> {{\n  assert true;\n}})[at(4, 1)]";
    Source script = new Source("s", (step + "\n").replace("\n", "\r\n"));
    assertEquals(step, Library.standard().script(script).get(0).text());
  }
}
