package dtac.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dtac.front.resolve.model.VisibleName;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SemanticModelTest {
  private static final String PROGRAM =
      """
      module Lib {
        export provides Shown reveals Box
        datatype Box = Box(item: int)
        lemma Shown(b: Box) {}
        lemma Hidden() {}
      }
      module Client {
        import opened Lib
        method M(box: Box) {
          var early := box.item;
          if early > 0 { var inner := [early]; /*in*/ }
          /*out*/
          Shown(box);
          var late := 2.5;
        }
      }
      """;

  private static Workspace open(String text) {
    return Workspace.of("test.dfy", text, Options.DEFAULT);
  }

  private static int at(Workspace workspace, String text) {
    return workspace.source().text().lastIndexOf(text);
  }

  private static Binding meaning(Workspace workspace, String text) {
    return workspace.model().declarationOf(workspace.source(), at(workspace, text));
  }

  private static List<String> scope(Workspace workspace, String text) {
    return workspace.model().scopeAt(workspace.source(), at(workspace, text) + 1).stream()
        .map(VisibleName::name)
        .toList();
  }

  private static String type(Workspace workspace, String text) {
    return String.valueOf(workspace.model().typeOf(workspace.source(), at(workspace, text)));
  }

  private static List<Integer> uses(Workspace workspace, String text) {
    return workspace.model().usesOf(meaning(workspace, text)).stream().map(Span::line).toList();
  }

  /** An error of the rules, of a body, of a signature and of an import. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "ghost const g := 1 const c := g",
        "const c: int := true",
        "function F(x: Missing): Missing",
        "import Missing"
      })
  void itAnswersWhateverErrorTheProgramHas(String error) {
    Workspace workspace = open(PROGRAM + error);
    assertEquals(error.isEmpty(), workspace.isResolved());
    assertEquals(new Id("Lib", "", "Shown"), meaning(workspace, "Shown").id());
    assertEquals(3, meaning(workspace, "item").declaration().line());
    assertEquals("seq<int>", type(workspace, "inner"));
    assertEquals("real", type(workspace, "2.5"));
    assertEquals(List.of(2, 4, 13), uses(workspace, "Shown"));
    assertEquals(List.of(10, 11, 11), uses(workspace, "early"));
    assertEquals(List.of(1, 8), uses(workspace, "Lib"));
  }

  @Test
  void aScopeHasWhatIsDeclaredBeforeAndWhatImportsShow() {
    Workspace workspace = open(PROGRAM);
    assertEquals(
        List.of("inner", "early", "box", "Box", "Lib", "M", "Shown", "Box"),
        scope(workspace, "/*in*/"));
    assertEquals(List.of("early", "box"), scope(workspace, "/*out*/").subList(0, 2));
  }

  @Test
  void anErrorHidesOnlyItsOwnStatement() {
    Workspace workspace = open(PROGRAM.replace("/*out*/", "print missing;"));
    assertNull(meaning(workspace, "missing"));
    assertEquals(4, meaning(workspace, "Shown").declaration().line());
    assertEquals("int", type(workspace, "early]"));
    assertEquals("real", type(workspace, "late"));
  }

  @Test
  void aSyntaxErrorLeavesTheMeaningsOfTheLastTextThatParsed() {
    Workspace broken =
        open(PROGRAM)
            .withText("\n" + PROGRAM)
            .withText("\n" + PROGRAM.replace("/*out*/", "assert (\n"));
    assertFalse(broken.isParsed());
    assertEquals(5, meaning(broken, "Shown").declaration().line());
    assertEquals(List.of(3, 5, 15), uses(broken, "Shown"));
  }
}
