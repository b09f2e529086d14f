package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.mapping.Goal;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Library;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a step writes is right for the module that it goes into. */
class ModulesTest {
  private static final String UTIL =
      """
      module Outer.Util {
        datatype Colour = Red | Green
        newtype Byte = x | 0 <= x < 256
        const Most := 9
        predicate Small(x: int) { x < Most }
        class Box { static predicate Fits(x: int) { x > 0 } }
        method Use(x: int, c: Colour)
          requires Small(x) && Box.Fits(x) && c != Red
          requires forall b: Byte | b as int == x :: b < 5
        { }
        method {:private} Pick(Limit: int) returns (r: int, c: Colour) { r, c := 1, Green; }
      }
      """;

  private static Session session(String program) {
    return Steps.session(program, "");
  }

  private static void assertWrites(Session session, String step, String text) {
    Steps.apply(session, step);
    assertTrue(session.text().contains(text), session.text());
  }

  private static void assertRefuses(Session session, String step, String words) {
    Session.Result result = session.apply(step);
    assertTrue(
        result instanceof Session.Failed failed && failed.reason().contains(words),
        result::toString);
  }

  @Test
  void aCalleesPreconditionGetsTheCallersNames() {
    String caller = "module A { import %s method M(n: int, d: %sColour) { %2$sUse(n, d); } }";
    assertEquals(
        List.of(
            "U.Small(n)",
            "U.Box.Fits(n)",
            "d != U.Red",
            "forall b: U.Byte | b as int == n :: b < 5"),
        properties(UTIL + caller.formatted("U = Outer.Util", "U.")));
    assertEquals(
        List.of("Small(n)", "Box.Fits(n)", "d != Red", "forall b: Byte | b as int == n :: b < 5"),
        properties(UTIL + caller.formatted("opened Outer.Util", "")));
    assertWrites(
        session(UTIL + caller.formatted("Outer", "Outer.Util.")),
        "pre-to-assert[goal(3)]",
        "assert d != Outer.Util.Red;");
  }

  @Test
  void aCalleesBareDiscriminatorGetsItsReceiver() {
    assertEquals(
        List.of("o.Some?", "o.v > o.Least()"),
        properties(
            """
      datatype Option = None | Some(v: int) {
        function Least(): int { 0 }
        function Get(): int requires Some? requires v > Least() { v }
      }
      method M(o: Option) { var x := o.Get(); }
      """));
  }

  @Test
  void anIndexOfANewtypeIsComparedAsAnInteger() {
    assertWrites(
        session("newtype u8 = x | 0 <= x < 256 method M(s: seq<int>, i: u8) { var x := s[i]; }"),
        "goal-to-assert",
        "assert 0 <= i as int < |s|;");
  }

  private static List<String> properties(String program) {
    return session(program).goals().stream().map(Goal::property).toList();
  }

  @Test
  void aNameThatTheCallerHidesIsQualified() {
    assertEquals(
        List.of("Util.Small(n)"),
        properties(
            UTIL
                + "module A { import opened Outer.Util method M(n: int, Small: int) requires 0 < n && !(5 <= n < 256) { Use(n, Green); } }"));
  }

  @Test
  void anAssertionGetsTheCalleesNames() {
    String program =
        UTIL
            + """
            module A {
              import U = Outer.Util
              const Limit := 3
              method M() {
                var n, d := U.Pick(%s);
                assert %s;
              }
            }
            """;
    assertWrites(
        session(
            program.formatted(
                "Limit",
                "U.Small(n) && U.Box.Fits(n) && d == U.Colour.Green && (n as U.Byte) < 5 && Limit == Limit")),
        "assert-to-post",
        "ensures Small(r) && Box.Fits(r) && c == Green && (r as Byte) < 5 && Limit == Limit");
    assertRefuses(
        session(program.formatted("0", "n < Limit")),
        "assert-to-post",
        "Limit cannot be named in Outer.Util.Pick");
  }

  @Test
  void aNewLemmaNamesTheTypesOfOtherModules() {
    assertWrites(
        session(
            UTIL
                + "module A { import U = Outer.Util lemma L(p: U.Colour) { var d := [p]; assert d[0].Red? && |d| == 1; } }"),
        "conj-I",
        "(d: seq<U.Colour>)");
  }

  @Test
  void aMemberWithoutTextOfItsOwnIsRefused() {
    String program =
        "abstract module A { lemma L() { } } module B refines A { } module C { lemma K() { } }";
    assertRefuses(session(program), "post-I(true)[?meth := B.L]", "B.L is inherited from A.L");
    assertRefuses(
        session(program),
        "post-I(true)[?meth := C.L]",
        "no method or function is called C.L; there is A.L");
  }

  @Test
  void aNewFunctionHasTheSyntaxOfItsModule() {
    String step = "({{ }} ==> {{ ghost function G(): int { 1 } }})[?meth := L]";
    String three = "module {:options \"--function-syntax:3\"} A { module B { lemma L() { } } }";
    assertWrites(session(three), step, "\nfunction {:generated} G()");
    assertWrites(session("module A { lemma L() { } }"), step, "ghost function {:generated} G()");
    Session old = under(Switch.FUNCTION_SYNTAX_3, "lemma L() { }");
    assertWrites(old, step, "\nfunction {:generated} G()");
  }

  @Test
  void aStepMayHoldTheEscapesOfUtf16() {
    Session session = under(Switch.UTF16_CHARS, "lemma L(c: char) ensures c != '\\u0001' { }");
    assertWrites(session, "assert-I(c != '\\u0042')[@start]", "assert c != '\\u0042';");
    assertWrites(session, "goal-to-assert", "assert c != '\\u0001';");
  }

  @Test
  void aQuantifierIsReadInTheSyntaxOfItsModule() {
    String program =
        """
        module {:options "--quantifier-syntax:3"} A {
          predicate P(s: set<int>, n: int)
          lemma L(s: set<int>) ensures P(set x | x in s, 3) { }
        }
        """;
    assertWrites(session(program), "post-to-assert", "assert P(set x | x in s, 3);");
    assertWrites(session(program), "goal-to-assert", "assert P(set x | x in s, 3);");
    assertRefuses(
        session(program),
        "assert-I(forall x | x in s, y | y in s :: x == y)[@start]",
        "the result is not Dafny");
  }

  private static Session under(Switch option, String program) {
    Options options = Options.of(LanguageOptions.DEFAULT.with(option, true));
    return new Session(
        Workspace.of("test.dfy", program, options), Library.standard(), Visibility.AS_MARKED);
  }
}
