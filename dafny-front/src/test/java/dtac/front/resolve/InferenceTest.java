package dtac.front.resolve;

import static dtac.front.resolve.Programs.check;
import static dtac.front.resolve.Programs.declaration;
import static dtac.front.resolve.Programs.locals;
import static dtac.front.resolve.Programs.program;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.LanguageOptions;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.TypeParameter;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InferenceTest {
  private static Expr bodyOf(String text) {
    return Objects.requireNonNull(((Member.Function) declaration(program(text), "F")).body());
  }

  @Test
  void aLocalKeepsNatThroughArithmeticOnItself() {
    assertEquals(
        "i: nat, j: int, k: int, z: nat",
        locals(
            "method M(n: nat) { var i := n; i := i - 1; var j := n - 1; var k := 0; var z := 0; z := n; }"));
  }

  @Test
  void comparisonWithAnIntMakesALocalAnInt() {
    assertEquals(
        "i: int",
        locals("method M(n: nat, s: seq<int>) { var i := n; while i < |s| { i := i + 1; } }"));
  }

  @Test
  void referencesJoinInClassAndNullability() {
    assertEquals(
        "a: C, b: C?, t: T, s: set<object>, n: C?",
        locals(
            """
            trait T extends object {}
            class C extends T { var next: C? }
            class D extends T {}
            method M(c: C, d: D, o: object) {
              var a := c;
              var b := c; b := b.next;
              var t := c; t := d;
              var s := {c} + {o};
              var n := null; n := c;
            }
            """));
  }

  @Test
  void laterUsesDecideEarlierTypes() {
    assertEquals(
        "s: seq<nat>, l: List<bool>, b: byte, v: bv8",
        locals(
            """
            datatype List<T> = Nil | Cons(head: T, tail: List)
            newtype byte = x | 0 <= x < 256
            method M(n: nat, y: byte) {
              var s := []; s := s + [n];
              var l := Nil; l := Cons(true, l);
              var b := 1; b := b + y;
              var v := 3; v := v & (y as bv8);
            }
            """));
  }

  @Test
  void aBoundVariableTakesTheTypeOfItsUses() {
    String p = "predicate P(n: nat) ghost predicate F(m: int) ";
    assertEquals("nat", boundType(p + "{ forall i :: P(i) }"));
    assertEquals("int", boundType(p + "{ forall i :: 0 <= i < m ==> P(i) }"));
    assertEquals(
        "object",
        boundType(
            "class C {} ghost predicate F(c: C, s: set<object>) { forall o :: o in s ==> o != c }"));
  }

  private static String boundType(String text) {
    return ((Expr.Quantifier) bodyOf(text)).variables().get(0).type().toString();
  }

  @Test
  void anExpressionHasOnlyATypeThatItsValueSurelyHas() {
    assertEquals("int", bodyOf("function F(a: nat, b: nat): nat { a - b }").type().toString());
    assertEquals(
        "int", bodyOf("function F(a: nat): nat { if a > 0 then a else -1 }").type().toString());
    assertEquals(
        "seq<int>", bodyOf("function F(s: seq<nat>): seq<nat> { s + [-1] }").type().toString());
    assertEquals(
        "seq<int>", bodyOf("function F(s: seq<nat>): seq<nat> { s[0 := -1] }").type().toString());
    assertEquals("C?", bodyOf("class C {} function F(): C { null }").type().toString());
    assertEquals(
        "int --> int",
        bodyOf("function F(): int -> int { x requires x > 0 => x }").type().toString());
  }

  @Test
  void aTypeArgumentCanBeNat() {
    Expr call = bodyOf("function Id<T>(x: T): T { x } function F(n: nat): int { Id(n) }");
    assertEquals("[nat]", ((Expr.Call) call).target().typeArguments().toString());
  }

  @Test
  void signaturesAreCompleted() {
    Program program =
        program("const a := b + 1.0 const b := 2.5 function Size(s: set): int { |s| }");
    assertEquals("real", ((Member.Field) declaration(program, "a")).type().toString());
    TypeParameter filled = declaration(program, "Size").typeParameters().get(0);
    assertEquals(Set.of(TypeParameter.Characteristic.EQUALITY), filled.characteristics());
  }

  @Test
  void dialectOneHasNullableReferencesAndGhostFunctions() {
    LanguageOptions old = new LanguageOptions(true, false, false, false, false);
    Program program =
        Objects.requireNonNull(
            Programs.resolve("function F(a: array<int>): int { 0 }", old).program());
    Member.Function function = (Member.Function) declaration(program, "F");
    assertEquals("array?<int>", function.parameters().get(0).variable().type().toString());
    assertEquals(true, function.ghost());
  }

  @Test
  void typeErrorsAreAllReported() {
    check(
        """
        method M(n: int, a: array<nat>) returns (r: real) {
          r := 1; // error: RHS (of type int) not assignable to LHS (of type real)
          var b: array<int> := a; // error: not assignable
          assert n == true; // error: arguments must have comparable types
          var x; // error: underspecified
          var v: bv2 := 4; // error: too large
          n := 0; // error: must denote a mutable variable
        }
        """);
  }

  @Test
  void aTypeThatWouldContainItselfIsAnError() {
    check(
        """
        datatype Box<T> = Box(T)
        method A() { var x; x := [x]; } // error: underspecified
        method B() { var x; x := Box(x); } // error: underspecified
        method C() { var x := (1, 1); x := (x, x); } // error: underspecified
        """);
  }
}
