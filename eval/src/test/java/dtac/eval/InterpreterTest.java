package dtac.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dtac.eval.state.Watcher;
import dtac.front.obligation.ObligationKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterpreterTest {
  private static final String DECLARATIONS =
      """
    newtype byte = x: int | 0 <= x < 256
    type Even = x: int | x % 2 == 0
    datatype List<T> = Nil | Cons(head: T, tail: List<T> := Nil)
    codatatype Stream = More(first: int, rest: Stream)
    trait Shape { function Area(): int }
    class Square extends Shape {
      const side: int
      constructor (s: int) ensures side == s { side := s; }
      function Area(): int { side * side }
    }
    class Cell {
      var n: int
      constructor () { n := 0; }
      function Get(): int reads this { n }
      function Peek(): int { n }
      method Bump() modifies this ensures n == old(n) + 1 { n := n + 1; }
    }
    function From(n: int): Stream { More(n, From(n + 1)) }
    function Ones(): Stream { More(1, Ones()) }
    function Twice(): Stream { More(1, More(1, Twice())) }
    function Fib(n: nat): nat { if n < 2 then n else Fib(n - 1) + Fib(n - 2) }
    function Half(n: int): (r: int) requires n % 2 == 0 ensures r * 2 == n { n / 2 }
    function Wrong(n: int): int ensures Wrong(n) > n { n }
    function Stuck(n: nat): nat decreases n { if n == 0 then 0 else Stuck(n) }
    function Endless(n: nat): nat { Endless(n) }
    function Opaque(n: int): int
    predicate Digit(n: int) { 0 <= n <= 9 }
    lemma {:axiom} Trusted(n: int) ensures n > 0
    method Touch(c: Cell) { c.Bump(); }
    """;

  private static Outcome run(String body) {
    return Programs.interpreter(DECLARATIONS + "method Main() { " + body + " }")
        .run(Programs.id("Main"), Watcher.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-7 / 2 == -4 && -7 % 2 == 1 && 7 / -2 == -3 && -7 / -2 == 4",
        "0x7FFFFFFFFFFFFFFF + 1 == 0x8000000000000000 && Fib(100) == 354224848179261915075",
        "1.0 / 3.0 * 3.0 == 1.0 && (-2.5).Floor == -3",
        "(200 as bv8) + 100 == 44 && (0x81 as bv8).RotateLeft(1) == 3 && !(1 as bv4) == 14",
        "'a' as int + 1 == 'b' as int && \"ab\" < \"abc\" && !(\"b\" < \"abc\")",
        "[1, 2, 3][1..][0 := 5] + [4] == [5, 3, 4] && seq(3, i => i * i) == [0, 1, 4]",
        "{1, 2} * {2, 3} == {2} && multiset([1, 1, 2])[1] == 2 && |multiset{1} + multiset{1}| == 2",
        "(map[1 := 2] + map[1 := 3, 4 := 5] - {4}).Items == {(1, 3)}",
        "(set i, j | 0 <= i < j < 3 :: i + j) == {1, 2, 3} && (map i | i in {1, 2} :: i * 2)[2] == 4",
        "10 in (iset i | i % 2 == 0) - iset{2}",
        "forall i :: Digit(i) || i == 20 ==> i < 21",
        "forall s: set<int> :: s <= {1, 2} ==> |s| <= 2",
        "forall b: byte, t: bool :: b as int < 256",
        "(exists k :: 3 * k == 12) && !(exists k :: 5 * k == 12)",
        "!(forall i: int :: i * i > i)",
        "Cons(1).tail.Nil? && Cons(1).(head := 2) == Cons(2, Nil) && match Cons(1) { case Cons(0, _) => false case _ => true }",
        "From(0).rest.rest.first == 2 && From(0) ==#[3] From(0) && From(0) != From(1)",
        "var k := 2; var f := x => x + k; f(1) == 3 && !Half.requires(1)",
        "(var x :| x in {3, 4} && x > 3; x) == 4",
        "Opaque(1) == 0 || true"
      })
  void aClaimHoldsAndItsNegationFails(String claim) {
    assertEquals(new Outcome.Passed(null), run("assert " + claim + ";"));
    assertEquals(
        ObligationKind.ASSERTION,
        assertInstanceOf(Outcome.Failed.class, run("assert !(" + claim + ");")).violation().kind());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var c := new Cell(); label L: c.Bump(); assert old@L(c.Get()) == 0 && c.Get() == 1 && fresh(c) && !unchanged@L(c);",
        "var s: Shape := new Square(3); assert s.Area() == 9 && s is Square;",
        "var a := new int[3](i => i); forall i | 0 <= i < 3 { a[i] := a[2 - i]; } assert a[..] == [2, 1, 0];",
        "var a := new int[2, 3]((i, j) => i * 10 + j); a[0, 1], a[1, 2] := a[1, 2], a[0, 1]; assert a[0, 1] == 12;",
        "var n := 0; for i := 5 downto 0 { if i == 3 { continue; } if i == 0 { break; } n := n + i; } assert n == 7;",
        "var c := new Cell(); var f := () reads c => c.n; c.Bump(); assert f() == 1;",
        "var n := 1; var f := () => n; n := 2; assert f() == 1;",
        "var x: int; assert !assigned(x); x := 1; assert assigned(x);",
        "calc ==> { false; 1 / 0 == 1; }"
      })
  void statementsPass(String body) {
    assertEquals(new Outcome.Passed(null), run(body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "zero-divisor # var x := 1 / (1 - 1);",
        "index-range # var x := [1][1];",
        "map-domain # var x := map[1 := 1][2];",
        "slice-upper # var x := [1][..2];",
        "subset-type # var x: Even := 3;",
        "operation-result # var x: byte := 255; x := x + 1;",
        "conversion # var n := 256; var x := n as bv8;",
        "destructor # var l: List<int> := Nil; var x := l.head;",
        "missing-case # match 1 { case 0 => }",
        "null-target # var c: Cell? := null; var x := c.n;",
        "function-precondition # var x := Half(1);",
        "postcondition # var x := Wrong(1);",
        "decreases # var x := Stuck(1);",
        "reads # var c := new Cell(); var x := c.Peek();",
        "frame-subset # var c := new Cell(); Touch(c);",
        "write # var c := new Cell(); while c.n < 1 modifies {} { c.n := 1; }",
        "unassigned # var x: int; var y := x;",
        "invariant-entry # var i := 0; while i < 3 invariant i > 0 { i := i + 1; }",
        "invariant-maintained # var i := 0; while i < 3 invariant i < 3 { i := i + 1; }",
        "decreases # var i := 0; while i < 3 decreases i { i := i + 1; }",
        "decreases-bound # var i := 0; while i < 3 decreases 0 - i { i := i + 1; }",
        "existence # var x :| 0 < x < 1;",
        "alternatives # if { case false => }",
        "calc-step # calc { 1; 2; }",
        "forall-postcondition # forall i | 0 <= i < 3 ensures i < 2 { }",
        "index-range # assert forall i :: i < 1 ==> [1][i] == 1;",
        "same-target-value # var a := new int[1]; a[0], a[0] := 1, 2;",
        "key-clash # var m := map i | 0 <= i < 2 :: 0 := i;"
      })
  void aCheckFails(String kind, String body) {
    assertEquals(kind, assertInstanceOf(Outcome.Failed.class, run(body)).violation().kind().id());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assume {:axiom} false; assert false;",
        "Trusted(0); assert false;",
        "expect false; assert false;"
      })
  void aFalseAssumptionExcludesTheRun(String body) {
    assertInstanceOf(Outcome.Excluded.class, run(body));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if Opaque(1) == 0 { assert false; }",
        "assume {:axiom} forall i :: i * i >= 0; assert false;",
        "var i := 0; while i >= 0 { i := i + 1; }",
        "if Endless(1) == 0 { assert false; }",
        "var s := [0]; while true { s := s + s; }",
        "var n := 2; while true { n := n * n; }"
      })
  void whatCannotBeDecidedIsUnknown(String body) {
    assertInstanceOf(Outcome.Unknown.class, run(body));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert forall i :: i * i != 1000000;",
        "assert Opaque(1) == 0 ==> 1 / 0 == 0;",
        "assert Ones() == Twice();",
        "var x := Opaque(1); assert x == 0;"
      })
  void anUndecidedCheckNeitherPassesNorFails(String body) {
    assertNotNull(assertInstanceOf(Outcome.Passed.class, run(body)).undecided());
  }
}
