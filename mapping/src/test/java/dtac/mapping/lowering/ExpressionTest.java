package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

/** Each operator is checked within its domain, under the guards that evaluation meets. */
class ExpressionTest {

  @Test
  void guardsProtectWhatFollowsThem() {
    check(
        """
        predicate A(n: int, d: int) { d != 0 && n / d > 1 }
        predicate B(n: int, d: int) { d == 0 || n % d > 1 }
        predicate C(n: int, d: int) { n / d > 1 <== d != 0 }
        predicate D(n: int, d: int) { n / d > 1 && d != 0 } // error: zero-divisor
        function E(r: real): real { if r > 0.0 then 1.0 / r else 2.0 / r } // error: zero-divisor
        """);
  }

  @Test
  void divisionIsEuclidean() {
    check(
        """
        lemma L() {
          assert -7 / 2 == -4 && -7 % 2 == 1 && 7 / -2 == -3;
          assert -7 / 2 == -3; // error: assertion
        }
        """);
  }

  @Test
  void indicesAndSlices() {
    check(
        """
        function A(s: seq<int>, i: nat): int { s[i] } // error: index-range
        function B(s: seq<int>, i: int): seq<int> requires i <= |s| { s[i..] } // error: slice-lower
        function C(s: seq<int>): seq<int> requires |s| > 2 { s[2..1] } // error: slice-upper
        function D(s: seq<int>): seq<int> { s[0 := 1] } // error: index-range
        function E(m: map<int, int>): int { m[0] } // error: map-domain
        function F(m: multiset<int>, n: int): multiset<int> { m[0 := n] } // error: negative-size
        function G(n: int): seq<int> { seq(n, i => i) } // error: negative-size
        function H(s: seq<int>): seq<int> { seq(|s|, i requires 0 <= i < |s| => s[i]) }
        function I(s: seq<int>): seq<int> { seq(3, i requires 0 <= i < |s| => s[i]) } // error: initializer-domain
        """);
  }

  @Test
  void conversions() {
    check(
        """
        newtype Byte = x: int | 0 <= x < 256
        function A(n: nat): Byte { n as Byte } // error: operation-result
        function B(b: Byte): Byte { b + 1 } // error: operation-result
        function C(b: Byte): bv8 { b as bv8 }
        function D(n: nat): bv8 { n as bv8 } // error: conversion
        function E(r: real): int { r as int } // error: whole-number
        function F(n: nat): char requires n < 0xE000 { n as char } // error: conversion
        function G(c: char): char { c + 'a' } // error: char-overflow
        function H(b: bv8, n: int): bv8 requires n <= 8 { b << n } // error: shift-negative
        lemma L() ensures 2.5.Floor == 2 && 'a' as int == 97 && (0x81 as bv8).RotateLeft(1) == 3 { }
        """);
  }

  @Test
  void subsetTypesAreCheckedWhereverAValueMeetsOne() {
    check(
        """
        datatype Box = Box(n: nat)
        function A(x: int): nat { x } // error: subset-type
        function B(x: int): Box { Box(x) } // error: subset-type
        function C(b: Box): Box { b.(n := b.n - 1) } // error: subset-type
        function D(x: int): int { var n: nat := x; n } // error: subset-type
        function E(s: seq<int>): seq<nat> { s } // error: instance
        function F(s: seq<int>): seq<nat> requires forall i | 0 <= i < |s| :: s[i] > 0 { s }
        method G(s: seq<nat>, x: int) returns (t: seq<nat>) { t := s + [x]; } // error: instance
        """);
  }

  @Test
  void datatypes() {
    check(
        """
        datatype T = A(x: int) | B(x: int, y: int) | C
        function X(t: T): int requires !t.C? { t.x }
        function Y(t: T): int requires !t.C? { t.y } // error: destructor
        function U(t: T): T { t.(x := 1) } // error: update-source
        function M(t: T): int { match t case A(_) => 0 case C => 1 } // error: missing-case
        function N(t: T): int { match t case A(0) => 0 case A(_) | B(_, _) => 1 case C => 2 }
        function P(t: T): int { var A(x) := t; x } // error: pattern-shape
        lemma Tuples(p: (int, bool)) ensures p == (p.0, p.1) { }
        """);
  }

  @Test
  void comprehensions() {
    check(
        """
        lemma Sets(s: set<int>) {
          var evens := set x | x in s && x % 2 == 0;
          assert evens <= s;
          var next := set x | x in s :: x + 1;
          assert 1 in s ==> 2 in next;
          assert evens == s; // error: assertion
        }
        lemma Maps(s: set<int>) requires 3 in s {
          var m := map x | x in s :: x * 2;
          assert m[3] == 6 && m.Keys == s;
        }
        ghost function Clash(s: set<int>): map<int, int> { map x | x in s :: x / 2 := x } // error: key-clash
        """);
  }

  @Test
  void choice() {
    check(
        """
        ghost function Some(s: set<int>): (r: int) requires s != {} ensures r in s { var x :| x in s; x }
        ghost function None(s: set<int>): int { var x :| x in s; x } // error: existence
        function Any(s: set<int>): int requires 1 in s { var x :| x in s; x } // error: uniqueness
        method Between(lo: int, hi: int) requires lo + 1 < hi { var x :| lo < x < hi; }
        """);
  }

  @Test
  void lambdas() {
    check(
        """
        function Twice(f: int -> int, x: int): int { f(f(x)) }
        function Next(x: int): int { x + 1 }
        lemma L() ensures Twice(x => x + 2, 1) == 5 && Twice(Next, 1) == 3 { }
        function Partial(f: int --> int): int { f(0) } // error: function-precondition
        function Bad(): int -> int { x => 1 / x } // error: zero-divisor
        """);
  }

  @Test
  void witnesses() {
    check(
        """
        type Positive = x: int | x > 0 // error: no-witness
        type Small = x: int | x < 0 witness 1 // error: witness
        type Maybe = x: int | false witness *
        lemma L() ensures exists x: Maybe :: true { } // error: postcondition
        """);
  }

  @Test
  void slicesOfSlices() {
    check(
        """
        lemma L(s: seq<int>, i: nat, j: nat, k: nat) requires i <= j <= k <= |s|
          ensures s[i..k] == s[i..j] + s[j..k]
        { }
        """);
  }

  @Test
  void bitVectorSumsCarry() {
    check(
        """
        lemma Grow(b: bv8) requires b < 255 ensures b + 1 > b {}
        lemma Negate(b: bv8) ensures -b == !b + 1 {}
        lemma Wrap(b: bv8) ensures b + 1 > b {} // error: postcondition
        """);
  }
}
