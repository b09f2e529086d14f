package dtac.cli.lsp.actions;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import dtac.cli.lsp.open.Backend;
import dtac.cli.lsp.open.Document;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.wire.Jobs;
import dtac.cli.lsp.wire.Refusals;
import dtac.cli.print.FindingText;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.service.call.Control;
import dtac.service.editing.MemberProofs;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Runs a command, and has the editor apply its edit. The result is whether the editor has. */
public record CommandRunner(
    Backend backend, Edits edits, Progress progress, LanguageClient client) {
  /**
   * For an editor whose code actions cannot hold an edit. It takes a URI, its version and the edit.
   */
  static final String APPLY_STEP = "dtac.applyStep";

  public static final List<String> IDS =
      Stream.concat(Stream.of(ProofCommand.values()).map(each -> each.id), Stream.of(APPLY_STEP))
          .toList();

  private static final Duration BUDGET = Duration.ofSeconds(60);
  private static final String CHANGED = "the text has changed";

  /** What a search found, and what the user is told of it if that is not all. */
  private record Outcome(@Nullable WorkspaceEdit edit, String remark) {}

  public CompletableFuture<Object> start(
      ExecuteCommandParams params, Function<String, Document> documents) {
    List<Object> given = Objects.requireNonNullElse(params.getArguments(), List.of());
    List<String> words =
        given.stream()
            .takeWhile(JsonPrimitive.class::isInstance)
            .map(each -> ((JsonPrimitive) each).getAsString())
            .toList();
    for (ProofCommand command : ProofCommand.values()) {
      if (command.id.equals(params.getCommand())
          && words.size() == given.size()
          && words.size() == (command.takesMember ? 2 : 1)) {
        return search(
            command,
            documents.apply(words.get(0)),
            command.takesMember ? words.get(1) : null,
            params.getWorkDoneToken());
      }
    }
    if (params.getCommand().equals(APPLY_STEP)
        && words.size() == 2
        && given.size() == 3
        && given.get(2) instanceof JsonObject edit) {
      boolean isCurrent =
          words.get(1).equals(String.valueOf(documents.apply(words.get(0)).snapshot().version()));
      Outcome outcome = isCurrent ? new Outcome(read(edit), "") : new Outcome(null, CHANGED);
      return Jobs.start(() -> deliver("The file", outcome));
    }
    throw badArguments();
  }

  private static WorkspaceEdit read(JsonObject edit) {
    try {
      return new MessageJsonHandler(Map.of()).getGson().fromJson(edit, WorkspaceEdit.class);
    } catch (JsonParseException e) {
      throw badArguments();
    }
  }

  private static ResponseErrorException badArguments() {
    return Refusals.of(
        ResponseErrorCode.InvalidParams,
        "the commands are "
            + String.join(", ", IDS)
            + "; each takes a URI, and those on a member its name too");
  }

  private CompletableFuture<Object> search(
      ProofCommand command,
      Document document,
      @Nullable String member,
      @Nullable Either<String, Integer> token) {
    Source text = document.snapshot().text();
    String title =
        (command.proves ? "Proving " : "Minimizing ")
            + Objects.requireNonNullElse(member, "the file");
    String subject = Objects.requireNonNullElse(member, "The file");
    CompletableFuture<Outcome> search =
        document.request(
            snapshot ->
                progress.show(title, token, control -> search(command, snapshot, member, control)));
    return Jobs.start(
        () -> {
          try {
            Outcome outcome = search.get();
            return deliver(
                subject,
                document.snapshot().text().equals(text) ? outcome : new Outcome(null, CHANGED));
          } catch (ExecutionException e) {
            return deliver(
                subject,
                new Outcome(
                    null,
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())));
          } catch (CancellationException e) {
            return false;
          } finally {
            search.cancel(true);
          }
        });
  }

  private Outcome search(
      ProofCommand command, Snapshot snapshot, @Nullable String member, Control control) {
    Workspace before = snapshot.workspace();
    if (!before.isResolved()) {
      return new Outcome(null, "the program has errors");
    }
    List<Id> members =
        member == null
            ? before.membersIn(snapshot.source())
            : before.members().stream().filter(id -> id.toString().equals(member)).toList();
    List<Goal> open = before.verifyOnly(members).goals();
    if (command.proves && open.isEmpty()) {
      return new Outcome(null, "it has no open goal");
    }
    MemberProofs proofs = backend.proofs(snapshot);
    Workspace after =
        command.proves
            ? proofs.prove(members, BUDGET, control)
            : proofs.minimize(members, BUDGET, control);
    if (after.equals(before)) {
      return new Outcome(
          null,
          command.proves
              ? whyNot(before, open, control)
              : open.isEmpty() ? "it has no hint that can go" : "hints stay where a goal is open");
    }
    if (before.editableSources().stream()
        .anyMatch(source -> !source.text().equals(edits.documents().textOf(source)))) {
      return new Outcome(null, CHANGED);
    }
    String left =
        command.proves
            ? after.verifyOnly(members).goals().stream()
                .map(goal -> goal.member().toString())
                .distinct()
                .collect(Collectors.joining(", "))
            : "";
    return new Outcome(
        edits.between(snapshot, after), left.isEmpty() ? "" : "No proof was found for " + left);
  }

  private static String whyNot(Workspace workspace, List<Goal> goals, Control control) {
    Map<Goal, Finding> findings =
        CounterexampleSearch.confirmed(workspace, goals, CounterexampleSearch.Depth.QUICK, control);
    for (Goal goal : goals) {
      if (findings.get(goal) instanceof Finding.Confirmed confirmed) {
        return FindingText.brief(confirmed.counterexample());
      }
    }
    return "no proof was found";
  }

  private boolean deliver(String subject, Outcome outcome) {
    if (outcome.edit() == null) {
      warn(subject + " is left as it is: " + outcome.remark());
      return false;
    }
    boolean isApplied =
        Jobs.await(client.applyEdit(new ApplyWorkspaceEditParams(outcome.edit(), "dtac")))
            .isApplied();
    if (!isApplied) {
      warn(subject + " is left as it is: the editor did not apply the proof");
    } else if (!outcome.remark().isEmpty()) {
      warn(outcome.remark());
    }
    return isApplied;
  }

  /** VS Code would make a link of {@code [a](b)} in a value. */
  private void warn(String message) {
    client.showMessage(new MessageParams(MessageType.Warning, message.replace("](", "] (")));
  }
}
