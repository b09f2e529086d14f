package dtac.mapping;

import static dtac.mapping.Checks.open;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.typed.Variable;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoalFactsTest {
  /** For each goal, its facts. */
  private static List<String> facts(String program) {
    return open(program).goals().stream()
        .map(
            goal ->
                goal.facts().stream()
                    .map(fact -> goal.writer().print(fact.term()))
                    .collect(Collectors.joining(", ")))
        .toList();
  }

  @Test
  void eachFactHasItsOriginAndPlace() {
    Goal goal =
        open("""
        predicate P(n: int)
        lemma Use(k: int) ensures P(k + 1)
        method M(n: int, s: set<int>) requires n in s {
          var m := n + 1;
          Use(m);
          var e :| e in s;
          assert m > n;
          calc { m; > n; > n - 1; }
          forall i | i in s ensures P(i + 1) { Use(i); }
          if e > 0 { assert n > 0 ==> P(0); }
        }
        """)
            .goals()
            .get(0);
    assertEquals(
        List.of(
            "PRECONDITION 3 n in s",
            "ASSIGNMENT 4 m == n + 1",
            "CALL 5 P(m + 1)",
            "ASSIGNMENT 6 e in s",
            "ASSERTION 7 m > n",
            "ASSERTION 8 m > n - 1",
            "ASSERTION 9 forall i :: i in s ==> P(i + 1)",
            "BRANCH 10 e > 0",
            "ANTECEDENT 10 n > 0"),
        goal.facts().stream()
            .map(
                fact ->
                    fact.origin()
                        + " "
                        + fact.span().line()
                        + " "
                        + goal.writer().print(fact.term()))
            .toList());
    assertEquals(
        List.of("n", "s", "m", "e"), goal.variables().stream().map(Variable::name).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      x := n; y := x; x := 2;                                        # x == 2
      x := n; x := x + 1;                                            # x - 1 == n
      x, y := 1, 2; x, y := y, x;                                    # ''
      x := a[0]; a[1] := 3;                                          # a[1] == 3
      a[0] := 0; a[a[0]] := 1;                                       # ''
      x := F(n); a[0] := 1;                                          # x == F(n), a[0] == 1
      x := Next(x);                                                  # x > 0
      x := Next(y);                                                  # x > y, x > 0
      a[0] := 1; Bump(a);                                            # a[1] == 0
      x := 1; if n > 0 { x := 2; y := 3; } else { y := 3; }          # y == 3
      if n > 0 { return; }                                           # n <= 0
      { var z := n; x := z; }                                        # ''
      x := n; var n := 3;                                            # n == 3
      x := 0; while x < 9 invariant x <= 9 { x := x + 1; }           # x <= 9, x >= 9
      x := 0; while x < 9 invariant x <= 9 { x := x + 1; break; }    # ''
      label L: { if n > 0 { break L; } x := 1; }                     # ''
      x := 0; for i := 0 to 5 invariant x == i { x := x + 1; }       # x == 5
      var b := new int[4];                                           # fresh(b), b.Length == 4
      """)
  void factLastsUntilAStatementMayEndIt(String statements, String known) {
    assertEquals(
        List.of("a.Length > 1" + (known.isEmpty() ? "" : ", " + known)),
        facts(
            """
            predicate P()
            function F(n: int): int
            method Next(k: int) returns (r: int) ensures r > k && r > 0
            method Bump(a: array<int>) requires a.Length > 1 modifies a
              ensures a[0] == old(a[0]) + 1 && a[1] == 0
            method M(a: array<int>, n: int) requires a.Length > 1 modifies a {
              var x: int, y: int := *, *;
              %s
              assert P();
            }
            """
                .formatted(statements)));
  }

  @Test
  void invariantIsDueAfterTheBody() {
    assertEquals(
        List.of("P(0), P(i - 1), i - 1 < n", "P(0), P(i - 1), 0 <= i - 1 < n"),
        facts(
            """
            predicate P(n: int)
            method W(n: int) requires P(0) { var i := 0; while i < n invariant P(i) { i := i + 1; } }
            method F(n: nat) requires P(0) { for i := 0 to n invariant P(i) { } }
            """));
  }

  @Test
  void functionHasTheValueOfTheBranchThatFails() {
    assertEquals(
        List.of("n <= 0, F(n) == n + 1", "r == n"),
        facts(
            """
    function F(n: int): int ensures F(n) > 0 { if n > 0 then n else n + 1 }
    function G(n: int): (r: int) ensures r > 0 { n }
    """));
  }

  @Test
  void laterCaseKnowsThatTheEarlierOnesDoNotFit() {
    assertEquals(
        List.of("!d.A?, !(d.B? && d.n == 0)"),
        facts(
            """
            datatype D = A | B(n: int)
            lemma L(d: D) { match d case A => case B(0) => case _ => assert d.n > 0; }
            """));
  }
}
