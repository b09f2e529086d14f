package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import dtac.front.LanguageOptions;
import org.junit.jupiter.api.Test;

/** Objects, arrays and frames. */
class HeapTest {

  @Test
  void nullAndAliasing() {
    check(
        """
        class Cell { var v: int }
        method A(c: Cell?) { var x := c.v; } // error: null-target
        method B(c: Cell, d: Cell) modifies c { c.v := 1; assert d.v == old(d.v); } // error: assertion
        method C(c: Cell) { var d := new Cell; d.v := 1; assert d != c && fresh(d) && unchanged(c); }
        """);
  }

  @Test
  void aGenericArrayMayBeAConcreteOne() {
    check(
        """
        method M<T>(a: array<T>, b: array<int>, t: T) requires a.Length > 0 && b.Length > 0 modifies a {
          a[0] := t;
          assert b[0] == old(b[0]); // error: assertion
        }
        method N(a: array<bool>, b: array<int>) requires a.Length > 0 && b.Length > 0 modifies a {
          a[0] := true;
          assert b[0] == old(b[0]);
        }
        """);
  }

  @Test
  void aFieldWithItsOldValueIsUnchanged() {
    check(
        """
        class Cell {
          var v: int
          method Add(n: int) modifies `v ensures v == old(v) + n { v := v + n; }
        }
        method Right(c: Cell) modifies c ensures unchanged(c) { c.Add(0); }
        method Wrong(c: Cell) modifies c ensures unchanged(c) { c.Add(1); } // error: postcondition
        """);
  }

  @Test
  void aGhostMethodKeepsWhatIsCompiled() {
    check(
        """
        class Cell {
          var v: int
          ghost var g: int
          ghost method Note(a: array<int>) modifies this, a { g := g + 1; }
          method Touch() modifies this { v := v + 1; }
        }
        method Right(c: Cell, a: array<int>) modifies c, a { c.Note(a); assert c.v == old(c.v) && a[..] == old(a[..]); }
        method Ghost(c: Cell, a: array<int>) modifies c, a { c.Note(a); assert c.g == old(c.g); } // error: assertion
        method Compiled(c: Cell) modifies c { c.Touch(); assert c.v == old(c.v); } // error: assertion
        """);
  }

  @Test
  void modifies() {
    check(
        """
        class Point { var x: int var y: int }
        method SetX(p: Point) modifies p`x ensures p.x == 1 { p.x := 1; }
        method A(p: Point) modifies p { SetX(p); assert p.y == old(p.y); }
        method B(p: Point) modifies p`y { SetX(p); } // error: frame-subset
        method C(p: Point) { p.x := 1; } // error: write
        method D(p: Point, q: Point) modifies p, q {
          for i := 0 to 3 modifies p { q.x := i; } // error: write
        }
        """);
  }

  @Test
  void reads() {
    check(
        """
        class Cell { var v: int }
        function Get(c: Cell): int reads c { c.v }
        function A(c: Cell): int { c.v } // error: reads
        function B(c: Cell, d: Cell): int reads c { Get(d) } // error: reads
        function C(a: array<int>): seq<int> { a[..] } // error: reads
        function D(c: Cell): () ~> int { () => c.v } // error: reads
        method M(c: Cell, d: Cell) requires c != d modifies d {
          var before := Get(c);
          d.v := d.v + 1;
          assert Get(c) == before;
          assert Get(d) == old(Get(d)); // error: assertion
        }
        """);
  }

  @Test
  void aFrameThatDependsOnThePreconditionCarriesNothingElse() {
    check(
        """
        class Node { var self: Node? var v: int }
        function F(n: Node): int requires n.self == n reads n.self ensures n.self == n { 0 }
        method M(n: Node, other: Node) requires n.self == other && n != other modifies n {
          n.self := n;
          var x := F(n);
          assert false; // error: assertion
        }
        """);
  }

  @Test
  void constructors() {
    check(
        """
        class Node { constructor () { } }
        class Holder {
          const size := 2
          const id: nat
          var node: Node
          constructor (n: Node) ensures node == n && id == 3 { node := n; id := size + 1; }
          constructor Lazy() {
            new; // error: unassigned
          }
        }
        method M(n: Node) { var h := new Holder(n); assert fresh(h) && h.node == n; }
        """);
  }

  @Test
  void arrays() {
    check(
        """
        method M(n: nat) {
          var a := new int[n](i => 2 * i);
          assert n > 2 ==> a[2] == 4;
          var b := new nat[] [1, 2];
          assert b[..] == [1, 2];
          var g := new bool[2, 3]((i, j) => i < j);
          assert g[1, 2] && g.Length1 == 3;
          var c := new int[n - 1]; // error: negative-size
        }
        """);
  }

  @Test
  void simultaneousWrites() {
    check(
        """
        method Swap(a: array<int>, i: nat, j: nat) requires i < a.Length && j < a.Length modifies a
          ensures multiset(a[..]) == multiset(old(a[..]))
        { a[i], a[j] := a[j], a[i]; }
        method Shift(a: array<int>) requires a.Length > 2 modifies a {
          forall i | 0 <= i < a.Length - 1 { a[i + 1] := a[i]; }
          assert a[2] == old(a[1]) && a[0] == old(a[0]);
          forall i | 0 <= i < 2 { a[0] := i; } // error: forall-target
        }
        """);
  }

  @Test
  void oldSeesOnlyWhatExisted() {
    check(
        """
        class Cell { var v: int }
        method M() {
          var c := new Cell;
          label Made: c.v := c.v + 1;
          assert c.v == old@Made(c.v) + 1;
          ghost var x := old(c.v); // error: allocated
        }
        """);
  }

  @Test
  void quantifiersRangeOverAllocatedObjects() {
    check(
        """
        class Cell { var v: int }
        method M() requires forall c: Cell :: c.v == 0 {
          var d := new Cell;
          assert d.v == 0; // error: assertion
        }
        """);
  }

  @Test
  void freshnessSurvivesManyCalls() {
    check(
        """
        class Bag {
          ghost var Repr: set<object>
          constructor () ensures this in Repr && fresh(Repr) { Repr := {this}; }
          method Add() requires this in Repr modifies Repr ensures this in Repr && fresh(Repr - old(Repr)) { }
        }
        method M() { var b := new Bag(); b.Add(); b.Add(); b.Add(); b.Add(); b.Add(); }
        """);
  }

  @Test
  void aStoredValueIsAWitness() {
    check(
        """
        method M(a: array<int>, b: array<int>) requires a.Length > 0 && b.Length > 2 && a != b modifies a, b
          ensures exists i :: 0 <= i < a.Length && a[i] == 7
        { a[0] := 7; b[0] := 1; b[1] := 1; b[2] := 1; }
        """);
  }

  @Test
  void aFieldMayHoldThisBeforeItIsAllocated() {
    check(
        """
        datatype Link = Link(to: Ring?)
        class Ring {
          var next: Ring?
          var link: Link
          ghost var Repr: set<object>
          constructor Direct() { next := this; new; assert false; } // error: assertion
          constructor InASet() { Repr := {this}; new; assert false; } // error: assertion
          constructor InADatatype() { link := Link(this); new; assert false; } // error: assertion
          constructor InALoop() {
            next := this;
            for i := 0 to 2 invariant true { next := this; Repr := Repr + {this}; }
            new;
            assert false; // error: assertion
          }
        }
        """);
  }

  @Test
  void aDafny1ConstructorSeesWhatItsCalleesWrite() {
    check(
        """
        class Cell {
          var v: int;
          method Set() modifies this; ensures v == 2; { v := 2; }
          constructor Init() ensures v == 1; { v := 1; Set(); } // error: postcondition
        }
        """,
        new LanguageOptions(true, false, false, false, false));
  }
}
