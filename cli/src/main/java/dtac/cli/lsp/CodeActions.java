package dtac.cli.lsp;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.service.call.Control;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.Range;

/** What can be done about the goals on some lines. */
record CodeActions(Backend backend, Edits edits) {
  List<CodeAction> at(String uri, Snapshot snapshot, Range range) {
    if (!snapshot.workspace().isResolved()) {
      return List.of();
    }
    Map<Object, CodeAction> tactics = new LinkedHashMap<>();
    Map<Id, CodeAction> searches = new LinkedHashMap<>();
    List<Goal> goals = snapshot.workspace().goals();
    Set<Id> own = Set.copyOf(snapshot.members());
    for (int number = 1; number <= goals.size(); number++) {
      Goal goal = goals.get(number - 1);
      Diagnostic diagnostic = new Diagnostics(snapshot, edits.documents()).of(goal);
      if (!own.contains(goal.member()) || !concerns(diagnostic, uri, range)) {
        continue;
      }
      backend
          .project(snapshot)
          .previews(number, new Control())
          .forEach(
              (name, after) -> {
                CodeAction action = quickFix(name + ": " + subject(goal), diagnostic);
                action.setEdit(edits.between(snapshot, after));
                tactics.putIfAbsent(action.getEdit(), action);
              });
      CodeAction search = quickFix("Prove this member: " + goal.member(), diagnostic);
      search.setCommand(
          new Command(
              search.getTitle(), ProveMember.COMMAND, List.of(uri, goal.member().toString())));
      searches.putIfAbsent(goal.member(), search);
    }
    return Stream.concat(tactics.values().stream(), searches.values().stream()).toList();
  }

  /** Tells apart the goals of one line. */
  private static String subject(Goal goal) {
    String property = goal.property();
    return property == null ? goal.message() : property.replaceAll("\\s+", " ");
  }

  /** A failing postcondition is reported at a brace, but the user looks at its clause. */
  private static boolean concerns(Diagnostic diagnostic, String uri, Range range) {
    return shareALine(diagnostic.getRange(), range)
        || diagnostic.getRelatedInformation().stream()
            .map(DiagnosticRelatedInformation::getLocation)
            .anyMatch(place -> place.getUri().equals(uri) && shareALine(place.getRange(), range));
  }

  private static boolean shareALine(Range a, Range b) {
    return a.getStart().getLine() <= b.getEnd().getLine()
        && b.getStart().getLine() <= a.getEnd().getLine();
  }

  private static CodeAction quickFix(String title, Diagnostic diagnostic) {
    CodeAction action = new CodeAction(title);
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(diagnostic));
    return action;
  }
}
