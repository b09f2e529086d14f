package dtac.benchmarks.crosscheck;

import dtac.eval.state.Violation;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import java.util.stream.Stream;

/** A check of a member that a run has failed. */
record FailedCheck(Id member, ObligationKind kind, Span place) {
  static FailedCheck of(Violation violation) {
    return new FailedCheck(
        violation.blamed().declaration.id(), violation.kind(), violation.place());
  }

  /** The verifier may cut a clause into parts, and reports a contract where it is due. */
  boolean isCheckedBy(Obligation obligation) {
    return family(obligation.kind()) == family(kind)
        && spansOf(obligation)
            .anyMatch(span -> place.start() <= span.centre() && span.centre() <= place.end());
  }

  /** A measure may fail in both ways at once, and the verifier then reports only one. */
  private static ObligationKind family(ObligationKind kind) {
    return kind == ObligationKind.DECREASES_BOUND ? ObligationKind.DECREASES : kind;
  }

  boolean sharesLineWith(Obligation obligation) {
    return spansOf(obligation).anyMatch(span -> span.line() == place.line());
  }

  private static Stream<Span> spansOf(Obligation obligation) {
    return Stream.concat(
        Stream.of(obligation.span()), obligation.related().stream().map(Obligation.Related::span));
  }

  @Override
  public String toString() {
    return "in " + member + " at " + place;
  }
}
