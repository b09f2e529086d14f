package dtac.front.rules;

import static dtac.front.rules.Marked.check;

import org.junit.jupiter.api.Test;

class ClassRulesTest {
  @Test
  void firstPhaseOnlyInitializes() {
    check(
        """
        class C {
          var next: C?
          var size: int
          ghost var repr: set<object>
          const limit := 3
          method Look() { }
          constructor Fine() { next := this; size := limit; repr := {this, next}; new; Look(); }
          constructor Asks() { size := 1; assert assigned(size); }
          constructor Calls() { Look(); } // error: first division
          constructor Leaks(o: C) modifies o { o.next := this; } // error: first division
          constructor Returns() { return; } // error: before 'new;'
        }
        """);
  }

  @Test
  void constantsAreSetOnceInTheFirstPhase() {
    check(
        """
        class C {
          const id: int
          const fixed := 1
          constructor Fine() { id := 1; }
          constructor Late() { new; id := 1; } // error: mutable field
          constructor Defined() { fixed := 2; } // error: mutable field
          constructor Foreign(o: C) { o.id := 2; } // error: mutable field
          method M() modifies this { id := 2; } // error: mutable field
        }
        """);
  }

  @Test
  void constructorsRunAtAllocationOnly() {
    check(
        """
        class Plain { }
        class C { constructor Init() { } }
        method M() {
          var p := new Plain;
          var c := new C.Init();
          var d := new C; // error: one of its constructor methods must be called
          c.Init(); // error: only when an object is being allocated
        }
        """);
  }

  @Test
  void fieldsHaveValues() {
    check(
        """
        class Node { var next: Node? }
        class Built { var node: Node constructor (n: Node) { node := n; } }
        class Bare { var node: Node } // error: must declare a constructor
        trait Holder { var node: Node }
        class Heir extends Holder { } // error: must declare a constructor
        const number: int
        const node: Node // error: must give a defining value
        """);
  }

  @Test
  void readingFunctionsStayOutOfTheHeap() {
    check(
        """
        datatype Pack = Pack(f: () ~> int)
        class Slot { var f: () ~> int var p: Pack }
        method M(s: Slot, a: array<() ~> int>, pure: () -> int, reader: () ~> int) modifies s, a {
          s.f := pure;
          s.f := reader; // error: read effects
          a[0] := reader; // error: read effects
          s.p := Pack(reader); // error: read effects
        }
        """);
  }

  @Test
  void constantFunctionCannotTakeItsObject() {
    check(
        """
        trait Probe { const test: Probe -> bool }
        class Device extends Probe {
          const plain: int -> bool
          constructor (t: Probe -> bool, p: int -> bool) {
            plain := p;
            test := t; // error: reads the object
          }
        }
        """);
  }

  @Test
  void traitsAreImplemented() {
    check(
        """
        trait T { method M() function Given(): int { 1 } }
        trait U extends T { }
        class Fine extends U { method M() { } }
        class Lacking extends U { } // error: does not implement trait method 'T.M'
        """);
  }

  @Test
  void overridesKeepTheSignature() {
    check(
        """
        trait T<X> { method M<Y>(x: X, y: Y) }
        class Fine extends T<int> { method M<Z>(a: int, b: Z) { } }
        class Narrow extends T<int> { method M<Y>(x: nat, y: Y) { } } // error: type of in-parameter 'x'
        class Short extends T<int> { method M<Y>(x: int) { } } // error: different number
        class Ghost extends T<int> { ghost method M<Y>(x: int, y: Y) { } } // error: ghost/compiled
        class Proof extends T<int> { lemma M<Y>(x: int, y: Y) { } } // error: only be overridden by a method
        class Needy extends T<int> { method M<Y(0)>(x: int, y: Y) { } } // error: auto-initialization
        class Loops extends T<int> { method M<Y>(x: int, y: Y) decreases * { } } // error: terminating
        """);
  }

  @Test
  void traitOfAnotherModuleAssumesTermination() {
    check(
        """
        module A { trait Closed { } trait {:termination false} Open { } }
        module B {
          import A
          class Fine extends A.Open { }
          class Wrong extends A.Closed { } // error: different module
        }
        """);
  }
}
