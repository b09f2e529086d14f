package dtac.benchmarks.run;

import static java.util.Objects.requireNonNull;

import dtac.benchmarks.programs.MemberProof;
import dtac.benchmarks.results.ProofNeed;
import dtac.benchmarks.results.Result;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.Effort;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import dtac.service.report.Report;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The work of a job on one member: its proof is taken out in memory, and searched for. */
public record MemberMeasurement(Measurement measurement, Service service, ProofRules rules) {
  /** The figures leave out the check of the member with its own proof. */
  public Result of(Plan whole, long start) {
    String name = requireNonNull(measurement.job().member());
    Plan plan = narrowed(whole, name, null);
    Workspace given = service.open(plan, service.load(plan), rules).workspace();
    Id member = given.named(name);
    if (member == null || !given.members().contains(member)) {
      throw new InputException("the program no longer has the member " + name);
    }
    Verification before = given.verifyOnly(List.of(member));
    if (!before.unsupported().isEmpty()) {
      return noTask(
          ProofNeed.UNVERIFIED, "unsupported", before.unsupported().get(0).message(), start);
    } else if (!before.isVerified()) {
      return noTask(ProofNeed.UNVERIFIED, "failed", before.goals().get(0).message(), start);
    }
    Workspace bare = given.edit(MemberProof.removal(given, member));
    if (!bare.isResolved()) {
      Report report = Report.of(name, bare);
      return noTask(
          ProofNeed.UNRESOLVED,
          report.outcome().verdict(),
          report.errors().get(0).headline(),
          start);
    }
    if (given.members().size() > 1 && !given.verify().isVerified()) {
      // Another name ends in this one, and its goals must not count. Lines cost incrementality.
      Span span = bare.writtenAt(member);
      Source file = span.source();
      plan =
          narrowed(
              whole,
              name,
              new Filter.Lines(file.name(), file.line(span.start()), file.line(span.end())));
    }
    Effort spent = service.runtime().effort();
    long begun = System.nanoTime();
    return measurement.of(service.open(plan, bare.fresh(plan.options()), rules), begun, spent);
  }

  private Result noTask(ProofNeed why, String verdict, String detail, long start) {
    String when =
        why == ProofNeed.UNVERIFIED
            ? "it did not verify with its proof: "
            : "it does not resolve without its proof: ";
    return measurement
        .job()
        .unjudged(
            verdict,
            when + detail,
            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start),
            Machine.peakBytes(ProcessHandle.current()),
            false,
            why);
  }

  /** The user's filters have chosen the members, and give way to one for this member. */
  private static Plan narrowed(Plan plan, String member, Filter.@Nullable Lines lines) {
    Options old = plan.options();
    Filter filter =
        new Filter(
            old.filter().includedFiles(),
            member + ".",
            lines,
            old.filter().libraries(),
            old.filter().dependencies());
    Options options =
        new Options(
            old.language(),
            old.prover(),
            old.cores(),
            filter,
            old.isolateAssertions(),
            old.fingerprints(),
            plan.request().reuse() != Request.Reuse.NOTHING);
    return new Plan(
        plan.request(),
        plan.roots(),
        options,
        plan.settings(),
        plan.project(),
        plan.dependencies(),
        plan.notices());
  }
}
