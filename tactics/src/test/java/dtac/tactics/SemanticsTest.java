package dtac.tactics;

import static dtac.tactics.Steps.check;
import static dtac.tactics.Steps.fails;
import static dtac.tactics.Steps.proves;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.tactics.language.TacticException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of the paper's semantics, by their names, and the combinators that it lacks. */
class SemanticsTest {
  @Test
  void seqRunsTheSecondOnTheResultOfTheFirst() {
    check(
        """
        > assert-I(n >= 0)[@start]; assert-I(n + 1 > 0)
          method M(n: nat) {
        +   assert n >= 0;
        +   assert n + 1 > 0;
            print n;
          }
        """);
  }

  @Test
  void seqBacktracksIntoTheFirst() {
    check(
        """
        > assert-E; when ?P = {{ ?a < ?b }} then assert-I(?b > ?a)[@pos]
          method M(n: nat) {
            assert n >= 0;
        -   assert n < n + 1;
        +   assert n + 1 > n;
          }
        """);
  }

  @Test
  void dtacAppliesWhereItHasMatched() {
    check(
        """
        > {{ assert ?a > ?b; }} ==> {{ assert ?b < ?a; }}
          method M(n: nat) {
            assert n >= 0;
        -   assert n > -1;
        +   assert -1 < n;
            assert n > -2;
          }
        """);
  }

  @Test
  void or1TakesTheFirstAlternative() {
    check(
        """
        > or(assert-I(n >= 0), assert-I(true))
          method M(n: nat) {
        +   assert n >= 0;
          }
        """);
  }

  @Test
  void or2TakesTheSecondIfTheFirstIsIllTyped() {
    check(
        """
        > or(assert-I(n), assert-I(true))
          method M(n: nat) {
        +   assert true;
          }
        """);
  }

  @Test
  void match1DecidesAConditionOnWhatThePatternBinds() {
    check(
        """
        > when ?m is private then {{ method ?m(...) ... }} ==> {{ method ?m(...) ... ensures true }}
          method A() {}
          method {:private} B()
        +   ensures true
          {}
        """);
  }

  @Test
  void match2ForgetsEarlierBindings() {
    check(
        """
        > match {{ assert ?P; }}[@start]; {{ assert ?P; }} ==> {{ }}[line(3)]
          method M(n: nat) {
            assert n >= 0;
        -   assert n > -1;
          }
        """);
    fails(
        "?P has no value",
        """
        > match {{ assert ?P; }}; {{ }} ==> {{ assert ?P; }}
          method M() { assert true; }
        """);
  }

  @Test
  void match3KeepsToAnInstantiation() {
    check(
        """
        > match {{ assert ?P; }}[?P := n > -1]; assert-I(true)[@s]
          method M(n: nat) {
            assert n >= 0;
        +   assert true;
            assert (n > -1);
          }
        """);
  }

  @Test
  void match4UnfoldsADefinitionUnderItsInstantiation() {
    check(
        """
        : drop(n) := {{ assert n > ?k; }} ==> {{ }}
        > drop(b)[?k := -2]
          method M(a: nat, b: nat) {
            assert a > -2;
            assert b > -1;
        -   assert b > -2;
          }
        """);
  }

  @Test
  void app1SetsThePositionsToTheNewCode() {
    check(
        """
        > {{ assert ?A && ?B; }} ==> {{ assert ?A; assert ?B; }}; assert-I(1 < 2)[@end]
          method M(n: nat) {
        -   assert n >= 0 && n > -1;
        +   assert n >= 0;
        +   assert n > -1;
        +   assert 1 < 2;
            print n;
          }
        """);
  }

  @Test
  void app2SetsThePositionsAndKeepsTheCode() {
    check(
        """
        > match {{ ?x := ?e; }}; assert-I(?x == ?e)[@e]
          method M(n: nat) returns (r: int) {
            print n;
            r := n + 1;
        +   assert r == n + 1;
            print r;
          }
        """);
  }

  @Test
  void app3AppliesThroughCallsAndConditions() {
    check(
        """
        : guard-divisor() := when ?error = "possible division by zero" then state(?err_arg != 0)
        : state(P) := assert-I(P)[up(@err_pos)]
        > guard-divisor
          method M(a: int, b: int) returns (r: int) {
            r := 1;
        +   assert a - b != 0;
            r := a / (a - b);
          }
        """);
  }

  @Test
  void errorHasThePapersWordingToo() {
    check(
        """
        > when ?error = "target object may be null" then assert-I(?err_arg != null)
          class C { var v: int }
          method M(c: C?) {
        +   assert c != null;
            print c.v;
          }
        """);
  }

  @Test
  void goalsComeBeforeOtherMatches() {
    check(
        """
        > assert-E
          method M(n: nat) {
            assert n >= 0;
        -   assert n > 5;
          }
        """);
  }

  @Test
  void aStepKeepsTheGoalsOfItsStart() {
    String program =
        """
          class C { var v: int }
          method M(c: C?) {
        +   assert c != null;
            print c.v;
          }
        """;
    fails(
        "?error = assertion",
        "> null-to-assert; when ?error = assertion then match {{ }}\n" + program);
    check("> null-to-assert; anew(when ?error = assertion then match {{ }})\n" + program);
  }

  @Test
  void orelseDoesNotBacktrackIntoItsSecond() {
    fails(
        "a goal is open",
        """
        > orelse(pre-I(a > 0), pre-I(b > 0)); done
          method {:private} M(a: int, b: int) { print a / b; }
        """);
  }

  @Test
  void orelsePassesOverWhatTheGuardRefuses() {
    check(
        """
        > orelse({{ }} ==> {{ assume false; }}, assert-I(true))
          method M() {
        +   assert true;
          }
        """);
  }

  @Test
  void tryLooksAtAllGoalsBeforeItGivesUp() {
    check(
        """
        > try(null-to-assert)
        > try(pre-I(false))
          class C { var v: int }
          method M(c: C?, n: int) {
            assert n > 0;
        +   assert c != null;
            print c.v;
          }
        """);
  }

  @Test
  void repeatSeesNewGoalsInEachRound() {
    proves(
        """
        > repeat(orelse(assert-to-pre, null-to-assert))
          class C { var next: C? var v: int }
          method {:private} M(c: C?)
        +   requires c != null
        +   requires c.next != null
          {
            print c.next.v;
          }
        """);
  }

  @Test
  void repeatStopsAtATextThatItHasSeen() {
    check(
        """
        > repeat({{ assert ?A; assert ?B; }} ==> {{ assert ?B; assert ?A; }})
          method M() {
        -   assert 1 < 2;
            assert true;
        +   assert 1 < 2;
          }
        """);
  }

  @Test
  void repeatIsBounded() {
    Session session = Steps.session("method M() {\n}\n", "");
    Steps.apply(session, "repeat(assert-I(true)[@start])[?meth := M]");
    assertEquals(200, session.text().lines().filter(line -> line.contains("assert")).count());
  }

  @Test
  void solvesKeepsWhatClosesItsGoalAndOpensNone() {
    check(
        """
        > solves(or(assert-I(b != 0), pre-I(a > 0), pre-I(b == 1), pre-I(b > 0)))
          method {:private} M(a: int, b: int)
        +   requires b > 0
          {
            print a / b;
          }
          method Use(n: int) {
            M(1, 2);
            assert n > 0;
          }
        """);
  }

  @Test
  void aPositionSelectsTheGoal() {
    String program =
        """
          class C { var v: int }
          method M(c: C?, d: C?) {
            print c.v;
        +   assert d != null;
            print d.v;
          }
        """;
    check("> null-to-assert[line(4)]\n" + program);
    check("> null-to-assert[goal(2)]\n" + program);
    fails("there is no goal(3)", "> null-to-assert[goal(3)]\n" + program);
  }

  @Test
  void upAndDownMovePastOneStatement() {
    check(
        """
        > assert-I(1 < 2)[up(@here)]
        > assert-I(2 < 3)[down(down(@here))]
          method M(b: bool) {
        +   assert 1 < 2;
            print 1;
            /* @here */
            if b { print 2; }
            print 3;
        +   assert 2 < 3;
          }
        """);
    fails(
        "there is no position up(@start)",
        "> assert-I(true)[up(@start)]\n  method M() { print 1; }");
  }

  @Test
  void aMarkInAStringIsNone() {
    fails(
        "there is no position @here",
        "> assert-I(true)[@here]\n  method M() { print \"/*@here*/\"; }");
  }

  @Test
  void marksOfTacticsLastButAreNotWritten() {
    Session session =
        check(
            """
        > assert-I(1 < 2)[@start]
        > assert-I(3 < 4)[up(@ass)]
          method M() {
        +   assert 3 < 4;
        +   assert 1 < 2;
            print 1;
          }
        """);
    assertEquals(
        "method M() {\n  assert 3 < 4; /*@ass*/\n  assert 1 < 2; /*@ass*/\n  print 1;\n}\n",
        session.textWithMarks());
  }

  @Test
  void contextVariablesRangeOverTheMember() {
    check(
        """
        > when ?pre = {{ ?arg > 1 }} then assert-I(?arg > 0 && ?post)[@end]
          method M(a: int, b: int)
            requires a < 0
            requires b > 1
            ensures a < b
          {
        +   assert b > 0 && a < b;
          }
        """);
  }

  @Test
  void aMemberIsNamedWithOrWithoutItsQualifiers() {
    check(
        """
        > assert-I(true)[?meth := B.C.M]
          module A { method M() {} }
          module B {
            class C {
              method M() {
        +       assert true;
              }
            }
          }
        """);
    fails("did you mean Main?", "> assert-I(true)[?meth := Mian]\n  method Main() {}");
  }

  @Test
  void rewriteHasThreeForms() {
    check(
        """
        > assert-I(rewrite(?x + 0 --> ?x, (a + 0) * (b + 0) > 0))[@end]
        > assert-I(rewrite(a, a - b, -a * 2 > a))[@end]
        > assert-I(rewrite([a, b], [b, a], a < b))[@end]
          method M(a: int, b: int) {
        +   assert a * b > 0;
        +   assert -(a - b) * 2 > a - b;
        +   assert b < a;
          }
        """);
  }

  @Test
  void substitutionAvoidsCapture() {
    check(
        """
        > assert-I(rewrite(a, i + 1, forall i, j :: 0 <= i < j < a ==> i < a))[@end]
        > assert-I(rewrite(a, 1, a > 0 && exists a :: a == i))[@end]
        > assert-I(rewrite(a, i, var i := a; i > a))[@end]
          method M(a: int, i: int) {
        +   assert forall i', j :: 0 <= i' < j < i + 1 ==> i' < i + 1;
        +   assert 1 > 0 && exists a :: a == i;
        +   assert var i' := i; i' > i;
          }
        """);
  }

  @Test
  void aRuleCanRewriteAnExpression() {
    check(
        """
        > {{ 2 * ?x }} ==> {{ ?x + ?x }}
          method M(a: int) {
            print 2 * a;
        -   assert 2 * a * 3 == 6 * a;
        +   assert (a + a) * 3 == 6 * a;
          }
        """);
  }

  @Test
  void aRuleCanGiveALoopAnInvariant() {
    proves(
        """
        : invariant-I(I) := {{ while ?G ... { ... } }} ==> {{ while ?G ... invariant ?I { ... } }}
        > invariant-I(i <= n)
          method M(n: nat) returns (i: int)
            ensures i == n
          {
            i := 0;
        -   while i < n {
        +   while i < n
        +     invariant i <= n
        +   {
              i := i + 1; // step
            }
          }
        """);
  }

  @Test
  void thePapersOwnDefinitionsWork() {
    proves(
        """
        : up3() := {{ if ... { ... } else { ... } assert ?P; }} ==>
        :   {{ if ... { ... /*@ass1*/ assert ?P; } else { ... /*@ass1*/ assert ?P; } }}
        : ensure(P) := {{ method ?m(...) ... { ... } }} ⟹ {{ method ?m(...) ... ensures ?P { ... } }}
        : to-post() := match {{ ?m(?xs); assert ?P; }}; assert-E()[@pos, ?P := ?P, ?m := ?m];
        :   match {{ method ?m(?ys) }}[?P := ?P, ?m := ?m, ?xs := ?xs];
        :   ensure(rewrite(?xs, ?ys, ?P))[?m := ?m]
        > up3
        > to-post
          lemma Less(a: int, b: int)
            requires a < b
        +   ensures a < b
          {}
          method M(x: nat, c: bool) {
            if c {
              Less(x + 1, x + 2);
            } else {
              print x;
        +     assert x + 1 < x + 2;
            }
        -   assert x + 1 < x + 2;
          }
        """);
  }

  @Test
  void thePapersOwnInductionTacticsWork() {
    check(
        """
        : case-I(cond) := when ?meth is generated then {{ }} ==> {{ if (cond) { /*@case1*/ } else { /*@case2*/ } }}
        : IH-I() := call-I(?meth, ?arg - 1)[@case2]
        : pred-var-I(v, P) := {{ }} ==> {{ ghost var v :| P; /* @gv */ }}
        : ex-E(x, P) := when P = exists ?y :: ?P' then pred-var-I(x, rewrite(?y, x, ?P'))
        : assert-rewr(R) := assert-E(); assert-I(rewrite(R, ?P))[@pos]
        > case-I(n == 0)
        > IH-I()
        > ex-E(k, exists j :: j == n)[@call]
        > assert-I(k + 0 == n)[@gv]; assert-rewr(?a + 0 --> ?a)
          lemma Other(n: nat) {}
          lemma {:generated} L(n: nat) {
        +   if (n == 0) { } else {
        +     L(n - 1);
        +     ghost var k :| k == n;
        +     assert k == n;
        +   }
          }
        """);
  }

  @Test
  void aRuleCanAddAnAttributeAndAMember() {
    check(
        """
        > {{ lemma ?m(...) ... }} ==> {{ lemma {:induction false} ?m(...) ... lemma Aid() {} }}
        - lemma L(n: nat) {}
        + lemma {:induction false} L(n: nat) {}
        +
        + lemma {:generated} Aid() {}
        """);
  }

  @Test
  void bothSidesOfARuleAreOfOneKind() {
    Session session = Steps.session("method M() { assert true; }", "");
    for (String rule : List.of("{{ }} ==> {{ true }}", "{{ assert ?P; }} ==> {{ ensures ?P }}")) {
      assertTrue(
          String.valueOf(
                  assertThrows(TacticException.class, () -> session.apply(rule)).getMessage())
              .contains("both sides"));
    }
  }

  @Test
  void aFailureNamesThePatternOrCondition() {
    fails(
        "the pattern {{ assert ?P; }} does not match anywhere (in assert-E)",
        "> assert-E\n  method M() {}");
    fails("`?m is not public` does not hold: ?m is M", "> pre-I(false)\n  method M() {}");
    fails("it needs an open goal", "> null-to-assert\n  method M() {}");
    fails("does not type-check", "> assert-I(nothing)\n  method M() {}");
    fails("rule 1", "> {{ print ?x; }} ==> {{ }}\n  method M() { print 1; }");
  }
}
