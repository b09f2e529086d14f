package dtac.service.cache;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.Overview;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Options;
import dtac.mapping.Vc;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.runtime.ProofRuntime;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.service.plan.Share;
import dtac.service.report.MemberReport;
import dtac.service.report.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What one run is to verify, and where. */
record RunJob(Plan plan, Share shard, ProofRuntime runtime, Control control) {
  Options options() {
    return plan.options();
  }

  /** Does work that may walk deep trees. */
  <T> T onLargeStack(Supplier<T> work) {
    return runtime.workers(options().cores()).call(work);
  }

  /** Verifies some members of a workspace whose texts have the lines and columns of the inputs. */
  Map<Id, PastRun.Outcome> verify(
      Workspace workspace, List<Id> members, List<PastRun.Input> inputs) {
    control.tell(new CallEvent.Verifying(workspace, members));
    Verification verification = control.verify(workspace, members);
    Map<Id, MemberReport> reports = MemberReport.of(verification, Message::of);
    SpanMover mover = SpanMover.onto(inputs);
    Map<Id, PastRun.Outcome> outcomes = new HashMap<>();
    for (MemberResult member : verification.members()) {
      outcomes.put(
          member.id(),
          mover.outcome(
              new PastRun.Outcome(
                  requireNonNull(reports.get(member.id())), isFinal(member, workspace))));
    }
    return outcomes;
  }

  /** What came near the time limit, or ran short of memory, may go better in another run. */
  private boolean isFinal(MemberResult member, Workspace workspace) {
    if (member.isVerified() || member.unsupported() != null) {
      return true;
    }
    ProverOptions limits =
        Limits.of(options().prover(), workspace.unplacedProgram().declaration(member.id()));
    long limit = limits.timeLimitMillis();
    long millis = TimeUnit.NANOSECONDS.toMillis(member.vcs().stream().mapToLong(Vc::nanos).sum());
    return !runtime.isStrained()
        && (limit == 0 || millis < Math.min(limit / 2, Limits.uncountedMillis(limits)));
  }

  /** Only those that a report shows: none is about a library. */
  static List<Overview.Remark> shown(List<Overview.Remark> remarks, List<PastRun.Input> inputs) {
    Set<String> libraries =
        inputs.stream()
            .filter(input -> input.library() >= 0)
            .map(input -> input.file().name)
            .collect(Collectors.toSet());
    SpanMover mover = SpanMover.onto(inputs);
    return remarks.stream()
        .filter(remark -> !libraries.contains(remark.warning().span().source().name()))
        .map(mover::remark)
        .toList();
  }

  static List<Overview.Remark> ofParser(List<Diagnostic> warnings) {
    Doubt.unless(warnings.stream().allMatch(each -> each.kind() == Diagnostic.Kind.WARNING));
    return warnings.stream()
        .map(warning -> new Overview.Remark(Overview.Stage.PARSING, null, warning))
        .toList();
  }
}
