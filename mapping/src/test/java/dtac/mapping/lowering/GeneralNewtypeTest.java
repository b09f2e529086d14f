package dtac.mapping.lowering;

import static dtac.mapping.Checks.NEW_TYPES;
import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

class GeneralNewtypeTest {
  @Test
  void eachOperationOnACollectionKeepsTheConstraint() {
    check(
        """
        newtype Short = s: seq<int> | |s| <= 2
        newtype Some = s: seq<int> | s != [] witness [0]
        method Display() returns (s: Short) {
          s := [1, 2];
          s := [1, 2, 3]; // error: operation-result
        }
        method Join(a: Short) returns (s: Short) {
          s := a + [];
          s := a + a; // error: operation-result
        }
        method Slice(a: Some) returns (s: Some) {
          s := a[..1];
          s := a[1..]; // error: operation-result
        }
        """,
        NEW_TYPES);
  }

  @Test
  void setsAndMaps() {
    check(
        """
        newtype Evens = s: set<int> | forall x <- s :: x % 2 == 0
        newtype Positive = m: map<int, int> | forall k <- m :: m[k] > 0
        method Sets(a: Evens) returns (s: Evens) {
          s := a + {2} - {4};
          assert 2 in s;
          s := set x | x in a :: x + 1; // error: operation-result
        }
        method Maps(a: Positive) returns (m: Positive) {
          m := a[1 := 1] - {2};
          assert 1 in m.Keys;
          m := a[1 := 0]; // error: operation-result
        }
        """,
        NEW_TYPES);
  }

  @Test
  void truthValues() {
    check(
        """
        newtype Yes = b: bool | b witness true
        method M(y: Yes, x: int) returns (r: Yes) {
          if y { r := y && x <= x; }
          r := !y; // error: operation-result
        }
        method Compare(x: int) returns (r: Yes) { r := x < x; } // error: operation-result
        """,
        NEW_TYPES);
  }

  @Test
  void charactersAndBitVectors() {
    check(
        """
        newtype Digit = c: char | '0' <= c <= '9' witness '0'
        newtype Low = b: bv8 | b < 16
        method Characters() returns (d: Digit, all: seq<Digit>) {
          d, all := '7', "42";
          d := 'x'; // error: operation-result
        }
        method Text() returns (all: seq<Digit>) { all := "4x"; } // error: instance
        method Bits(a: Low) returns (r: Low) {
          r := a & 3;
          r := a << 1; // error: operation-result
        }
        """,
        NEW_TYPES);
  }

  @Test
  void aNewtypeThatExtendsATraitKeepsItsConstraint() {
    check(
        """
        trait T {}
        newtype Byte extends T = x: int | 0 <= x < 256
        function Down(b: Byte): nat { if b == 0 then 0 else Down(b - 1) }
        function Up(b: Byte): Byte { b + 1 } // error: operation-result
        """,
        NEW_TYPES);
  }

  @Test
  void aSizeIsCheckedAgainstItsType() {
    check(
        """
        newtype Small = x: int | 0 <= x < 3
        function Good(s: seq<int>): Small requires |s| as int < 3 { |s| }
        function Bad(s: seq<int>): Small { |s| } // error: operation-result
        """,
        NEW_TYPES);
  }

  @Test
  void branchesThatDifferInAnInvariantSubsetTypeAreChecked() {
    check(
        """
        datatype Box<T> = Box(item: T) | Empty
        function Good(b: bool, n: Box<nat>, i: Box<int>): Box<nat> requires i.Empty? { if b then n else i }
        function Bad(b: bool, n: Box<nat>, i: Box<int>): Box<nat> { if b then n else i } // error: instance
        """);
  }

  @Test
  void aValueOfACovariantDatatypeIsOneOfItsWiderInstance() {
    check(
        """
        type Positive = n: nat | n > 0 witness 1
        datatype List<+T> = Nil | Cons(head: T, tail: List<T>)
        lemma Good(l: List<Positive>) ensures l is List<nat> {}
        lemma Bad(l: List<nat>) ensures l is List<Positive> {} // error: postcondition
        """,
        NEW_TYPES);
  }

  @Test
  void aBoundVariableHasNoConstraint() {
    check(
        """
        predicate P(n: nat)
        lemma Good() requires forall i: nat :: P(i) {}
        lemma Bad() requires forall i :: P(i) {} // error: subset-type
        """,
        NEW_TYPES);
  }

  @Test
  void aSubsetTypeInAnInvariantArgumentIsChecked() {
    check(
        """
        datatype Box<T> = Box(item: T)
        function Good(b: Box<int>): Box<nat> requires b.Box? && b.item > 0 { b }
        function Bad(b: Box<int>): Box<nat> { b } // error: instance
        """,
        NEW_TYPES);
  }
}
