package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;
import static dtac.mapping.lowering.Refusals.refused;

import org.junit.jupiter.api.Test;

class UnbuiltObjectTest {
  @Test
  void aConstantThatDependsOnTheObjectWaitsForIt() {
    String program =
        """
        class Span {
          const from: int
          const to: int := from + 10
          var last: int
          constructor () ensures last == 10 { from := 0; %s last := to; }
        }
        """;
    check(program.formatted("new;"));
    refused("has no value before 'new;'", program.formatted(""));
  }

  @Test
  void aSharedConstantMayNotAssumeThatAnObjectExists() {
    check(
        """
        type Empty = b: bool | b && !b witness *
        class Safe<T> {
          const one: nat := 1
          const two: nat := one + one
          var count: nat
          constructor () ensures count == 2 { count := two; }
        }
        class Locked {
          const code: Empty
          ghost const copy: Empty := (None(); true) // error: subset-type
          constructor (e: Empty) { code := e; }
        }
        lemma {:axiom} None() ensures forall l: Locked {:trigger allocated(l)} :: false
        """);
  }

  @Test
  void aDefaultValueMayNotUseTheUnbuiltObject() {
    String program =
        """
        datatype Edge = Edge(to: Vertex, cost: int := %s)
        class Vertex {
          const height: int
          var edge: Edge
          constructor () { height := 0; edge := Edge(this); }
        }
        """;
    check(program.formatted("1"));
    refused("first division", program.formatted("to.height"));
  }

  @Test
  void aConstructorGetsNoInductionHypothesis() {
    check(
        """
        ghost predicate Seen(n: int) { true }
        class Tally {
          ghost const at: int
          ghost constructor {:induction n} (n: nat) ensures Seen(n) && at == n && n < 3
          { assert Seen(0) && Seen(1); at := n; } // error: postcondition
        }
        """);
  }
}
