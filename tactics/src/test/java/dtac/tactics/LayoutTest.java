package dtac.tactics;

import static dtac.tactics.Steps.check;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static String after(String program, String... steps) {
    Session session = Steps.session(program, "");
    for (String step : steps) {
      Steps.apply(session, step);
    }
    return session.text();
  }

  @Test
  void newLinesTakeTheLineEndsAndTabsAroundThem() {
    assertEquals(
        "method {:private} M(n: int)\r\n\trequires n > 0\r\n{\r\n\tprint n; // é 😀\r\n\tassert n > 0;\r\n}",
        after(
            "method {:private} M(n: int) {\r\n\tprint n; // é 😀\r\n}",
            "pre-I(n > 0)",
            "assert-I(n > 0)[@end]"));
  }

  @Test
  void aBodyOnOneLineStaysThere() {
    assertEquals(
        "method M() { assert true; print 1; assert 1 < 2; }",
        after("method M() { print 1; }", "assert-I(true)[@start]", "assert-I(1 < 2)[@end]"));
  }

  @Test
  void anEmptyBodyOpens() {
    assertEquals(
        "class C {\n  lemma L() {\n    assert true;\n  }\n}",
        after("class C {\n  lemma L() {}\n}", "assert-I(true)"));
  }

  @Test
  void addingAndRemovingLeavesEveryByte() {
    String program = "method M( )  {\r\n    /* a */ print 1 ;   // b\r\n\r\n    print 2;\r\n}\r\n";
    for (String position : List.of("@start", "@end", "line(4)", "down(@start)")) {
      assertEquals(
          program, after(program, "assert-I(true)[" + position + "]", "assert-E"), position);
    }
  }

  @Test
  void commentsOutliveTheirStatement() {
    check(
        """
        > assert-E
          method M() {
            // above
        -   assert true; // beside
        +   // beside
          }
        """);
  }

  @Test
  void newCodeFollowsAMark() {
    check(
        """
        > assert-I(true)[@a]
        > assert-I(1 < 2)[@b]
          method M() {
            print 1; /*@a*/
        +   assert true;
        -   /*@b*/ print 2;
        +   /*@b*/ assert 1 < 2;
        +   print 2;
          }
        """);
  }

  @Test
  void casesWithoutBracesHaveGaps() {
    check(
        """
        > assert-I(n >= 0)[down(line(5))]
        > assert-I(true)[@empty]
          datatype D = A | B | C
          method M(d: D, n: nat) {
            match d
            case A =>
              print n;
        +     assert n >= 0;
            case B => /*@empty*/
        +     assert true;
            case C =>
          }
        """);
  }

  @Test
  void functionsHaveGapsToo() {
    check(
        """
        > null-to-assert
          class C { var v: int }
          function F(c: C?, b: bool): int
            reads c
          {
            if b then
        +     assert c != null;
              c.v
            else 0
          }
        """);
  }

  @Test
  void aPreconditionGoesAfterTheOthers() {
    Steps.proves(
        """
        > pre-I(s[0] != 0)
        > pre-I(n > 0)[?meth := G]
          method {:private} M(s: seq<int>) returns (r: int)
            requires |s| > 0 // not empty
        +   requires s[0] != 0
            ensures true
          { r := 1 / s[0]; }
        - function {:private} G(n: int): (r: int) { 1 / n }
        + function {:private} G(n: int): (r: int)
        +   requires n > 0
        + { 1 / n }
        """);
  }
}
