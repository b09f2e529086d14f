package dtac.mapping;

import static dtac.mapping.Checks.open;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoalClaimsTest {
  private static List<String> properties(String program) {
    return open(program).goals().stream().map(Goal::property).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x * 2 > y              ; a + b, a - b           ; (a + b) * 2 > a - b
          x - y > 0              ; a - b, b - a           ; a - b - (b - a) > 0
          -x > y                 ; a + b, b               ; -(a + b) > b
          x < y                  ; b, a                   ; b < a
          x < y                  ; if p then a else b, b  ; (if p then a else b) < b
          F(x) > 0               ; a + b, 0               ; F(a + b) > 0
          x > 0 ==> y > 0        ; a, b                   ; a > 0 ==> b > 0
          forall a :: F(a) > x   ; a, 0                   ; forall a' :: F(a') > a
          """)
  void preconditionIsInTheCallersTerms(String clause, String arguments, String property) {
    String program =
        """
        function F(n: int): int
        method Callee(x: int, y: int) requires %s
        method Caller(a: int, b: int, p: bool) { Callee(%s); }
        """
            .formatted(clause, arguments);
    assertEquals(List.of(property), properties(program));
  }

  @Test
  void receiverTakesThePlaceOfThis() {
    assertEquals(
        List.of("c.next.n > 0", "c.n > 1"),
        properties(
            """
            class C {
              var n: int
              var next: C
              constructor ()
              method Implicit() requires n > 0
              method Explicit() requires this.n > 1
            }
            method Caller(c: C) { c.next.Implicit(); c.Explicit(); }
            """));
  }

  @Test
  void nameOfAnotherModuleIsQualified() {
    assertEquals(
        List.of("A.P(1)"),
        properties(
            """
            module A { predicate P(n: int) method M(n: int) requires P(n) }
            module B { import A method Caller() { A.M(1); } }
            """));
  }

  @Test
  void operationsSayWhenTheyAreDefined() {
    assertEquals(
        List.of(
            "a != null",
            "0 <= i + 1 < a.Length",
            "0 <= i < |s|",
            "0 <= i <= j <= |t|",
            "i in m",
            "r != 0.0",
            "d.Some?",
            "0 <= j - 9",
            "j % 2 == 0"),
        properties(
            """
            datatype D = None | Some(value: int)
            type Even = n: int | n % 2 == 0
            method A(a: array?<int>, i: int) { var x := a[i + 1]; }
            method B(s: seq<int>, i: int) { var x := s[i]; }
            method C(t: seq<int>, i: nat, j: int) requires i <= |t| { var x := t[i..j]; }
            method E(m: map<int, int>, i: int, r: real) { var x := m[i]; var y := 1.0 / r; }
            method G(d: D, j: int) { var x := d.value; var n: nat := j - 9; var e: Even := j; }
            """));
  }

  @Test
  void argumentIsTheReceiverOrTheFailingConjunct() {
    Workspace workspace =
        open(
            """
            class C { var n: int }
            method M(c: C?, p: bool, x: nat) {
              var n := c.n;
              assert p ==> x >= 0 && x // a comment
                > 1;
            }
            """);
    assertEquals(
        List.of("c", "p ==> x > 1"), workspace.goals().stream().map(Goal::argument).toList());
  }

  @Test
  void defaultValuesAndTypeArgumentsAreFilledIn() {
    assertEquals(
        List.of("a + 1 > 5", "forall x: bool :: Has([p], x)"),
        properties(
            """
      predicate Has<T(==)>(s: seq<T>, x: T)
      lemma Low(x: int, y: int := x + 1) requires y > 5
      lemma Full<T(!new)>(s: seq<T>) requires forall x: T :: Has(s, x)
      lemma A(a: int) { Low(a); }
      lemma B(p: bool) { Full([p]); }
      """));
  }

  /** Each goal as its hypotheses and its claim. */
  private static List<String> sequents(String program) {
    return open(program).goals().stream()
        .map(
            goal ->
                goal.hypotheses().stream()
                        .map(goal.writer()::print)
                        .collect(Collectors.joining(", "))
                    + " |- "
                    + goal.writer().print(goal.claim()))
        .toList();
  }

  @Test
  void hypothesesAreThePreconditionsGuardsCasesAndAntecedents() {
    assertEquals(
        List.of(
            "n > 0, !p, l.Cons?, h == l.head, h > 1 |- h > n",
            "n != 3, 0 <= i < n |- 0 <= i < |s|",
            "|s| > 0 |- 0 <= 1 < |s|"),
        sequents(
            """
      datatype List = Nil | Cons(head: int, tail: List)
      lemma L(n: int, p: bool, l: List) requires n > 0 {
        if p { } else { match l case Nil => case Cons(h, _) => assert h > 1 ==> h > n; }
      }
      predicate F(s: seq<int>, n: int) { if n == 3 then true else forall i | 0 <= i < n :: s[i] > 0 }
      lemma M(s: seq<int>) requires |s| > 0 requires s[1] > 0 requires |s| > 1
      """));
  }

  @Test
  void hypothesesThatAStatementMayHaveEndedAreLeftOut() {
    assertEquals(
        List.of(
            "a.Length > 0, a[0] == 1 |- n != 3",
            "a.Length > 0, 0 <= i, i < n |- i != 5",
            "a.Length > 0 |- i != 3",
            "n > 0 |- r > 0"),
        sequents(
            """
      method M(a: array<int>, n: int) requires a.Length > 0 && a[0] == 1 modifies a {
        assert n != 3;
        var i := 0;
        while i < n invariant 0 <= i {
          assert i != 5;
          a[0], i := 2, i + 1;
          assert i != 3;
        }
      }
      method N(n: int) returns (r: int) requires n > 0 ensures r > 0 {
        r := 1;
        if r > 0 { return -1; }
      }
      """));
  }

  @Test
  void anInheritedAssertionIsStatedInTheRefiningModule() {
    assertEquals(
        List.of("n > 0"),
        properties(
            """
      abstract module A { method M(n: int) { assume n > 0; } }
      module B refines A { method M(n: int) { assert ...; } }
      """));
  }

  @Test
  void aConstructorThatAFunctionHidesIsQualified() {
    assertEquals(
        List.of("d == D.A", "A() > 0"),
        properties(
            """
      module M {
        datatype D = A | B
        function A(): int
        lemma L(d: D) { assert d == D.A; assert A() > 0; }
      }
      """));
  }
}
