package dtac.front.rules;

import static dtac.front.rules.Marked.check;

import org.junit.jupiter.api.Test;

class BindersTest {
  @Test
  void compiledQuantifiersAreBounded() {
    check(
        """
        predicate P(i: int) { true }
        predicate Bounded(n: int) { forall i | 0 <= i < n :: P(i) }
        predicate Natural(n: int) { exists i: nat :: i < n && P(i) }
        predicate Open(n: int) { forall i | i < n :: P(i) } // error: must be compilable
        ghost predicate Ghost(n: int) { forall i | i < n :: P(i) }
        method Fill(a: array<int>) modifies a {
          forall i | 0 <= i < a.Length { a[i] := 0; }
          forall i | P(i) { a[i] := 0; } // error: forall statements in non-ghost contexts
        }
        """);
  }

  @Test
  void comprehensionsAreFinite() {
    check(
        """
        ghost function Few(): set<int> { set i | 0 <= i < 9 }
        ghost function Many(): set<int> { set i | 0 <= i } // error: must be finite
        ghost function Infinite(): iset<int> { iset i | 0 <= i }
        ghost function ByType(): set<bool> { set i | 0 <= i :: i == 3 }
        ghost function Keys(): map<int, int> { map i | 0 <= i :: i } // error: must be finite
        """);
  }

  @Test
  void definitionsIgnoreTheAllocatedSet() {
    check(
        """
        class C { const v: int }
        ghost predicate All() { forall c: C :: c.v == 0 } // error: set of allocated references
        ghost predicate Some(s: set<C>) { forall c | c in s :: c.v == 0 }
        ghost predicate Any<T>(p: T -> bool) { exists t :: p(t) } // error: 'T(!new)'
        ghost predicate Pure<T(!new)>(p: T -> bool) { exists t :: p(t) }
        ghost predicate Is(c: C) { allocated(c) } // error: set of allocated references
        datatype D = D(ghost all: bool := forall c: C :: c.v == 0) // error: allocated references
        twostate predicate Was(new c: C) { old(allocated(c)) }
        method M() {
          assert forall c: C :: allocated(c);
          ghost var f := () => forall c: C :: c.v == 0; // error: lambda expression
        }
        """);
  }

  @Test
  void onlyRefinableAbstractTypesMayHoldReferences() {
    check(
        """
        type Outermost
        ghost predicate Fine(p: Outermost -> bool) { forall x :: p(x) }
        module M {
          type Inner
          ghost predicate Wrong(p: Inner -> bool) { forall x :: p(x) } // error: 'Inner(!new)'
        }
        """);
  }

  @Test
  void rankBoundsAnArgument() {
    check(
        """
        datatype Box<T> = Box(T)
        ghost predicate Below<T>(b: Box<T>, p: T -> bool) { forall x: T :: x < b ==> p(x) }
        ghost predicate Above<T>(b: Box<T>, p: T -> bool) { forall x: T :: x < b || p(x) } // error: allocated
        """);
  }

  @Test
  void olderParameterBoundsItsArgument() {
    check(
        """
        ghost predicate Within<T>(older x: T, s: set<T>) { x in s }
        ghost predicate Plain<T>(x: T, s: set<T>) { x in s }
        ghost function Fine<T>(s: set<T>): iset<T> { iset x | Within(x, s) }
        ghost function Wrong<T>(s: set<T>): iset<T> { iset x | Plain(x, s) } // error: allocated
        """);
  }

  @Test
  void functionInAReadsClauseRangesOverItsArguments() {
    check(
        """
        class C { }
        ghost function Fine(f: int ~> int): int reads f.reads { 1 }
        ghost function Wrong(f: C ~> int): int reads f.reads { 1 } // error: implicitly
        """);
  }

  @Test
  void compiledBinderTestsItsType() {
    check(
        """
        ghost predicate Good(x: int) { true }
        type G = x: int | Good(x) witness *
        function Known(s: set<G>): set<G> { set x: G | x in s }
        function Unknown(s: set<int>): set<G> { set x: G | x in s } // error: not compilable
        """);
  }
}
