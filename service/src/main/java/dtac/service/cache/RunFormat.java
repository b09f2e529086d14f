package dtac.service.cache;

import dtac.front.obligation.Obligation;
import dtac.front.resolve.Overview;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.service.cache.store.Packer;
import dtac.service.cache.store.Unpacker;
import dtac.service.report.MemberReport;
import dtac.service.report.Message;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a run as an entry of the shelf, and reads it back. */
final class RunFormat {
  private final Map<String, KnownFile> files = new HashMap<>();
  private final Unpacker in;

  private RunFormat(Unpacker in) {
    this.in = in;
  }

  static Packer write(PastRun run) {
    Packer out = new Packer();
    out.list(run.roots(), root -> out.text(root.toString()));
    out.list(
        run.inputs(),
        input ->
            out.text(input.file().name)
                .text(input.file().digest)
                .number(input.library())
                .flag(input.isPacked())
                .flag(input.isVerified()));
    out.list(run.aliases().entrySet(), alias -> out.text(alias.getKey()).text(alias.getValue()));
    out.list(
        run.remarks(),
        remark -> {
          out.text(remark.stage().name()).optional(remark.owner(), out::id);
          write(remark.warning().span(), out).text(remark.warning().message());
        });
    out.list(
        run.members(),
        id -> out.id(id).optional(run.outcomes().get(id), outcome -> write(outcome, out)));
    return out.block(run.packedFacts());
  }

  private static void write(PastRun.Outcome outcome, Packer out) {
    MemberReport report = outcome.report();
    out.flag(report.isVerified()).number(report.verifiedBatches());
    out.list(report.failures(), failure -> write(failure.message(), out).flag(failure.timedOut()));
    out.optional(report.unsupported(), message -> write(message, out)).flag(outcome.isFinal());
  }

  private static Packer write(Message message, Packer out) {
    out.optional(message.span(), span -> write(span, out))
        .text(message.kind())
        .text(message.text());
    return out.list(
        message.related(), related -> write(related.span(), out).text(related.message()));
  }

  private static Packer write(Span span, Packer out) {
    return out.optional(
        span.equals(Span.NONE) ? null : span,
        place ->
            out.text(place.source().name())
                .number(place.start())
                .number(place.end())
                .number(place.centre()));
  }

  /** Throws {@link Doubt} if the shelf has lost a text that a message is about. */
  static PastRun read(Unpacker in, KnownFiles known) {
    return new RunFormat(in).run(known);
  }

  private PastRun run(KnownFiles known) {
    List<Path> roots = in.list(() -> Path.of(in.text()));
    List<PastRun.Input> inputs =
        in.list(
            () ->
                new PastRun.Input(
                    known.version(in.text(), in.text()), in.number(), in.flag(), in.flag()));
    inputs.forEach(input -> files.put(input.file().name, input.file()));
    Map<String, String> aliases = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      aliases.put(in.text(), in.text());
    }
    List<Overview.Remark> remarks =
        in.list(
            () ->
                new Overview.Remark(
                    Overview.Stage.valueOf(in.text()),
                    in.optional(in::id),
                    new Diagnostic(Diagnostic.Kind.WARNING, span(), in.text())));
    List<Id> members = new ArrayList<>();
    Map<Id, PastRun.Outcome> outcomes = new HashMap<>();
    for (int left = in.number(); left > 0; left--) {
      Id id = in.id();
      members.add(id);
      if (in.flag()) {
        outcomes.put(id, outcome());
      }
    }
    return new PastRun(roots, inputs, aliases, remarks, members, outcomes, in.block());
  }

  private PastRun.Outcome outcome() {
    return new PastRun.Outcome(
        new MemberReport(
            in.flag(),
            in.number(),
            in.list(() -> new MemberReport.Failure(message(), in.flag())),
            in.optional(this::message)),
        in.flag());
  }

  private Message message() {
    return new Message(
        in.optional(this::span),
        in.text(),
        in.text(),
        in.list(() -> new Obligation.Related(span(), in.text())));
  }

  private Span span() {
    return in.flag()
        ? new Span(
            Doubt.unlessKnown(files.get(in.text())).source(), in.number(), in.number(), in.number())
        : Span.NONE;
  }
}
