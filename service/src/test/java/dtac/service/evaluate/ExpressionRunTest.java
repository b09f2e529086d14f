package dtac.service.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.Project;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import dtac.service.plan.Request;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionRunTest {
  private static final String PROGRAM =
      """
      module M {
        function Half(n: int): int requires n % 2 == 0 { n / 2 }
        function Open(): int
        module N { const c := 7 }
      }
      module Later { function Share(n: int): int { 10 / n } }
      """;

  @AutoClose private final Service service = new Service();
  @TempDir private Path folder;

  private Evaluated evaluate(String program, String module, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a.dfy"), program);
    Project project = service.open(Request.of(file.toString()), new Control());
    Evaluated result =
        project.evaluate(
            new Span(new Source("<line>", "> " + text), 2, 2 + text.length(), 2),
            module,
            new Control());
    assertEquals(program, project.workspace().source().text());
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "# M.Half(8) + 1 # 5",
        "M # Half(8) // why # 4",
        "M.N # [c, c] # [7, 7]",
        "# set x | 0 <= x < 3 :: x * x # {0, 1, 4}"
      })
  void itGivesTheValue(String module, String text, String value) throws IOException {
    assertEquals(
        value, assertInstanceOf(Evaluated.Known.class, evaluate(PROGRAM, module, text)).value());
  }

  @Test
  void theOnlyModuleIsTheUsualScope() throws IOException {
    assertEquals(
        new Evaluated.Known("2", "int", null),
        evaluate("module A { function F(): int { 2 } }", null, "F()"));
  }

  @Test
  void whatHasNoKnownValueIsUnknown() throws IOException {
    assertEquals(
        new Evaluated.Unknown("the function Open, which has no body"),
        evaluate(PROGRAM, "M", "Open()"));
  }

  @Test
  void aFailedCheckHasItsPlaceInTheLineOrInTheProgram() throws IOException {
    Message call = ((Evaluated.Failed) evaluate(PROGRAM, "M", "1 + Half(3)")).check();
    assertEquals("function-precondition Half(3)", call.kind() + " " + call.span().text());
    assertEquals("n % 2 == 0", call.related().get(0).span().text());
    String program = "module A { import B }\nmodule B { function F(n: int): int { 10 / n } }";
    Span division = ((Evaluated.Failed) evaluate(program, "A", "B.F(0)")).check().span();
    assertEquals("2: 10 / n", division.line() + ": " + division.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "1 + foo # <line>(1,6): unresolved identifier: foo",
        "1 + # <line>(1,5): expected an expression but found the end of the expression",
        "[] # <line>(1,2): the type of this expression is underspecified",
        "1; var z := 2 # <line>(1,2): this is not one expression",
        "1; } lemma L() { var z := 2 # <line>(1,2): this is not one expression"
      })
  void anErrorIsInTheLine(String text, String headline) {
    assertEquals(
        headline, assertThrows(Rejection.class, () -> evaluate(PROGRAM, null, text)).getMessage());
  }

  @Test
  void anUnknownModuleIsRefused() {
    assertThrows(InputException.class, () -> evaluate(PROGRAM, "Nowhere", "1"));
  }
}
