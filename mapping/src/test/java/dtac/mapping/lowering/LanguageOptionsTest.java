package dtac.mapping.lowering;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.mapping.Checks;
import org.junit.jupiter.api.Test;

/** What the language options add to, or take from, the obligations. */
class LanguageOptionsTest {
  private static LanguageOptions with(Switch option) {
    return LanguageOptions.DEFAULT.with(option, true);
  }

  @Test
  void utf16Characters() {
    Checks.check(
        """
        lemma Range(c: char) ensures c as int < 0x1_0000 { }
        lemma Length() ensures |"😀"| == 2 && "😀"[0] == '\\ud83d' && "\\u0041" == "A" { }
        function Surrogate(): char { 0xD800 as char }
        function Beyond(): char { 0x1_0000 as char } // error: conversion
        function Sum(): char { '\\uffff' + '\\u0001' } // error: char-overflow
        """,
        with(Switch.UTF16_CHARS));
  }

  @Test
  void unicodeCharacters() {
    Checks.check(
        """
        lemma Range(c: char) ensures c as int < 0x1_0000 { } // error: postcondition
        lemma Length() ensures |"😀"| == 1 { }
        function Surrogate(): char { 0xD800 as char } // error: conversion
        function Beyond(): char { 0x1_0000 as char }
        """);
  }

  @Test
  void methodsReadWithinTheirClause() {
    Checks.check(
        """
        class C {
          var x: int
          var next: C?
          constructor () reads {} { x := 0; next := null; new; x := x + 1; }
          method Get() returns (r: int) reads this { r := x; }
          method Any() { }
        }
        lemma L(c: C) { }
        method Enough(c: C) returns (r: int) reads c { r := c.x; r := c.Get(); L(c); }
        method Field(c: C) returns (r: int) reads {} { r := c.x; } // error: reads
        method Call(c: C) returns (r: int) reads c`x { r := c.Get(); } // error: reads
        method CallsAny(c: C) reads c { c.Any(); } // error: reads
        method Star(c: C) reads * { c.Any(); }
        method Fresh() returns (r: int) reads {} { var c := new C(); r := c.x; r := c.Get(); }
        method Writes(c: C) reads {} modifies c { c.x := 1; }
        method Pre(c: C) requires c.x > 0 reads {} { } // error: reads
        method Post(c: C) reads {} ensures c.x == c.x { }
        method Default(c: C, n: int := c.x) reads {} { } // error: reads
        method Frame(c: C) reads c.next { } // error: reads
        method OnEntry(c: C, d: C) returns (r: int) reads c, c.next modifies c {
          c.next := d;
          r := d.x; // error: reads
        }
        function F(c: C): int { 0 } by method {
          return c.x - c.x; // error: reads
        }
        function G(c: C): int reads c { 0 } by method { return c.x - c.x; }
        """,
        with(Switch.READS_CLAUSES_ON_METHODS));
  }

  @Test
  void overridesReadNoMore() {
    Checks.check(
        """
        trait T {
          method Same(o: object) reads this
          method More(o: object) reads this
          method All(o: object) reads this
          method Free(o: object)
        }
        class C extends T {
          method Same(o: object) reads this { }
          method More(o: object) reads o { } // error: reads
          method All(o: object) { } // error: reads
          method Free(o: object) reads o { }
        }
        """,
        with(Switch.READS_CLAUSES_ON_METHODS));
  }

  @Test
  void concurrentMembersShareNothing() {
    Checks.check(
        """
        class C { var x: int }
        method {:concurrent} Pure() reads {} { }
        method {:concurrent} ReadsAnything() { } // error: concurrent
        method {:concurrent} Writes(c: C) reads {} modifies c { } // error: concurrent
        @Concurrent function Peek(c: C): int reads c { c.x } // error: concurrent
        @Concurrent function Nothing(s: set<C>): int requires s == {} reads s { 0 }
        """,
        with(Switch.READS_CLAUSES_ON_METHODS));
  }

  @Test
  void determinismAsksForEveryValue() {
    Checks.check(
        """
        class C {
          var x: int
          constructor Set() { x := 0; }
          constructor Unset() { } // error: unassigned
        }
        method Filled() { var a := new int[2](_ => 0); var b := new int[0]; }
        method Unfilled() { var a := new int[2]; } // error: no-initializer
        """,
        with(Switch.ENFORCE_DETERMINISM));
  }

  @Test
  void manualInduction() {
    Checks.check(
        """
        function S(n: nat): nat { if n == 0 then 0 else S(n - 1) + 2 }
        lemma Plain(n: nat) ensures S(n) == 2 * n { } // error: postcondition
        lemma {:induction n} Asked(n: nat) ensures S(n) == 2 * n { }
        """,
        with(Switch.MANUAL_LEMMA_INDUCTION));
  }

  @Test
  void aFunctionReadsNoMoreInItsProofOrPromise() {
    Checks.check(
        """
        class C { var x: int }
        function Promise(c: C): int ensures Promise(c) == c.x // error: reads
        function Declared(c: C): int reads c ensures Declared(c) == c.x
        function WithBody(c: C): int ensures c.x == c.x { 0 }
        function Proof(c: C): int { assert c.x == c.x; 0 } // error: reads
        function Framed(c: C): int reads c { assert c.x == c.x; 0 }
        """);
  }

  @Test
  void opaqueByDefault() {
    Checks.check(
        """
        function F(): int { 1 }
        @Transparent function G(): int { 1 }
        lemma Hidden() ensures F() == 1 { } // error: postcondition
        lemma Revealed() ensures F() == 1 { reveal F(); }
        lemma Shown() ensures G() == 1 { }
        """,
        requireNonNull(LanguageOptions.DEFAULT.with("default-function-opacity", "opaque")));
  }

  @Test
  void dependenciesAreRevealed() {
    Checks.check(
        """
        function F(): int { 1 }
        function G(): int { F() }
        opaque function H(): int { 1 }
        lemma All() ensures G() == 1 { }
        @AutoRevealDependenciesAll lemma Asked() ensures G() == 1 { }
        lemma {:autoRevealDependencies 2} Two() ensures G() == 1 { }
        lemma {:autoRevealDependencies 1} One() ensures G() == 1 { } // error: postcondition
        lemma {:autoRevealDependencies false} None() ensures F() == 1 { } // error: postcondition
        lemma Written() ensures H() == 1 { } // error: postcondition
        """,
        requireNonNull(
            LanguageOptions.DEFAULT.with("default-function-opacity", "autoRevealDependencies")));
  }

  @Test
  void anAbstractTypeGainsBodies() {
    Checks.check(
        """
        abstract module A { type T<X> { function F(): nat ensures F() > 0 } }
        module Right refines A { type T ... { function F(): nat { 1 } } }
        module Wrong refines A { type T ... { function F(): nat { 0 } } } // error: postcondition
        """);
  }

  @Test
  void aClauseMayBeAssumedConcurrent() {
    Checks.check(
        """
        method {:concurrent} Both(o: object) reads {:assume_concurrent} o modifies {:assume_concurrent} o { }
        method {:concurrent} One(o: object) reads {:assume_concurrent} o modifies o { } // error: concurrent
        """,
        with(Switch.READS_CLAUSES_ON_METHODS));
  }
}
