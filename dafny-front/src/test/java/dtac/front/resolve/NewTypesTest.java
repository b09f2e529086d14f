package dtac.front.resolve;

import static dtac.front.resolve.Programs.check;
import static dtac.front.resolve.Programs.locals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import org.junit.jupiter.api.Test;

/** What the refreshed type system, general traits and general newtypes let through, and refuse. */
class NewTypesTest {
  private static final LanguageOptions NEW =
      LanguageOptions.DEFAULT
          .with(Switch.TYPE_SYSTEM_REFRESH, true)
          .with(Switch.GENERAL_NEWTYPES, true)
          .with("general-traits", "full");

  @Test
  void aVariableIsTheJoinOfWhatIsAssignedToIt() {
    String program =
        """
        class C {}
        function Half(k: nat): nat
        method M(n: nat, s: seq<nat>, c: C) {
          var kept := n;
          var lowered := n;
          lowered := lowered - 1;
          var compared := n;
          assert compared < |s|;
          var joined := s + [n];
          var updated := s[0 := -1];
          var less := {n} - {-1};
          var chosen :| chosen == c;
          var narrow := Half;
        }
        """;
    assertEquals(
        "kept: nat, lowered: int, compared: nat, joined: seq<nat>, updated: seq<int>, less: set<nat>, chosen: C?, narrow: nat -> nat",
        locals(program, NEW));
  }

  @Test
  void aDowncastMustBeWritten() {
    check(
        """
        trait T extends object {}
        class C extends T {}
        method M(t: T) {
          var written: C := t as C;
          var silent: C := t; // error: not assignable
        }
        """,
        NEW);
  }

  @Test
  void numbersConvertThroughIntegers() {
    check(
        """
        function Good(r: real): bv8 { r as int as bv8 }
        function Bad(r: real): bv8 { r as bv8 } // error: must pass through
        """,
        NEW);
  }

  @Test
  void aSizeMayBeOfAnyIntegerType() {
    check(
        """
        newtype Small = x: int | 0 <= x < 9
        function Good(s: seq<int>): Small { |s| }
        function Bad(s: seq<int>): bv8 { |s| } // error: mismatch
        """,
        NEW);
  }

  @Test
  void onlyATraitThatExtendsObjectHasNull() {
    check(
        """
        trait Plain {}
        trait Object extends object {}
        method Good(o: Object?) {}
        method Bad(p: Plain?) {} // error: not declared
        """,
        NEW);
  }

  @Test
  void onlyATraitThatExtendsObjectHasFields() {
    check(
        """
        trait Object extends object { var n: int }
        trait Heir extends Object { var m: int }
        trait Plain { var n: int } // error: mutable fields
        """,
        NEW);
  }

  @Test
  void onlyAReferenceTypeExtendsOne() {
    check(
        """
        trait Plain {}
        trait Object extends object {}
        datatype Good extends Plain = G
        datatype Bad extends Object = B // error: cannot extend
        """,
        NEW);
  }

  @Test
  void aNewtypeExtendsATraitOnlyUnderFull() {
    check(
        """
        trait T {}
        datatype Good extends T = G
        newtype Bad extends T = int // error: --general-traits=full
        """,
        NEW.with("general-traits", "datatype"));
  }

  @Test
  void aGeneralTraitIsNoFrame() {
    check(
        """
        trait Plain {}
        trait Object extends object {}
        method Good(o: Object) modifies o {}
        method Bad(p: Plain) modifies p {} // error: must denote an object
        """,
        NEW);
  }

  @Test
  void aGeneralTraitHasNoEqualityAndNoDefault() {
    check(
        """
        trait T {
          const size: int
          const self: T // error: must give a defining value
        }
        ghost predicate Good(a: T, b: T) { a == b }
        predicate Bad(a: T, b: T) { a == b } // error: equality
        """,
        NEW);
  }

  @Test
  void anHeirImplementsItsTrait() {
    check(
        """
        trait T { function F(): int }
        datatype Good extends T = G { function F(): int { 1 } }
        datatype Bad extends T = B // error: does not implement
        """,
        NEW);
  }

  @Test
  void aBoundGivesItsMembersAndMustBeMet() {
    check(
        """
        trait T { function F(): int { 1 } }
        datatype Heir extends T = H
        datatype Other = O
        function Use<X extends T>(x: X): int { x.F() }
        function Good(): int { Use(H) }
        function Bad(): int { Use(O) } // error: must meet type bound
        """,
        NEW);
  }

  @Test
  void whatANewtypeMayBeBasedOn() {
    check(
        """
        datatype D = D
        newtype Good = seq<D>
        newtype Bad = D // error: cannot be based on
        """,
        NEW);
  }

  @Test
  void aNewtypeHasTheMembersOfItsBase() {
    check(
        """
        newtype Table = map<int, int> { function Size(): int { |Keys| } }
        newtype Good = Table { function Twice(): int { 2 * Size() } }
        newtype Bad = Table { function Size(): int { 0 } } // error: re-declared
        """,
        NEW);
  }

  @Test
  void aGeneralNewtypeDoesNotMixWithItsBase() {
    check(
        """
        newtype Flag = bool
        function Good(f: Flag, x: int): Flag { f && x > 0 }
        function Bad(f: Flag, b: bool): Flag { f && b } // error: must be of type Flag
        """,
        NEW);
  }

  @Test
  void instancesOfAnHeirDoNotMeet() {
    check(
        """
        trait T {}
        datatype Box<+X> extends T = Box(x: X)
        function Good(b: Box<nat>): Box<nat> { b }
        function Bad(b: Box<nat>): Box<int> { b } // error: between instances
        """,
        NEW);
  }

  @Test
  void aTraitIsNoLargerThanItself() {
    check(
        """
        trait T {}
        trait Fixed {}
        datatype Leaf extends Fixed = Leaf(n: int)
        datatype Good extends T = Good(parts: seq<T>, test: Fixed -> bool)
        datatype Bad extends T = Bad(test: T -> bool) // error: larger than itself
        """,
        NEW);
  }

  @Test
  void norThroughGenericCode() {
    check(
        """
        trait T {}
        datatype Box<X> extends T = Box(x: X)
        function Wrap<X>(test: X -> bool): T { Box(test) }
        function Good(test: int -> bool): T { Wrap(test) }
        function Bad(test: T -> bool): T { Wrap(test) } // error: larger than itself
        """,
        NEW);
  }
}
