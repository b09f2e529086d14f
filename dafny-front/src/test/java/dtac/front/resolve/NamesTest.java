package dtac.front.resolve;

import static dtac.front.resolve.Programs.body;
import static dtac.front.resolve.Programs.check;
import static dtac.front.resolve.Programs.locals;
import static dtac.front.resolve.Programs.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void aMemberOfAModuleHidesAConstructorFromTheOthers() {
    check(
        """
        module Trees { datatype Tree = Leaf(n: int) }
        module Sizes {
          import opened Trees
          function Leaf(t: Tree): int { t.n }
          function Twice(t: Tree): int { 2 * Leaf(t) }
          class C { function One(): Tree { Leaf(1) } }
        }
        """);
  }

  @Test
  void openedSynonymsOfOneTypeAreNotAmbiguous() {
    check(
        """
        module A { type Bytes = seq<bv8> type Key = int }
        module B { type Bytes = seq<bv8> type Key = bool }
        module C {
          import opened A
          import opened B
          const good: Bytes
          const bad: Key // error: ambiguously
        }
        """);
  }

  @Test
  void ownNamesHideOpenedOnesAndOuterOnesAreUnseen() {
    check(
        """
        const outer := 1
        module A { const x := 1 const y := 1 }
        module B.Inner { const x := true const y := true }
        module C {
          import opened A
          import opened I = B.Inner
          const y := 'c'
          const own: char := y
          const qualified: bool := I.x
          const either := x // error: ambiguously refers
          const unseen := outer // error: unresolved identifier: outer
        }
        """);
  }

  @Test
  void definitionsThatNeverEndAreRefused() {
    check("type A = seq<B> // error: cycle\ntype B = A // error: cycle");
    check("type A = x | x == a // error: cycle\nconst a: A := 2");
    check("const c := c // error: cycle");
    check("trait T extends T {} // error: cycle");
    check("module A { import B }\nmodule B { import A } // error: cycle");
  }

  @Test
  void aDatatypeSeesItsDestructorsAndAClassItsTraits() {
    assertEquals(
        "a: bool, b: real",
        locals(
            """
            datatype D = None | Some(n: int) { predicate Big() { Some? && n > 9 } }
            trait T<X> extends object { var f: X }
            class C extends T<real> {}
            method M(d: D, c: C) { var a := d.Big(); var b := c.f; }
            """));
  }

  @Test
  void argumentsAreOrderedAndDefaultsLeftOpen() {
    String text =
        "method N(a: int, b: int := 2, c: bool := true) method M() { N(c := false, a := 1); }";
    List<Expr> arguments = ((Stmt.Call) body(program(text), "M").get(0)).arguments();
    assertInstanceOf(Expr.IntLiteral.class, arguments.get(0));
    assertInstanceOf(Expr.DefaultArgument.class, arguments.get(1));
    assertInstanceOf(Expr.BoolLiteral.class, arguments.get(2));
  }

  @Test
  void aJumpNamesItsLoop() {
    String text =
        "method M() { label A: label B: for i := 0 to 2 { for j := 0 to 2 { continue A; } } }";
    Stmt.Labelled first = (Stmt.Labelled) body(program(text), "M").get(0);
    Stmt.For outer = (Stmt.For) ((Stmt.Labelled) first.statement()).statement();
    Stmt.For inner = (Stmt.For) Objects.requireNonNull(outer.body()).statements().get(0);
    Stmt.Jump jump = (Stmt.Jump) Objects.requireNonNull(inner.body()).statements().get(0);
    assertEquals(outer.head().id(), jump.target());
  }

  @Test
  void statesAndLabelsMustBeInScope() {
    check(
        """
        class C { var f: int }
        ghost function F(c: C): int { old(c.f) } // error: old expressions are not allowed
        method M(c: C, b: bool) {
          { label Kept: assert true; }
          if b { label Lost: assert true; }
          assert old@Kept(c.f) == c.f;
          assert old@Lost(c.f) == c.f; // error: no label 'Lost'
          break; // error: only in loops
        }
        """);
  }

  @Test
  void patternsMustFitTheirSource() {
    check(
        """
        datatype D = A(n: int) | B
        function F(d: D): int { match d case A(x, y) => 0 } // error: arity 1
        function G(d: D): int { match d case A(x) | B => 0 } // error: may not bind
        function H(d: D): int { match d case Z(x) => 0 } // error: does not exist
        """);
  }

  @Test
  void aCalculationConcludesWithItsWeakestStep() {
    String text = "lemma M(x: int) { calc { x; == x + 0; < x + 1; <= x + 2; } }";
    Stmt.Calc calc = (Stmt.Calc) body(program(text), "M").get(0);
    assertEquals("LT", ((Expr.Binary) Objects.requireNonNull(calc.result())).op().name());
  }

  @Test
  void failureIsPropagatedAndTheValueExtracted() {
    assertEquals(
        "x: char",
        locals(
            """
            datatype R<T> = Ok(value: T) | Failed {
              predicate IsFailure() { Failed? }
              function PropagateFailure<U>(): R<U> { Failed }
              function Extract(): T requires Ok? { value }
            }
            method M(a: R<char>) returns (r: R<int>) { var x :- a; r := Ok(0); }
            """));
  }

  @Test
  void anIteratorYieldsAndAMethodReturns() {
    check("iterator I() { return; } // error: return statement is allowed only in method");
    check("method M() { yield; } // error: allowed only in iterators");
    check("iterator I() yields (x: int) { yield 1, 2; } // error: number of yield parameters");
    check("iterator I() yields (x: int) requires x > 0 // error: 'this' is not allowed");
  }

  @Test
  void aRevealNamesNoState() {
    check(
        """
        opaque twostate function F(): int { 1 }
        method M() { label L: reveal F(); }
        method N() { label L: reveal F@L(); } // error: takes no @-label
        """);
  }

  @Test
  void aLabelInAnElseBranchStaysThere() {
    check(
        """
        method M(b: bool) {
          if b {} else { assert A: !b; }
          reveal A; // error: unresolved identifier
        }
        """);
  }

  @Test
  void aSynonymKeepsToItsVariance() {
    check(
        """
        type Test<!T> = T -> bool
        type Wrong<T> = T -> bool // error: variance
        """);
  }
}
