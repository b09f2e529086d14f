package dtac.front.parse.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dtac.front.print.Printer;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionParsingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '$',
      textBlock =
          """
      a ==> b ==> c                        $ a ==> (b ==> c)
      a <== b <== c                        $ (a <== b) <== c
      a <==> b ==> c && d                  $ a <==> (b ==> (c && d))
      a - b - c * d                        $ (a - b) - (c * d)
      a * b & c                            $ a * (b & c)
      a << b + c >> d                      $ (a << (b + c)) >> d
      -a as int + b                        $ ((-a) as int) + b
      !a.f in s                            $ (!(a.f)) in s
      !!b                                  $ !(!b)
      !inside                              $ !(inside)
      x<-1                                 $ x < (-1)
      t.0.1                                $ (t.0).1
      a + if b then c else d + e           $ a + (if b then c else (d + e))
      |a| + |(b | c)|                      $ (|a|) + (|(b | c)|)
      |set x | x in s| > 0                 $ (|(set x | (x in s))|) > 0
      forall x <- s | p :: q               $ forall x <- (s) | (p) :: (q)
      F(a < b, c > d)                      $ F((a < b), (c > d))
      a < b >> c                           $ a < (b >> c)
      x as T < y                           $ (x as T) < y
      x is T<int> && y                     $ (x is T<int>) && y
      x => y => x                          $ x => (y => x)
      L(x); a && b                         $ L(x); (a && b)
      var x := F(y); x                     $ var x := (F(y)); x
      match a case A => match b case B => 1 case C => 2 $ match a case A => (match b case B => 1 case C => 2)
      1 /* a /* nested */ comment */ + 2   $ 1 + 2
      0xF_F + 1_000                        $ 255 + 1000
      1.5e2 + 5. + .5                      $ 150.0 + 5.0 + 0.5
      """)
  void groupsAsIfParenthesized(String bare, String explicit) {
    assertEquals(Trees.shape(Trees.expression(explicit)), Trees.shape(Trees.expression(bare)));
  }

  @Test
  void aTypeListBeforeAParenthesisIsGeneric() {
    Expression.Call call =
        assertInstanceOf(Expression.Call.class, Trees.expression("F(a < b, c > (d))"));
    assertEquals("F(a<b, c>(d))", Printer.print(call));
    assertEquals(1, call.arguments().size());
  }

  @Test
  void aChainKeepsItsOperators() {
    Expression.Chain chain =
        assertInstanceOf(Expression.Chain.class, Trees.expression("0 <= i < j == n"));
    assertEquals(
        List.of(Operator.LE, Operator.LT, Operator.EQ),
        chain.links().stream().map(Expression.Link::op).toList());
    assertEquals(
        List.of(2, 7, 11), chain.links().stream().map(link -> link.span().centre()).toList());
  }

  @Test
  void aLeadingOperatorIsKeptButCanBeStripped() {
    Expression bulleted = Trees.expression("(&& a && b)");
    assertEquals("(&& a && b)", Printer.print(bulleted));
    assertEquals("a && b", bulleted.stripped().span().text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '$',
      value = {
        "a + b$2",
        "foo(x)$3",
        "s.t[i]$3",
        "o.field$2",
        "x as int$2",
        "forall x :: p$0",
        "d.(f := 1)$2"
      })
  void theCentreIsWhereDafnyReports(String text, int centre) {
    Span span = Trees.expression(text).span();
    assertEquals(centre, span.centre());
    assertEquals(text, span.text());
  }

  @Test
  void escapesAreDecoded() {
    assertEquals(
        "a\n\"\uD83D\uDE00",
        assertInstanceOf(Expression.StringLiteral.class, Trees.expression("\"a\\n\\\"\\U{1F600}\""))
            .value());
    assertEquals(
        "\\n\"",
        assertInstanceOf(Expression.StringLiteral.class, Trees.expression("@\"\\n\"\"\"")).value());
    assertEquals(
        0x1F600,
        assertInstanceOf(Expression.CharLiteral.class, Trees.expression("'\uD83D\uDE00'"))
            .codePoint());
  }

  @Test
  void quotesAndQuestionMarksBelongToNames() {
    assertEquals(
        "x'?", assertInstanceOf(Expression.Identifier.class, Trees.expression("x'?")).name());
  }
}
