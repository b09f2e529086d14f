package dtac.mapping.lowering;

import static dtac.mapping.Checks.NEW_TYPES;
import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

class GeneralTraitTest {
  @Test
  void aCallOnATraitGoesToTheOverride() {
    check(
        """
        trait Shape { function Area(): nat }
        datatype Square extends Shape = Square(side: nat) { function Area(): nat { 4 * side } }
        newtype Strip extends Shape = n: int | 0 <= n { function Area(): nat { this as int } }
        class Dot extends Shape { constructor() {} function Area(): nat { 0 } }
        method M() {
          var dot := new Dot();
          var all: seq<Shape> := [Square(2), 3 as Strip, dot];
          assert all[0].Area() == 8 && all[1].Area() == 3 && all[2].Area() == 0;
          assert all[0].Area() == 3; // error: assertion
        }
        """,
        NEW_TYPES);
  }

  @Test
  void aDowncastIsChecked() {
    check(
        """
        trait T {}
        datatype A extends T = A(n: nat)
        datatype B extends T = B
        newtype N extends T = x: int | 0 < x witness 1
        method M(t: T) {
          if t is A { var a := t as A; assert a.n >= 0 && !(t is B); }
          if t is N { assert (t as N) as int > 0; }
          var b := t as B; // error: instance
        }
        method Number(t: T) returns (n: N) { n := t as N; } // error: operation-result
        """,
        NEW_TYPES);
  }

  @Test
  void aCollectionIsCastWithItsElements() {
    check(
        """
        trait T {}
        datatype A extends T = A(n: int)
        method Up(s: seq<A>) returns (all: seq<T>) ensures forall t <- all :: t is A { all := s; }
        method Down(all: seq<T>) returns (s: seq<A>) { s := all as seq<A>; } // error: instance
        """,
        NEW_TYPES);
  }

  @Test
  void anIllTypedValueIsNoneOfTheTrait() {
    check(
        """
        trait T { function F(): int ensures F() >= 0 }
        datatype A extends T = A(n: nat) { function F(): int ensures F() >= 0 { n } }
        lemma L(t: T, k: int)
          requires k >= 0 ==> t == A(k)
        {
          assert t.F() >= 0;
          assert k >= 0; // error: assertion
        }
        """,
        NEW_TYPES);
  }

  @Test
  void aValueOfATraitNeedNotBeOfAKnownDatatype() {
    check(
        """
        trait T {}
        datatype A extends T = One | Two
        lemma Good(a: A) ensures a as T == One || a as T == Two {}
        lemma Bad(t: T) ensures t == One || t == Two {} // error: postcondition
        """,
        NEW_TYPES);
  }

  @Test
  void anOverrideKeepsTheContract() {
    check(
        """
        trait T { function F(): int ensures F() > 0 }
        datatype Good extends T = G { function F(): int ensures F() > 1 { 2 } }
        datatype Bad extends T = B { function F(): int { 0 } } // error: postcondition
        """,
        NEW_TYPES);
  }

  @Test
  void recursionThroughATraitMustEnd() {
    check(
        """
        trait T { function F(n: nat): int }
        datatype Good extends T = G(next: T) {
          function F(n: nat): int { if n == 0 then 0 else next.F(n - 1) }
        }
        datatype Bad extends T = B {
          function F(n: nat): int { 1 + (this as T).F(n) } // error: termination
        }
        """,
        NEW_TYPES);
  }

  @Test
  void partsOfAnHeirAreSmaller() {
    check(
        """
        trait T {}
        datatype Tree extends T = Leaf | Node(first: T, rest: seq<Tree>)
        function Good(t: Tree): nat {
          if t.Leaf? then 0
          else if t.first is Tree then Good(t.first as Tree)
          else if t.rest == [] then 0
          else Good(t.rest[0])
        }
        function Bad(t: Tree): nat { Bad(t as T as Tree) } // error: termination
        """,
        NEW_TYPES);
  }

  @Test
  void anHeirIsAllocatedOnceItsPartsAre() {
    check(
        """
        trait T {}
        class C extends T { constructor() {} }
        datatype Holder extends T = Holder(c: C) | Empty
        method M() {
          var c := new C();
          var held: T := Holder(c);
          assert allocated(held) && old(allocated(Empty as T));
          assert old(allocated(held)); // error: assertion
        }
        """,
        NEW_TYPES);
  }

  @Test
  void aBoundedParameterMayBeAnyHeir() {
    check(
        """
        trait T { function F(): int }
        newtype N extends T = int { function F(): int { this as int } }
        function Sum<X extends T>(a: X, b: X): int { a.F() + b.F() }
        lemma L(n: N) {
          assert Sum(n, n + 1) == 2 * (n as int) + 1;
          assert Sum(n, n) == 0; // error: assertion
        }
        """,
        NEW_TYPES);
  }
}
