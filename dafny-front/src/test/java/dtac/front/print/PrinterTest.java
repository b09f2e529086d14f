package dtac.front.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dtac.front.parse.tree.Trees;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

public class PrinterTest {
  /** Every form of declaration and statement, laid out as the printer does. */
  public static final String PROGRAM =
      """
      include "other.dfy"

      abstract module {:a 1, "b"} A.B refines C {
        import opened D = E.F`{G, H}

        import I : J

        export K
          extends L
          provides *
          reveals T, T.f

        @AssumeCrossModuleTermination
        class T<+U(==, !new) extends V, -W> extends X<int> {
          ghost var f: int, g: array2?<(int, ghost real)>

          static opaque const c: (int, bv8) --> nat ~> () := (x, y) => z reads {} => ()

          constructor (nameonly x: int := 1) {
            f := x;
            new;
          }

          twostate predicate P(new o: T)
            reads o`f, `g
          {
            unchanged@L(o) && fresh(o) && old(o.f) in map[1 := 2]
          }
        }

        class R ... {
          method M ... {
            ...;
            assert ...;
          }
        }
      }

      codatatype S<T> = ghost Nil | {:a} Cons(ghost head: T, S<T>) {
        greatest lemma L[nat]()
          ensures this ==#[_k] this
      }

      newtype N = x: int | 0 <= x < 8 ghost witness 0

      type O(00)

      type Y = x | x != 'a' witness *

      iterator It(x: int) yields (y: int)
        yield requires true
        yield ensures y > 0
      {
        yield 1;
      }

      function F(s: seq<int>): (r: int)
        decreases s, 1
      {
        var (a, C(b, _)) := G<int>(n := s[1..][..2][1 : 2 :]); L#[1](); r.(f := |s[0 := 1]|)
      } by method {
        return seq<int>(2, i => i)[0];
      }

      method M() returns (x: int)
        requires Positive: true
        modifies a
      {
        ghost var {:a} u: int, v := *, new int[2][1, 2];
        var w {:trigger f(w)} :| f(w);
        var (p, q) := (1, ghost 2);
        a[0], o.f := new C.Init(1), new int[2, 3](f);
        x :| assume {:axiom} x > 0;
        x :- expect N();
        :- N();
        N() by {
          hide *;
        }
        label Outer: while *
          invariant (a, b decreases to c)
          decreases *
        {
          for i := 3 downto 0 {
            break continue;
          }
          break Outer;
        }
        if y :| y > 0 { } else if {
          case z :| z > 0 =>
            print "a\\n", 1.50;
        }
        while
          decreases x
        {
          case x > 0 =>
            modify a;
        }
        forall i <- s | i > 0
          ensures P(i)
        {
          reveal F();
        }
        calc ==> {
          a;
          <==> { }
          b;
        }
        opaque
          ensures x > 0
        {
          assert Fact: x > 0 by { }
          expect true, "why";
        }
        match x
        case -1 | 0 =>
          assume false;
        case (Some(n: int), "s") =>
          return;
      }
      """;

  @Test
  void printsWhatItParsed() {
    assertEquals(PROGRAM, Printer.print(Trees.file(PROGRAM)));
  }

  @Test
  void aClauseWrapsLambdasAndLemmaCalls() {
    assertEquals("f == (x => x)", Printer.printInClause(Trees.expression("f == x => x")));
    assertEquals("(L(); p)", Printer.printInClause(Trees.expression("L(); p")));
  }

  @Test
  void randomExpressionsSurviveARoundTrip() {
    RandomExpressions random = new RandomExpressions(1);
    for (int i = 0; i < 3_000; i++) {
      Expression built = random.expression(1 + i % 4);
      String text = Printer.print(built);
      Expression parsed = Trees.parser(text).expression().tree();
      assertEquals(Trees.shape(built), Trees.shape(parsed), text);
      assertEquals(text, Printer.print(Objects.requireNonNull(parsed)));
    }
  }

  @Test
  void everyAddedParenthesisIsNeeded() {
    RandomExpressions random = new RandomExpressions(2);
    for (int i = 0; i < 1_000; i++) {
      Expression built = random.expression(2);
      String text = Printer.print(built);
      for (Span pair : parentheses(Trees.expression(text), new ArrayList<>())) {
        String without =
            text.substring(0, pair.start())
                + " "
                + text.substring(pair.start() + 1, pair.end() - 1)
                + " "
                + text.substring(pair.end());
        assertNotEquals(
            Trees.shape(built), Trees.shape(Trees.parser(without).expression().tree()), text);
      }
    }
  }

  private static List<Span> parentheses(Node node, List<Span> found) {
    if (node instanceof Expression.Parens) {
      found.add(node.span());
    }
    for (Node child : node.children()) {
      parentheses(child, found);
    }
    return found;
  }
}
