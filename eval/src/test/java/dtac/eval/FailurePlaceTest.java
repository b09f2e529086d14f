package dtac.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dtac.eval.state.Watcher;
import dtac.front.obligation.ObligationKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run reports a failure where the verifier does. */
class FailurePlaceTest {
  private static final String DECLARATIONS =
      """
      const Negative: nat := 1 - 2
      codatatype Stream = More(first: int, rest: Stream)
      function Ones(): Stream { More(1, Ones()) }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "var n := (var k: nat := 1 - 4; 0); # - 4",
        "var a := new int[2](i => i); forall i | 0 <= i < 2 { a[0] := i; } # := i; }",
        "var i := 0; while i < 1 invariant i == 0 decreases 0 { i := 1; } # while",
        "var i := 0; while i < 1 invariant i == 0 decreases [5][i] { i := 1; } # == 0",
        "var n := Negative; # - 2",
        "var s := More(1 / 0, Ones()); # / 0",
        "var s := More(1, [Ones()][1]); # [1]"
      })
  void theFailureIsAt(String body, String rest) {
    String text = DECLARATIONS + "method Main() { " + body + " }";
    Outcome outcome = Programs.interpreter(text).run(Programs.id("Main"), Watcher.NONE);
    assertEquals(
        text.indexOf(rest),
        assertInstanceOf(Outcome.Failed.class, outcome).violation().place().centre());
  }

  @Test
  void aConversionToAConstrainedCollectionFailsAsAnOperation() {
    String text =
        "type Short = s: seq<int> | |s| < 2 method Main() { var s: seq<int> := [1, 2]; var t := s as Short; }";
    Outcome outcome = Programs.interpreter(text).run(Programs.id("Main"), Watcher.NONE);
    assertEquals(
        ObligationKind.OPERATION_RESULT,
        assertInstanceOf(Outcome.Failed.class, outcome).violation().kind());
  }
}
