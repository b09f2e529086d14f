package dtac.front.rules;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import org.junit.jupiter.api.Test;

/** The rules that an option turns on or off. */
class OptionRulesTest {

  @Test
  void determinism() {
    Marked.checkOnlyWith(
        Switch.ENFORCE_DETERMINISM,
        """
        method M() returns (x: int) {
          x :| x > 0; // error: assign-such-that statement forbidden
          x := *; // error: nondeterministic assignment
          if * { } // error: nondeterministic if
          if y :| 0 <= y < 2 { } // error: binding if
          if { case true => case true => } // error: case-based if
          if { case true => }
          while * { } // error: nondeterministic loop
          while { case false => } // error: case-based loop
          modify {}; // error: modify statement without a body
        }
        lemma L() returns (x: int) { x :| x > 0; if * { } }
        ghost method G() returns (x: int) { x := *; }
        function F(): int { 1 } by method {
          var x :| x == 1; // error: assign-such-that
          return x;
        }
        class Bare { var x: int } // error: constructor-less classes
        class Built { var x: int constructor () { x := 0; } }
        class Fixed { const x := 0 }
        class {:extern} Foreign { var x: int }
        iterator Yields() yields (x: int) { } // error: iterators are forbidden
        iterator Runs() { }
        """);
  }

  @Test
  void printEffects() {
    Marked.checkOnlyWith(
        Switch.TRACK_PRINT_EFFECTS,
        """
        method {:print} Loud() { print 1; }
        @Print method Louder() { Loud(); }
        method Prints() { print 1; } // error: to use a print statement, the enclosing method
        method Calls() { if true { Loud(); } } // error: to call a method with print effects
        class C { constructor {:print} () { print 1; } }
        method Builds() { var c := new C(); } // error: to call a method with print effects
        function F(): int { 1 } by method {
          print 1; // error: function-by-method is not allowed to use print
          return 1;
        }
        iterator {:print} Talks() { print 1; }
        iterator Quiet() { print 1; } // error: the enclosing iterator
        method Makes() { var i := new Talks(); }
        method Moves() {
          var i := new Talks();
          var more := i.MoveNext(); // error: to call a method with print effects
        }
        """);
  }

  @Test
  void externalContracts() {
    Marked.checkOnlyWithout(
        Switch.ALLOW_EXTERNAL_CONTRACTS,
        """
        method {:extern} Promises() ensures false // warning: when a method is imported
        function {:extern} Typed(): nat // warning: when a function is imported
        method {:extern} {:compile false} Replaced() ensures true { } // warning: is imported
        method {:extern} Expects(x: nat) { } // warning: is exported
        method {:extern} {:axiom} Owned() ensures false
        method {:extern} Demands(x: nat) returns (y: int) requires x > 1
        method {:extern} Proves() returns (y: nat) ensures y == 0 { y := 0; }
        """);
  }

  @Test
  void constructorParentheses() {
    Marked.checkOnlyWith(
        Switch.WARN_MISSING_CONSTRUCTOR_PARENTHESES,
        """
        datatype D = A | B(d: D)
        function F(d: D): int {
          match d
          case A => 0 // warning: Constructor name 'A'
          case B(A()) => 1
          case B(B(A)) => 2 // warning: Constructor name 'A'
          case other => 3
        }
        """);
  }

  @Test
  void manualTriggersDrawNoWarning() {
    Marked.checkOnlyWithout(
        Switch.MANUAL_TRIGGERS,
        """
        ghost predicate P() { forall x: int :: x < x + 1 } // warning: Could not find a trigger
        """);
  }

  @Test
  void readsClausesOnMethods() {
    Marked.check(
        """
        class C { var x: int ghost var g: int }
        method M(c: C) reads c`x { }
        ghost method G(c: C) reads c`g { }
        ghost method H(c: C) reads c`x { } // error: only ghost fields
        lemma L(c: C) reads c { } // error: not allowed to have reads clauses
        """,
        LanguageOptions.DEFAULT.with(Switch.READS_CLAUSES_ON_METHODS, true));
  }

  @Test
  void verifyFalseWarnsEvenIfAxiomsAreAllowed() {
    Marked.check(
        """
        lemma {:verify false} Off() { } // warning: {:verify false}
        lemma {:verify true} On() { }
        """,
        LanguageOptions.DEFAULT.with(Switch.ALLOW_AXIOMS, true));
  }

  @Test
  void onlyWarns() {
    Marked.check(
        """
        lemma {:only} A() { } // warning: other members in the entire file
        @VerifyOnly lemma B() { } // warning: other members in the entire file
        lemma C() {
          assert {:only} true; // warning: transforms other assertions
          assert {:only "later"} true; // warning: only accepts
          assert!(false); // warning: asserts the negation
          assert !(false);
        }
        """);
  }

  @Test
  void shadowing() {
    Marked.checkOnlyWith(
        Switch.WARN_SHADOWING,
        """
        method M(x: int) { var x := 1; } // warning: Shadowed local-variable name: x
        method N(x: int) { { var y := 1; } { var y := 2; var _ := 3; { var _ := 4; } } }
        method {:warnShadowing false} O(x: int) { var x := 1; }
        function F(x: int): int -> int { x => x } // warning: Shadowed
        class C<T> {
          method Same<T>() { } // warning: Shadowed type-parameter name: T
          method Other<U>() { }
        }
        """);
  }

  @Test
  void anAttributeMayAskForShadowing() {
    Marked.check(
        """
        method {:warnShadowing} M(x: int) { var x := 1; } // warning: Shadowed
        method N(x: int) { var x := 1; }
        """);
  }

  @Test
  void aFailureMethodIsDeprecated() {
    Marked.checkOnlyWithout(
        Switch.ALLOW_DEPRECATION,
        """
        datatype Old = Old { predicate IsFailure() { false } method PropagateFailure() returns (r: Old) { r := Old; } }
        datatype New = New { predicate IsFailure() { false } function PropagateFailure(): New { New } }
        method M() returns (r: Old) { :- Old; r := Old; } // warning: being a method is deprecated
        method N() returns (r: New) { :- New; r := New; }
        """);
  }
}
