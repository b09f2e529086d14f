package dtac.benchmarks.crosscheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import org.junit.jupiter.api.Test;

/** These failures are made up, since no run and no proof should contradict each other. */
class VerifierSideTest {
  private static Agreement ifRunFailed(ObligationKind kind, String part, String text) {
    return ifRunFailed(kind, part, text, false);
  }

  private static Agreement ifRunFailed(
      ObligationKind kind, String part, String text, boolean skipped) {
    Workspace workspace = Workspace.of("test.dfy", text, Options.DEFAULT);
    int start = text.indexOf(part);
    Span place = new Span(workspace.source(), start, start + part.length(), start);
    FailedCheck failed = new FailedCheck(workspace.named("Main"), kind, place);
    return new VerifierSide(workspace, failed).ask(true, line -> skipped).agreement();
  }

  @Test
  void anOpenCheckAgrees() {
    assertEquals(
        Agreement.REFUTED,
        ifRunFailed(
            ObligationKind.ASSERTION,
            "assert n != 2",
            "method Main() { var n := 2; assert n != 2; }"));
  }

  @Test
  void aProvedCheckDisagrees() {
    assertEquals(
        Agreement.DISAGREEMENT,
        ifRunFailed(
            ObligationKind.ASSERTION,
            "assert n != 3",
            "method Main() { var n := 2; assert n != 3; }"));
  }

  @Test
  void aMissingCheckDisagrees() {
    assertEquals(
        Agreement.DISAGREEMENT,
        ifRunFailed(
            ObligationKind.ZERO_DIVISOR, "n + 1", "method Main(n: int) { var k := n + 1; }"));
  }

  @Test
  void anEarlierAssertionThatTheVerifierContradictsDisagrees() {
    assertEquals(
        Agreement.DISAGREEMENT,
        ifRunFailed(
            ObligationKind.ASSERTION,
            "assert k != 0",
            "method Main(k: int) { var n := 2; assert n == 3; assert k != 0; }"));
  }

  @Test
  void aFunctionThatDoesNotVerifyExplainsAProof() {
    String text =
        "function F(): int ensures F() > 1 { 0 } method Main(k: int) { assert F() > k - k; }";
    assertEquals(
        Agreement.BAD_PREMISE, ifRunFailed(ObligationKind.ASSERTION, "assert F() > k - k", text));
  }

  @Test
  void aCheckThatTheRunSkippedExplainsAProof() {
    String text = "method Main(k: int) { assert k > 0; assert k != 0; }";
    assertEquals(
        Agreement.UNDECIDED_PREMISE,
        ifRunFailed(ObligationKind.ASSERTION, "assert k != 0", text, true));
  }
}
