package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import dtac.mapping.Checks;
import org.junit.jupiter.api.Test;

/** Checks in places that few programs reach. */
class RarerChecksTest {

  @Test
  void aLemmaUnderOldTakesOldObjects() {
    Checks.check(
        """
        class C { lemma Own() ensures allocated(this) { } }
        lemma L(c: C) ensures allocated(c) { }
        method Old(c: C) { assert old(L(c); c.Own(); true); }
        method Argument() { var c := new C; assert old(L(c); true); } // error: allocated
        method Receiver() { label A: var c := new C; assert old@A(c.Own(); true); } // error: allocated
        """);
  }

  @Test
  void aCompiledChoiceNeedsOnlyOneResult() {
    Checks.check(
        """
        function Same(s: set<int>): int requires s != {} { var x :| x in s; x - x }
        function Differs(s: set<int>): int requires s != {} { var x :| x in s; x } // error: uniqueness
        function Partial(s: set<int>): int requires s != {} { var x :| x in s; 0 * (1 / x) } // error: zero-divisor
        """);
  }

  @Test
  void aLiteralPatternFitsItsType() {
    Checks.check(
        """
        newtype N = x | 0 <= x < 5
        method Fits(n: N) { match n { case 4 => case _ => } }
        method Beyond(n: N) { match n { case 5 => case _ => } } // error: operation-result
        """);
  }

  @Test
  void theViewsOfAMapTellItsSize() {
    Checks.check(
        """
        lemma Values(m: map<int, int>) requires m.Values == {2, 3} ensures |m| >= 2 { }
        lemma Items(m: map<int, int>) requires m.Items == {(1, 2), (3, 4)} ensures |m| == 2 { }
        lemma NoMore(m: map<int, int>) requires m.Values == {2, 3} ensures |m| == 2 { } // error: postcondition
        """);
  }

  @Test
  void aStaticMethodsReceiverIsEvaluated() {
    Checks.check(
        """
        class C { static method M() { } }
        method Defined(s: seq<C>) requires s != [] { s[0].M(); }
        method Undefined(s: seq<C>) { s[0].M(); } // error: index-range
        """);
  }

  @Test
  void aBindingMayNameAConstructor() {
    Checks.check(
        """
        datatype L = Nil | Cons(head: int, tail: L)
        method One() { var Cons(x, Nil) := Cons(1, Nil); }
        method Two() { var Cons(x, Nil) := Cons(1, Cons(2, Nil)); } // error: pattern-shape
        """);
  }

  @Test
  void framesMayBeEmpty() {
    Checks.check(
        """
        predicate P() reads (() => {}) { true }
        class C { constructor (o: object) modifies {this, o} { } }
        """);
  }

  @Test
  void shiftsOfTwoWidthsShareTheirAmount() {
    Checks.check(
        """
        lemma Same(v: bv32, n: nat) requires n <= 32
          ensures ((v as bv64 << n) & 0xffff_ffff) as bv32 == v << n
        { }
        lemma Whole(v: bv256, n: nat) requires n == 256 ensures v >> n == 0 { }
        lemma Narrow(v: bv2, n: nat) requires n == 1 ensures v << n == 0 { } // error: postcondition
        """);
  }

  @Test
  void everyPlaceOfACheckMakesIt() {
    check(
        """
        class Cell { var n: int }
        datatype Shade = Plain(n: int) | ghost Secret(n: int)
        type Even = n: int | n % 2 == 0
        type Positive = n: int | n > 0 witness 1
        type Small = n: Positive | n < 9 // error: no-witness
        function Grid(a: array2<int>): int reads a { a[0, 0] } // error: index-range
        function Replace(s: seq<int>): seq<int> { s[0 := 1] } // error: index-range
        function Peek(c: Cell?): int reads c`n { 0 } // error: null-target
        function Tone(s: Shade): int { s.n } // error: ghost-variant
        function Evens(f: Even -> int): seq<int> { seq(2, f) } // error: initializer-domain
        method Fill() { var a := new int[2] [1]; } // error: display-size
        method Two() returns (a: int, b: int) { a, b := 1, 2; }
        method Clash(c: Cell, d: Cell) modifies c, d {
          c.n, d.n := 1, 2; // error: same-target-value
        }
        method Alias(c: Cell, d: Cell) modifies c, d {
          c.n, d.n := Two(); // error: same-target
        }
        datatype Box = Box(n: int := Boxed())
        function Boxed(): int { Box().n } // error: recursive-default
        function Again(n: int := Again(0)): int { 0 } // error: recursive-default
        iterator Bump(c: Cell) modifies c ensures unchanged(c)
        { c.n := c.n + 1; yield; } // error: postcondition
        """);
  }
}
