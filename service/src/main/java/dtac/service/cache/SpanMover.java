package dtac.service.cache;

import dtac.front.obligation.Obligation;
import dtac.front.resolve.Overview;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.cache.text.TextChanges;
import dtac.service.report.MemberReport;
import dtac.service.report.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Puts messages in the positions of a run's files. It throws {@link Doubt} for one that has none.
 */
final class SpanMover {
  private final UnaryOperator<Span> move;

  private SpanMover(UnaryOperator<Span> move) {
    this.move = move;
  }

  /** For those of a workspace whose texts have the lines and columns of these files. */
  static SpanMover onto(List<PastRun.Input> inputs) {
    Map<String, KnownFile> files = new HashMap<>();
    inputs.forEach(input -> files.put(input.file().name, input.file()));
    return new SpanMover(span -> Doubt.unlessKnown(files.get(span.source().name())).at(span));
  }

  /** For those of an earlier run. */
  static SpanMover across(TextChanges changes, List<PastRun.Input> now) {
    Set<Source> current =
        now.stream().map(input -> input.file().source()).collect(Collectors.toSet());
    return new SpanMover(
        span -> current.contains(span.source()) ? span : Doubt.unlessKnown(changes.moved(span)));
  }

  private Span span(Span span) {
    return span.equals(Span.NONE) ? span : move.apply(span);
  }

  Overview.Remark remark(Overview.Remark remark) {
    Diagnostic warning = remark.warning();
    return new Overview.Remark(
        remark.stage(),
        remark.owner(),
        new Diagnostic(warning.kind(), span(warning.span()), warning.message()));
  }

  PastRun.Outcome outcome(PastRun.Outcome outcome) {
    MemberReport report = outcome.report();
    if (report.isVerified()) {
      return outcome;
    }
    Message unsupported = report.unsupported();
    return new PastRun.Outcome(
        new MemberReport(
            false,
            report.verifiedBatches(),
            report.failures().stream()
                .map(
                    failure ->
                        new MemberReport.Failure(message(failure.message()), failure.timedOut()))
                .toList(),
            unsupported == null ? null : message(unsupported)),
        outcome.isFinal());
  }

  private Message message(Message message) {
    Span span = message.span();
    return new Message(
        span == null ? null : span(span),
        message.kind(),
        message.text(),
        message.related().stream()
            .map(related -> new Obligation.Related(span(related.span()), related.message()))
            .toList());
  }
}
