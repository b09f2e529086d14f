package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;
import static dtac.mapping.lowering.Refusals.refused;

import org.junit.jupiter.api.Test;

class InheritedProofTest {
  @Test
  void aClientIsProvedAgainIfItsImportCapturesAName() {
    String program =
        """
        module Base { const limit := 5 }
        abstract module Api { import opened Base  function Limit(): int { limit } }
        module Real refines Api { const %s := 6 }
        abstract module User { import A: Api  lemma Five() ensures A.Limit() == 5 {} } %s
        module App refines User { import A = Real }
        """;
    check(program.formatted("other", ""));
    check(program.formatted("limit", "// error: postcondition"));
  }

  @Test
  void callersAreProvedAgainIfAnAttributeAddsAPrecondition() {
    check(
        """
        abstract module A {
          function Half(n: int): int
          function Use(): int { Half(1) } // error: function-precondition
        }
        module B refines A {
          function Exact(n: int): int requires n % 2 == 0 { n / 2 }
          function {:autoReq} Half(n: int): int { Exact(n) }
        }
        """);
  }

  @Test
  void theNameOfAResultCanCapture() {
    check(
        """
        abstract module A {
          const on: bool
          predicate P() ensures on
          lemma On() ensures on { var p := P(); } // error: postcondition
        }
        module B refines A { const on := false  predicate P(): (on: bool) { true } }
        """);
  }

  @Test
  void twoImportsMayTurnOutToBeOneModule() {
    String program =
        """
        module Cells { class Cell { var n: int } }
        module Copy refines Cells {}
        abstract module Two {
          import Mine: Cells
          import Yours = Cells
          method Set(a: Mine.Cell, b: Yours.Cell) modifies a ensures b.n == old(b.n) { a.n := 0; } %s
        }
        module Joined refines Two { import Mine = %s }
        """;
    check(program.formatted("", "Copy"));
    check(program.formatted("// error: postcondition", "Cells"));
  }

  @Test
  void aCompiledModuleRestsOnNoConstantThatMayHaveNoValue() {
    String program =
        """
        abstract module Keys { type Key = k: int | k > 0 witness %s  const key: Key  function Get(): int { key } }
        abstract module Lock { import K: Keys }
        module Done refines Lock { function Open(): int { K.Get() } }
        """;
    check(program.formatted("1"));
    refused("not allowed to use an abstract module", program.formatted("*"));
  }

  @Test
  void aFieldThatTurnsGhostCanBeChangedByGhostCode() {
    check(
        """
        abstract module Base {
          class Cell {
            var value: int
            ghost method Touch() modifies this
            method Set() modifies this ensures value == 1 { value := 1; Touch(); } // error: postcondition
          }
        }
        module Refined refines Base {
          class Cell ... {
            ghost var value: int
            ghost method Touch() { value := 2; }
          }
        }
        """);
  }
}
