package dtac.cli.lsp;

import dtac.cli.print.FindingText;
import dtac.front.source.Source;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.service.StepOutcome;
import dtac.service.call.Control;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The command that searches for a member's proof, shows progress, and has the editor apply it. */
final class ProveMember {
  static final String COMMAND = "dtac.proveMember";
  private static final Duration BUDGET = Duration.ofSeconds(60);

  /** What a search found, and the words for the user. */
  private record Outcome(@Nullable WorkspaceEdit edit, String message) {}

  private final Backend backend;
  private final Edits edits;
  private final LanguageClient client;
  private final boolean createsProgress;
  private final Map<Either<String, Integer>, CompletableFuture<?>> running =
      new ConcurrentHashMap<>();

  ProveMember(Backend backend, Edits edits, LanguageClient client, boolean createsProgress) {
    this.backend = backend;
    this.edits = edits;
    this.client = client;
    this.createsProgress = createsProgress;
  }

  /** The result is whether the editor has applied an edit. */
  CompletableFuture<Object> start(
      Document document, String member, @Nullable Either<String, Integer> given) {
    Source text = document.snapshot().text();
    CompletableFuture<Outcome> search = document.request(snapshot -> search(snapshot, member));
    return Jobs.start(
        () -> {
          Either<String, Integer> token = null;
          try {
            token = given != null ? given : newToken();
            begin(token, member, search);
            return deliver(search.get(), document, text, member);
          } catch (ExecutionException e) {
            return refuse(member, Objects.requireNonNullElse(e.getCause(), e).getMessage());
          } catch (CancellationException e) {
            return false;
          } finally {
            search.cancel(true);
            if (token != null) {
              running.remove(token);
              client.notifyProgress(
                  new ProgressParams(token, Either.forLeft(new WorkDoneProgressEnd())));
            }
          }
        });
  }

  void cancel(Either<String, Integer> token) {
    CompletableFuture<?> search = running.get(token);
    if (search != null) {
      search.cancel(true);
    }
  }

  private @Nullable Either<String, Integer> newToken() throws InterruptedException {
    Either<String, Integer> token = Either.forLeft(UUID.randomUUID().toString());
    try {
      if (createsProgress) {
        client.createProgress(new WorkDoneProgressCreateParams(token)).get();
      }
      return createsProgress ? token : null;
    } catch (ExecutionException refused) {
      return null;
    }
  }

  private void begin(
      @Nullable Either<String, Integer> token, String member, CompletableFuture<?> search) {
    if (token != null) {
      running.put(token, search);
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Proving " + member);
      begin.setCancellable(true);
      client.notifyProgress(new ProgressParams(token, Either.forLeft(begin)));
    }
  }

  private Outcome search(Snapshot snapshot, String member) {
    Workspace workspace = snapshot.workspace();
    if (!workspace.isResolved()) {
      return new Outcome(null, "the program has errors");
    }
    List<String> owners = workspace.goals().stream().map(goal -> goal.member().toString()).toList();
    if (!owners.contains(member)) {
      return new Outcome(null, "it has no open goal");
    }
    String step = "infer-proof[goal(" + (owners.indexOf(member) + 1) + ")]";
    if (!(backend.project(snapshot).attempt(step, BUDGET, new Control())
        instanceof StepOutcome.Applied applied)) {
      return new Outcome(null, whyNot(workspace, member));
    }
    for (Source source : workspace.sources()) {
      if (workspace.editable().contains(source.name())
          && !source.text().equals(edits.documents().textOf(source))) {
        return new Outcome(null, "the text has changed");
      }
    }
    return new Outcome(edits.between(snapshot, applied.after()), "Prove " + member);
  }

  private static String whyNot(Workspace workspace, String member) {
    List<Goal> goals =
        workspace.goals().stream().filter(goal -> goal.member().toString().equals(member)).toList();
    Map<Goal, Finding> findings =
        CounterexampleSearch.confirmed(
            workspace, goals, CounterexampleSearch.Depth.QUICK, new Control());
    for (Goal goal : goals) {
      if (findings.get(goal) instanceof Finding.Confirmed confirmed) {
        return FindingText.brief(confirmed.counterexample());
      }
    }
    return "no proof was found";
  }

  private boolean deliver(Outcome outcome, Document document, Source text, String member)
      throws InterruptedException, ExecutionException {
    String refusal = outcome.message();
    if (!document.snapshot().text().equals(text)) {
      refusal = "the text has changed";
    } else if (outcome.edit() != null) {
      if (client
          .applyEdit(new ApplyWorkspaceEditParams(outcome.edit(), outcome.message()))
          .get()
          .isApplied()) {
        return true;
      }
      refusal = "the editor did not apply the proof";
    }
    return refuse(member, refusal);
  }

  private boolean refuse(String member, @Nullable String reason) {
    client.showMessage(
        new MessageParams(MessageType.Warning, member + " is left as it is: " + reason));
    return false;
  }
}
