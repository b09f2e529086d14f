package dtac.cli.lsp.actions;

import dtac.cli.lsp.open.Backend;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.show.Diagnostics;
import dtac.cli.lsp.show.MemberStatuses;
import dtac.cli.lsp.show.RunText;
import dtac.cli.lsp.wire.Jobs;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.service.call.Control;
import dtac.service.editing.FileMember;
import dtac.tactics.RankedStep;
import dtac.tactics.Suggestion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeActionTriggerKind;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What can be done about the goals and members on some lines. */
public final class CodeActions {
  public static final List<String> KINDS =
      List.of(CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite);

  private static final int LONGEST_SUBJECT = 80;

  private final Backend backend;
  private final Edits edits;
  private final Progress progress;
  private final boolean takesLiterals;

  /** An editor asks again at each move of the cursor. */
  private final Map<Goal, List<CodeAction>> ranked =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * @param takesLiterals false if the editor knows only plain commands
   */
  public CodeActions(Backend backend, Edits edits, Progress progress, boolean takesLiterals) {
    this.backend = backend;
    this.edits = edits;
    this.progress = progress;
    this.takesLiterals = takesLiterals;
  }

  /** The steps, the best first, and then the searches. */
  public List<Either<Command, CodeAction>> at(Snapshot snapshot, CodeActionParams params) {
    if (!snapshot.workspace().isResolved()) {
      return List.of();
    }
    String uri = params.getTextDocument().getUri();
    List<CodeAction> actions = new ArrayList<>();
    if (isWanted(CodeActionKind.QuickFix, params)) {
      actions.addAll(onGoals(snapshot, params));
    }
    if (isWanted(CodeActionKind.RefactorRewrite, params)) {
      actions.addAll(onMembers(snapshot, params));
    }
    return actions.stream()
        .map(
            action ->
                takesLiterals
                    ? Either.<Command, CodeAction>forRight(action)
                    : Either.<Command, CodeAction>forLeft(plain(action, uri, snapshot)))
        .toList();
  }

  /** A line above each member, with its status and the search that fits. */
  public static List<CodeLens> lenses(String uri, Snapshot snapshot) {
    Jobs.await(snapshot.goals());
    return MemberStatuses.marked(snapshot)
        .map(
            member -> {
              Position place = MemberStatuses.placeOf(member);
              String summary = member.summary();
              Command command =
                  member.status() == FileMember.Status.FAILED
                      ? ProofCommand.PROVE_MEMBER.with(summary + " Prove", uri, member.name())
                      : new Command(summary, "");
              return new CodeLens(new Range(place, place), command, null);
            })
        .toList();
  }

  private List<CodeAction> onGoals(Snapshot snapshot, CodeActionParams params) {
    Diagnostics diagnostics = new Diagnostics(snapshot, edits.documents());
    List<Goal> all = Jobs.await(snapshot.goals());
    List<Goal> goals =
        all.stream().filter(goal -> diagnostics.isOn(goal, params.getRange())).toList();
    if (goals.isEmpty()) {
      return List.of();
    }
    Function<Control, List<CodeAction>> ranking = control -> steps(snapshot, goals, control);
    boolean isQuiet =
        goals.stream().allMatch(ranked::containsKey)
            || (params.getContext().getTriggerKind() == CodeActionTriggerKind.Automatic
                && params.getWorkDoneToken() == null);
    List<CodeAction> actions =
        new ArrayList<>(
            isQuiet
                ? ranking.apply(new Control())
                : progress.show("Trying steps", params.getWorkDoneToken(), ranking));
    String uri = params.getTextDocument().getUri();
    Set<Id> seen = new HashSet<>();
    for (Goal goal : goals) {
      if (seen.add(goal.member())) {
        CodeAction search =
            search(
                CodeActionKind.QuickFix,
                ProofCommand.PROVE_MEMBER.with(
                    "Prove this member: " + goal.member(), uri, goal.member().toString()));
        search.setDiagnostics(List.of(diagnostics.of(goal)));
        actions.add(search);
      }
    }
    if (all.stream().anyMatch(goal -> !goal.member().equals(goals.get(0).member()))) {
      actions.add(
          search(
              CodeActionKind.QuickFix,
              ProofCommand.PROVE_FILE.with("Prove every member of this file", uri)));
    }
    return actions;
  }

  /** Of those with the same edit, only the first. */
  private List<CodeAction> steps(Snapshot snapshot, List<Goal> goals, Control control) {
    Map<WorkspaceEdit, CodeAction> steps = new LinkedHashMap<>();
    for (Goal goal : goals) {
      List<CodeAction> known = ranked.get(goal);
      if (known == null) {
        known = rank(snapshot, goal, control);
        ranked.put(goal, known);
      }
      known.forEach(action -> steps.putIfAbsent(action.getEdit(), action));
    }
    return List.copyOf(steps.values());
  }

  private List<CodeAction> rank(Snapshot snapshot, Goal goal, Control control) {
    List<Goal> all = control.verify(snapshot.workspace()).goals();
    // The goals of one member come in the same order, whichever others are verified with it.
    int first = all.stream().map(Goal::member).toList().indexOf(goal.member());
    int own =
        Jobs.await(snapshot.goals()).stream()
            .filter(each -> each.member().equals(goal.member()))
            .toList()
            .indexOf(goal);
    String subject =
        RunText.oneLine(
            Objects.requireNonNullElse(goal.property(), goal.message()), LONGEST_SUBJECT);
    List<CodeAction> actions = new ArrayList<>();
    for (RankedStep step : backend.proofs(snapshot).steps(first + own + 1, control)) {
      boolean closes = step.effect() == Suggestion.Effect.CLOSES;
      CodeAction action =
          new CodeAction(step.tactic() + ": " + subject + (closes ? " (closes the goal)" : ""));
      action.setKind(CodeActionKind.QuickFix);
      action.setDiagnostics(List.of(new Diagnostics(snapshot, edits.documents()).of(goal)));
      action.setEdit(edits.between(snapshot, step.after()));
      action.setIsPreferred(closes && actions.isEmpty());
      actions.add(action);
    }
    return actions;
  }

  /** Only on the line of its name, or the editor would show a light bulb on every line. */
  private static List<CodeAction> onMembers(Snapshot snapshot, CodeActionParams params) {
    Jobs.await(snapshot.goals());
    return snapshot.members().stream()
        .filter(
            member ->
                member.isRoutine()
                    && member.span().line() - 1 == params.getRange().getStart().getLine()
                    && member.status() == FileMember.Status.VERIFIED)
        .map(
            member ->
                search(
                    CodeActionKind.RefactorRewrite,
                    ProofCommand.MINIMIZE_MEMBER.with(
                        "Minimize this member: " + member.name(),
                        params.getTextDocument().getUri(),
                        member.name())))
        .toList();
  }

  private static CodeAction search(String kind, Command command) {
    CodeAction action = new CodeAction(command.getTitle());
    action.setKind(kind);
    action.setCommand(command);
    return action;
  }

  private static Command plain(CodeAction action, String uri, Snapshot snapshot) {
    return action.getCommand() != null
        ? action.getCommand()
        : new Command(
            action.getTitle(),
            CommandRunner.APPLY_STEP,
            List.of(uri, snapshot.version(), action.getEdit()));
  }

  private static boolean isWanted(String kind, CodeActionParams params) {
    List<String> only = params.getContext().getOnly();
    return only == null
        || only.stream().anyMatch(each -> kind.equals(each) || kind.startsWith(each + "."));
  }
}
