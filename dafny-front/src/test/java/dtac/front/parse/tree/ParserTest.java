package dtac.front.parse.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.print.Printer;
import dtac.front.source.Source;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Fingerprint;
import dtac.front.syntax.SourceFile;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParserTest {
  @Test
  void aBlockMayFollowTypeArgumentsInATypeTest() {
    String text = "method M(x: object) { if x is Pair<int, int> { } }";
    assertEquals(
        List.of(),
        Parser.parse(new Source("test.dfy", text), LanguageOptions.DEFAULT).diagnostics());
  }

  @Test
  void aRangeKeepsTheOffsetsOfTheWholeText() {
    String text = "// \uD83D\uDE00\nmethod A() { }\nmethod B() { assert true; }\nmethod C(";
    Parser parser = Trees.parser(text).range(text.indexOf("method B"), text.indexOf("method C"));
    Decl.Method method = assertInstanceOf(Decl.Method.class, Trees.tree(parser.declaration()));
    assertEquals("method B() { assert true; }", method.span().text());
    assertEquals("t.dfy(3,7)", method.span().toString());
  }

  @Test
  void spansCoverWhatTacticsSplice() {
    Decl method =
        Trees.file("ghost method {:a} M(x: int) returns (y: int)\n requires L: x > 0;\n{ y := x; }")
            .declarations()
            .get(0);
    assertEquals(
        List.of(
            "ghost", "{:a}", "M", "(x: int) returns (y: int)", "requires L: x > 0;", "{ y := x; }"),
        method.children().stream().map(child -> child.span().text()).toList());
  }

  @Test
  void oldSpellingsParse() {
    String text =
        "datatype D = A | B;\nfunction method F(): int requires true; { 1 }\npredicate method P()\nghost method M()";
    Parsed<SourceFile> parsed = Trees.parser(text).file();
    assertTrue(
        assertInstanceOf(Decl.Function.class, Trees.tree(parsed).declarations().get(1))
            .methodKeyword());
    String warning = ": deprecated style: a semi-colon is not needed here";
    String method =
        ": Dafny 4 refuses this 'method' unless it is given --function-syntax:3; a plain function or predicate is compiled";
    assertEquals(
        List.of("1,18" + warning, "2,0" + method, "2,38" + warning, "3,0" + method),
        Trees.messages(parsed));
    LanguageOptions dialect1 = new LanguageOptions(true, false, false, false, false);
    assertEquals(List.of(), Parser.parse(new Source("t.dfy", text), dialect1).diagnostics());
  }

  @Test
  void aClauseDoesNotRunIntoALambda() {
    Decl.Function function =
        assertInstanceOf(
            Decl.Function.class,
            Trees.file("function F(): int requires b reads c requires (d) reads e")
                .declarations()
                .get(0));
    assertEquals(
        List.of("requires b", "reads c", "requires (d)", "reads e"),
        function.specs().stream().map(Printer::print).toList());
  }

  @Test
  void aLabelMayEndABlockAndACommentTheFile() {
    assertEquals(
        "method M() {\n  label L: { }\n}\n",
        Printer.print(Trees.file("method M() { label L: } /* open")));
  }

  @Test
  void patternsHaveVariablesAndEllipses() {
    String pattern = "method ?m(?xs, ...) ... ensures ?P { ... ?f(...); while ?G ... { ... } ... }";
    assertEquals(
        """
        method ?m(?xs, ...)
          ...
          ensures ?P
        {
          ...;
          ?f(...);
          while ?G
            ...
          {
            ...;
          }
          ...;
        }""",
        Printer.print(Trees.tree(Trees.parser(pattern).patterns().declaration())));
    assertNull(Trees.parser(pattern).declaration().tree());
  }

  @Test
  void fingerprintsIgnoreLayoutAndNothingElse() {
    Fingerprint plain = Fingerprint.of(Trees.file("method M() requires a { x := b - c; }"));
    assertEquals(
        plain, Fingerprint.of(Trees.file("\n// note\nmethod M()\n  requires a;\n{\n  x:=b-c;\n}")));
    for (String other :
        List.of(
            "method M() ensures a { x := b - c; }",
            "method M() requires a { x := c - b; }",
            "lemma M() requires a { x := b - c; }",
            "method M() requires a { x := b + c; }")) {
      assertNotEquals(plain, Fingerprint.of(Trees.file(other)));
    }
  }
}
