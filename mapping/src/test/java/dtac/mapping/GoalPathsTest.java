package dtac.mapping;

import static dtac.mapping.Checks.open;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.term.TermWriter;
import dtac.mapping.runtime.ProofRuntime;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GoalPathsTest {
  /** Each failing path of the only goal, as its conditions, its last line and its own facts. */
  private static List<String> failingPaths(String program) {
    List<Goal> goals = open(program).goals();
    assertEquals(1, goals.size());
    TermWriter writer = goals.get(0).writer();
    return goals.get(0).failingPaths().stream()
        .map(OpenPath::route)
        .map(
            route ->
                route.turns().stream()
                        .map(
                            turn -> turn.condition() == null ? "*" : writer.print(turn.condition()))
                        .toList()
                    + " "
                    + route.end().line()
                    + " "
                    + route.facts().stream().map(fact -> writer.print(fact.term())).toList())
        .toList();
  }

  private static List<String> conjuncts(String program) {
    return open(program).goals().stream()
        .map(
            goal ->
                goal.conjunct() == null
                    ? "none"
                    : goal.conjunct().span().line()
                        + ": "
                        + goal.writer().print(goal.conjunct().formula()))
        .toList();
  }

  @Test
  void postconditionFailsOnlyOnSomeBranches() {
    assertEquals(
        List.of("[x >= 0, x == 0] 6 [r == -1]"),
        failingPaths(
            """
        method Abs(x: int) returns (r: int) ensures r >= 0 {
          if x < 0 {
            r := -x;
          } else if x == 0 {
            r := -1;
          } else {
            r := x;
          }
        }
        """));
  }

  @Test
  void branchThatIsNotWrittenIsAPath() {
    assertEquals(
        List.of("[x >= -1] 3 [r == x]"),
        failingPaths(
            """
        method Abs(x: int) returns (r: int) ensures r >= 0 {
          r := x;
          if x < -1 { r := -x; }
        }
        """));
  }

  @Test
  void lastCaseKeepsItsVariables() {
    assertEquals(
        List.of("[l.Cons?] 6 [t == l.tail, P(t)]"),
        failingPaths(
            """
        datatype List = Nil | Cons(head: int, tail: List)
        predicate P(l: List)
        lemma L(l: List) requires P(Nil) ensures P(l) {
          match l
          case Nil =>
          case Cons(_, t) => L(t);
        }
        """));
  }

  @Test
  void invariantFailsOnOnePathThroughTheBody() {
    assertEquals(
        List.of("[s > 5] 5 [s + 7 >= 0, s + 7 > 5]"),
        failingPaths(
            """
        method M() decreases * {
          var s := 0;
          while invariant s >= 0 decreases * {
            case s <= 5 => s := s + 6;
            case s > 5 => s := s - 7;
          }
        }
        """));
  }

  @Test
  void onlyTheLastOfManyChoicesAreKeptApart() {
    Goal goal =
        open("method M(n: int) { " + "if * { } ".repeat(40) + "assert n > 0; }").goals().get(0);
    assertTrue(goal.paths().size() > 1 && goal.paths().size() <= 8);
    assertEquals(goal.paths().size(), goal.failingPaths().size());
  }

  @Test
  void listingGoalsAndTheirPathsAsksNoSolver() {
    try (ProofRuntime runtime = new ProofRuntime()) {
      Path file = Path.of("a.dfy");
      Goal goal =
          Workspace.open(
                  List.of(file),
                  Map.of(file, "method M(n: int) ensures n > 0 { if n > 0 { } }"),
                  Options.DEFAULT,
                  runtime)
              .goals()
              .get(0);
      long calls = runtime.effort().solverCalls();
      assertEquals(2, goal.paths().size());
      assertEquals(calls, runtime.effort().solverCalls());
      assertEquals(1, goal.failingPaths().size());
      assertTrue(runtime.effort().solverCalls() > calls);
    }
  }

  @Test
  void conjunctIsFollowedThroughPredicatesInTheMembersTerms() {
    assertEquals(
        List.of(
            "2: s[0] > 5 ==> s[0] + 1 > 10",
            "4: o.Some? ==> o.value < 9",
            "4: o.Some? ==> 0 <= o.value",
            "none"),
        conjuncts(
            """
        datatype Option = None | Some(value: int)
        predicate Big(x: int) { var y := x + 1; x > 5 ==> y > 10 }
        predicate Good(t: seq<int>) { |t| > 0 && Big(t[0]) }
        predicate Digit(d: Option) { match d case None => true case Some(n) => 0 <= n < 9 }
        lemma Needs(p: Option) requires Digit(p)
        lemma A(s: seq<int>) requires |s| > 0 { assert Good(s); }
        lemma B(o: Option) requires o.Some? ==> o.value > 0 ensures Digit(o) { }
        lemma C(o: Option) requires o.Some? ==> o.value < 0 { Needs(o); }
        lemma D(n: int) ensures n > 0 { }
        """));
  }
}
