package dtac.cli.lsp.show;

import dtac.cli.lsp.open.Backend;
import dtac.cli.lsp.open.Document;
import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.wire.Jobs;
import dtac.eval.refute.Counterexample;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.call.Control;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Finding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/**
 * Checks a snapshot, and tells the editor: first the diagnostics, then the statuses, and last the
 * counterexamples.
 *
 * @param statuses null unless the editor has asked for them
 * @param refresh has the editor ask again for what it shows of an unchanged text
 */
public record Publisher(
    Backend backend,
    Documents documents,
    LanguageClient client,
    @Nullable Consumer<MemberStatuses> statuses,
    Runnable refresh) {
  /** After this long, the diagnostics of the last text give way to a note that work goes on. */
  private static final Executor WHEN_SLOW = Jobs.after(1000);

  private static final Executor NEXT_TICK = Jobs.after(200);

  /** Runs wait until the typing pauses, so that they take no core from the next check. */
  private static final Executor AFTER_A_PAUSE = Jobs.after(150);

  private static final int MOST_GOALS_RUN = 20;

  /** Returns once the diagnostics are out. */
  public void check(Document document, Snapshot snapshot) {
    WHEN_SLOW.execute(
        () ->
            whileChecking(
                document,
                snapshot,
                () -> publish(document, snapshot, List.of(Diagnostics.pending()))));
    if (statuses != null) {
      NEXT_TICK.execute(() -> tick(document, snapshot));
    }
    try {
      Workspace workspace = snapshot.workspace();
      Verification verdicts =
          workspace.isResolved()
              ? workspace.verifyOnly(workspace.membersIn(snapshot.source()))
              : null;
      List<Goal> goals = verdicts == null ? List.of() : verdicts.goals();
      conclude(document, snapshot, goals, diagnostics(document, snapshot, verdicts, Map.of()));
      if (goals.isEmpty()) {
        snapshot.counterexamples().complete(Map.of());
      } else {
        AFTER_A_PAUSE.execute(
            () -> document.ifAt(snapshot, () -> startRuns(document, snapshot, verdicts, goals)));
      }
      tellStatuses(document, snapshot);
    } catch (RuntimeException | Error e) {
      conclude(document, snapshot, List.of(), List.of(Diagnostics.fault(backend.describe(e))));
      snapshot.counterexamples().complete(Map.of());
      tell(document, snapshot, new MemberStatuses(document.uri(), snapshot.version(), List.of()));
    }
  }

  private void conclude(
      Document document, Snapshot snapshot, List<Goal> goals, List<Diagnostic> diagnostics) {
    document.ifAt(
        snapshot,
        () -> {
          snapshot.goals().complete(goals);
          publish(document, snapshot, diagnostics);
          if (snapshot.isRecheck()) {
            refresh.run();
          }
        });
  }

  private void tick(Document document, Snapshot snapshot) {
    if (statuses == null || !document.isAt(snapshot) || snapshot.goals().isDone()) {
      return;
    }
    try {
      MemberStatuses now = MemberStatuses.of(document.uri(), snapshot);
      whileChecking(document, snapshot, () -> statuses.accept(now));
      NEXT_TICK.execute(() -> tick(document, snapshot));
    } catch (RuntimeException | Error ignored) {
      // The check meets the same fault, and reports it.
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void startRuns(
      Document document, Snapshot snapshot, @Nullable Verification verdicts, List<Goal> goals) {
    CompletableFuture<Map<Goal, Counterexample>> search =
        Jobs.start(() -> failingRuns(snapshot.workspace(), goals));
    snapshot.counterexamples().whenComplete((runs, fault) -> search.cancel(true));
    search
        .exceptionally(fault -> Map.of())
        .thenAccept(
            runs -> {
              if (snapshot.counterexamples().complete(runs) && !runs.isEmpty()) {
                List<Diagnostic> all = diagnostics(document, snapshot, verdicts, runs);
                document.ifAt(snapshot, () -> publish(document, snapshot, all));
                tellStatuses(document, snapshot);
              }
            });
  }

  /** A run that fails another check than its goal's is shown at that other check only. */
  private static Map<Goal, Counterexample> failingRuns(Workspace workspace, List<Goal> goals) {
    Map<Goal, Counterexample> runs = new HashMap<>();
    CounterexampleSearch.run(
            workspace,
            goals.stream().limit(MOST_GOALS_RUN).toList(),
            CounterexampleSearch.Depth.FULL,
            new Control())
        .forEach(
            (goal, finding) -> {
              if (finding instanceof Finding.Confirmed confirmed && confirmed.isOfGoal()) {
                runs.put(goal, confirmed.counterexample());
              }
            });
    return runs;
  }

  private List<Diagnostic> diagnostics(
      Document document,
      Snapshot snapshot,
      @Nullable Verification verdicts,
      Map<Goal, Counterexample> runs) {
    return Stream.concat(
            new Diagnostics(snapshot, documents).all(verdicts, runs).stream(),
            document.warnings().stream().map(Diagnostics::warning))
        .toList();
  }

  private void tellStatuses(Document document, Snapshot snapshot) {
    if (statuses != null && document.isAt(snapshot)) {
      tell(document, snapshot, MemberStatuses.of(document.uri(), snapshot));
    }
  }

  private void tell(Document document, Snapshot snapshot, MemberStatuses now) {
    if (statuses != null) {
      document.ifAt(snapshot, () -> statuses.accept(now));
    }
  }

  private static void whileChecking(Document document, Snapshot snapshot, Runnable telling) {
    document.ifAt(
        snapshot,
        () -> {
          if (!snapshot.goals().isDone()) {
            telling.run();
          }
        });
  }

  private void publish(Document document, Snapshot snapshot, List<Diagnostic> diagnostics) {
    client.publishDiagnostics(
        new PublishDiagnosticsParams(document.uri(), diagnostics, snapshot.version()));
  }
}
