package dtac.front.rules;

import static dtac.front.rules.Marked.check;

import org.junit.jupiter.api.Test;

class RecursionRulesTest {
  @Test
  void divergenceIsDeclared() {
    check(
        """
        method Spin() decreases * { while true decreases * { } for i := 0 to * { } }
        method Caller() decreases * { Spin(); }
        method Calls() { Spin(); } // error: possibly non-terminating method
        method Loops() { while true decreases * { } } // error: possibly infinite loop
        method Counts() { for i := 0 to * { } } // error: possibly infinite loop
        method Ghost(ghost g: bool) decreases * { while g decreases * { } } // error: ghost loops
        """);
  }

  @Test
  void measureDoesNotCallItsFunction() {
    check(
        """
        function Size(n: nat): nat { n }
        function Fine(n: nat): nat decreases Size(n) { 0 }
        function Wrong(n: nat): nat decreases Wrong(n) { 0 } // error: enclosing function
        """);
  }

  @Test
  void recursiveFunctionIsNoValue() {
    check(
        """
        function Apply(f: nat -> nat): nat { f(0) }
        function Plain(n: nat): nat { n }
        function Fine(n: nat): nat { Apply(Plain) }
        function Expanded(n: nat): nat { Apply((k: nat) => Expanded(k)) }
        function Naked(n: nat): nat { Apply(Naked) } // error: naked function
        """);
  }

  @Test
  void constantsAreNotCircular() {
    check(
        """
        const a: int := 1
        const b: int := a + 1
        const c: int := F() // error: const definition contains a cycle: c -> F -> c
        function F(): int { c }
        """);
  }

  @Test
  void constraintsAreNotCircular() {
    check(
        """
        type Fine = x: int | Even(x)
        predicate Even(x: int) { x % 2 == 0 }
        type Wrong = x: int | Empty() // error: recursive constraint dependency
        ghost predicate Empty() { forall w: Wrong :: false }
        """);
  }

  @Test
  void defaultValuesAreNotCircular() {
    check(
        """
        function Fine(a: int := b, b: int := 1): int { 1 }
        function Siblings(a: int := b, b: int := a): int { 1 } // error: contain a cycle
        function Expands(a: int := Expands()): int { 1 } // error: infinite expansion
        """);
  }

  @Test
  void extremePredicatesRecursePositively() {
    check(
        """
        least predicate Fine(n: int) { n == 0 || !(n < 0 || !Fine(n - 1)) }
        least predicate Negated(n: int) { !Negated(n) } // error: positive positions
        greatest predicate Assumed(n: int) { Assumed(n) ==> false } // error: positive positions
        least predicate Mixed(n: int) { Helper(n) } // error: only to other least predicates
        ghost predicate Helper(n: int) { Mixed(n) }
        """);
  }
}
