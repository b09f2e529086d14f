package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;
import static dtac.mapping.lowering.Refusals.refused;

import org.junit.jupiter.api.Test;

/** Ordinals have their own arithmetic, and infinite ones are not ruled out. */
class OrdinalTest {

  @Test
  void additionIsNotCommutative() {
    check(
        """
        lemma Grows(a: ORDINAL, b: ORDINAL) ensures a <= a + b && b <= a + b && a < a + 1 {}
        lemma Absorbs(a: ORDINAL) requires !a.IsNat ensures 1 + a == a {}
        lemma Swaps(a: ORDINAL) { assert 1 + a == a + 1; } // error: assertion
        lemma Finite(a: ORDINAL) { assert a.IsNat; } // error: assertion
        lemma OneLimit(a: ORDINAL, b: ORDINAL) requires a.IsLimit && b.IsLimit && 0 < a && 0 < b {
          assert a == b; // error: assertion
        }
        """);
  }

  @Test
  void subtractionStaysAboveTheLimit() {
    check(
        """
        lemma Back(a: ORDINAL) requires a.IsSucc ensures a - 1 + 1 == a {}
        ghost function Under(a: ORDINAL): ORDINAL requires 0 < a { a - 1 } // error: ordinal-underflow
        ghost function Far(a: ORDINAL): ORDINAL { a - a } // error: ordinal-subtrahend
        """);
  }

  @Test
  void onlyNaturalNumbersConvert() {
    check(
        """
        lemma Round(n: nat) ensures n as ORDINAL as int == n {}
        ghost function Up(n: int): ORDINAL { n as ORDINAL } // error: ordinal-negative
        ghost function Down(a: ORDINAL): int { a as int } // error: ordinal-infinite
        """);
  }

  @Test
  void ordinalsAreAMeasure() {
    check(
        """
        lemma Down(a: ORDINAL, b: ORDINAL) decreases a { if b < a { Down(b, 0); } }
        lemma Up(a: ORDINAL) decreases a { Up(a + 1); } // error: decreases
        """);
  }

  @Test
  void theOrdinalsBelowOneAreNoFiniteSet() {
    refused(
        "must be finite", "ghost function F(k: ORDINAL): int { |set o: ORDINAL | 0 <= o < k| }");
  }

  @Test
  void atMostGivesTheTermOfLess() {
    check(
        """
        lemma L(a: ORDINAL, top: ORDINAL)
          requires forall o: ORDINAL {:trigger o < top} :: o < top ==> false
          requires a <= top
        {
          assert a == top;
          assert a == 1; // error: assertion
        }
        """);
  }
}
