package dtac.front.parse.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.parse.ParserBase;
import dtac.front.print.PrinterTest;
import dtac.front.source.Diagnostic;
import dtac.front.syntax.SourceFile;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxErrorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '$',
      quoteCharacter = '~',
      textBlock =
          """
      const c := a && b || c                   $ 1,18: Ambiguous use of && and ||
      const c := || a && b                     $ 1,16: Ambiguous use of && and ||
      const c := a ==> b <== c                 $ 1,19: Ambiguous use of ==> and <==
      const c := a & b | c                     $ 1,17: Ambiguous use of &, |, ^
      const c := a < b > c                     $ 1,17: this operator chain cannot continue with a descending operator
      const c := a != b != c                   $ 1,18: a chain cannot have more than one != operator
      const c := a == b in c                   $ 1,18: this operator cannot be part of a chain
      const c := a ! ! b                       $ 1,13: invalid relational operator
      const c := a + && b                      $ 1,15: expected an expression but found '&&'
      const c := set x, y | p                  $ 1,22: a set comprehension with more than one bound variable
      const c := "open                         $ 1,11: this string is not closed
      const c := '\\U{110000}'                 $ 1,11: \\U{X..X} escape sequence must be less than
      const c := ...                           $ 1,11: expected an expression but found '...'
      const c := 1 \u2227 2                    $ 1,13: unexpected character U+2227
      const c                                  $ 1,6: a const declaration must have a type or a RHS value
      method M() { var _x := 1; }              $ 1,17: cannot declare identifier beginning with underscore
      method M() { x := 1 }                    $ 1,20: expected ';' but found '}'
      method M() { new; }                      $ 1,13: 'new;' can only stand
      method M() { calc { 1; < 2; > 3; } }     $ 1,28: this operator cannot continue this calculation
      method M() {                             $ 1,12: expected a statement or '}' but found the end of the text
      method M(int)                            $ 1,9: expected a parameter
      method M<+T>()                           $ 1,9: type-parameter variance is not allowed
      method M() modifies *                    $ 1,20: a '*' expression is not allowed here
      function F(): int decreases *            $ 1,28: a '*' expression is not allowed here
      function F(): int modifies a             $ 1,18: a function cannot have this 'modifies' clause
      function F()                             $ 1,11: expected ':' and the result type
      ghost lemma L()                          $ 1,0: a lemma cannot be declared 'ghost'
      ghost ghost method M()                   $ 1,6: Duplicate declaration modifier: ghost
      abstract class C { }                     $ 1,0: a class cannot be declared 'abstract'
      lemma L(ghost x: int)                    $ 1,8: formal cannot be declared 'ghost' in this context
      var x: int                               $ 1,0: mutable fields are only allowed in classes
      constructor ()                           $ 1,0: constructors are allowed only in classes
      class C { class D { } }                  $ 1,10: 'class' cannot be declared inside a type
      }                                        $ 1,0: expected a declaration but found '}'
      """)
  void isRefusedWithOneMessage(String text, String expected) {
    Parsed<SourceFile> parsed = Trees.parser(text).file();
    List<String> messages = Trees.messages(parsed);
    assertNull(parsed.tree());
    assertEquals(1, messages.size(), messages.toString());
    assertTrue(messages.get(0).startsWith(expected), messages.get(0));
  }

  @Test
  void severalErrorsAreReportedInOneRun() {
    String text =
        """
        class C {
          method M() {
            x := ;
            if x { y := 1 + ; }
            z := 2;
          }
          function F(: int { 1 }
          method N() { }
        }
        method Unclosed() {
        lemma _L() { }
        """;
    assertEquals(
        List.of(
            "3,9: expected an expression but found ';'",
            "4,20: expected an expression but found ';'",
            "7,13: expected ')' but found ':'",
            "11,0: expected a statement or '}' but found 'lemma'",
            "11,6: cannot declare identifier beginning with underscore"),
        Trees.messages(Trees.parser(text).file()));
  }

  @Test
  void nestingUpToTheLimitParsesOnAnyStack() {
    int depth = ParserBase.MAX_NESTING - 1;
    assertEquals(
        "1",
        Trees.expression("(".repeat(depth) + "1" + ")".repeat(depth)).stripped().span().text());
  }

  @Test
  void whatPassesALimitIsUnsupported() {
    for (String text :
        List.of(
            "(".repeat(100_000),
            "1" + " + 1".repeat(Parser.MAX_OPERATORS + 1),
            "!".repeat(100_000) + "a",
            "a" + ".b".repeat(100_000),
            "1e999999999999")) {
      assertEquals(
          List.of(Diagnostic.Kind.UNSUPPORTED),
          Trees.parser(text).expression().diagnostics().stream().map(Diagnostic::kind).toList());
    }
  }

  @Test
  void damagedTextGivesATreeOrAnError() {
    String[] words = PrinterTest.PROGRAM.split("(?<=\\W)");
    Random random = new Random(7);
    for (int i = 0; i < 1_000; i++) {
      String[] damaged = words.clone();
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        damaged[random.nextInt(words.length)] =
            random.nextBoolean() ? "" : words[random.nextInt(words.length)];
      }
      Parsed<SourceFile> parsed = Trees.parser(String.join("", damaged)).file();
      assertEquals(
          parsed.tree() == null,
          parsed.diagnostics().stream().anyMatch(d -> d.kind() == Diagnostic.Kind.SYNTAX));
    }
  }
}
