package dtac.cli.lsp.show;

import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.text.Positions;
import dtac.eval.refute.Counterexample;
import dtac.front.obligation.Obligation;
import dtac.front.source.Diagnostic.Kind;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.SourceFile;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** The errors, warnings and open goals of a snapshot, as the protocol has them. */
public record Diagnostics(Snapshot snapshot, Documents documents) {
  static Diagnostic pending() {
    return new Diagnostic(
        Positions.top(), "Verifying...", DiagnosticSeverity.Information, "dtac", "pending");
  }

  static Diagnostic fault(String message) {
    return new Diagnostic(
        Positions.top(), message, DiagnosticSeverity.Error, "dtac", "not-checked");
  }

  /** One about the project or the options. */
  static Diagnostic warning(String message) {
    return new Diagnostic(Positions.top(), message, DiagnosticSeverity.Warning, "dtac", "warning");
  }

  /** With these verdicts if the snapshot resolves, and the runs that are known to fail. */
  List<Diagnostic> all(@Nullable Verification verdicts, Map<Goal, Counterexample> runs) {
    Workspace workspace = snapshot.workspace();
    Set<Diagnostic> all = new LinkedHashSet<>();
    if (!workspace.isParsed()) {
      workspace.unplacedFiles().unreadable().forEach(problem -> all.add(fault(problem)));
    }
    for (dtac.front.source.Diagnostic found : workspace.diagnostics()) {
      if (found.kind() != Kind.WARNING || isOwn(found.span())) {
        all.add(of(found));
      }
    }
    if (verdicts != null) {
      verdicts.unsupported().forEach(found -> all.add(of(found)));
      for (Goal goal : verdicts.goals()) {
        Diagnostic diagnostic = of(goal);
        Counterexample run = runs.get(goal);
        if (run != null) {
          diagnostic.setMessage(diagnostic.getMessage() + "\nCounterexample: " + RunText.of(run));
        }
        all.add(diagnostic);
      }
    }
    return List.copyOf(all);
  }

  /**
   * Whether a goal shows on some lines. A postcondition fails at a brace, but the user looks at its
   * clause.
   */
  public boolean isOn(Goal goal, Range lines) {
    return shareALine(of(goal).getRange(), lines)
        || goal.obligation().related().stream()
            .map(Obligation.Related::span)
            .anyMatch(span -> isOwn(span) && shareALine(Positions.range(span), lines));
  }

  private static boolean shareALine(Range a, Range b) {
    return a.getStart().getLine() <= b.getEnd().getLine()
        && b.getStart().getLine() <= a.getEnd().getLine();
  }

  private Diagnostic of(dtac.front.source.Diagnostic found) {
    DiagnosticSeverity severity =
        found.kind() == Kind.WARNING ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
    return at(
        found.span(), found.message(), severity, found.kind().name().toLowerCase(Locale.ROOT));
  }

  public Diagnostic of(Goal goal) {
    String message = (goal.timedOut() ? "timed out: " : "") + goal.message();
    Diagnostic diagnostic = at(goal.span(), message, DiagnosticSeverity.Error, goal.kind().id());
    for (Obligation.Related related : goal.obligation().related()) {
      relate(diagnostic, related.span(), related.message());
    }
    return diagnostic;
  }

  private Diagnostic at(Span span, String message, DiagnosticSeverity severity, String code) {
    Diagnostic diagnostic = new Diagnostic(Positions.top(), message, severity, "dtac", code);
    diagnostic.setRelatedInformation(new ArrayList<>());
    if (isOwn(span)) {
      diagnostic.setRange(underlined(span));
    } else if (!isBuiltIn(span)) {
      diagnostic.setRange(includeOf(span.source()));
      diagnostic.setMessage(
          Path.of(span.source().name()).getFileName()
              + "("
              + span.line()
              + ","
              + span.column()
              + "): "
              + message);
      relate(diagnostic, span, message);
    }
    return diagnostic;
  }

  private void relate(Diagnostic diagnostic, Span span, String message) {
    if (!isBuiltIn(span)) {
      diagnostic
          .getRelatedInformation()
          .add(new DiagnosticRelatedInformation(documents.location(span), message));
    }
  }

  /** Of a construct on several lines, only the line on which it is reported. */
  private static Range underlined(Span span) {
    Source source = span.source();
    if (source.line(span.start()) == source.line(span.end())) {
      return Positions.range(span);
    }
    int lineEnd =
        Positions.offset(
            source, new org.eclipse.lsp4j.Position(span.line() - 1, Integer.MAX_VALUE));
    return Positions.range(
        source, span.centre(), Math.max(span.centre(), Math.min(span.end(), lineEnd)));
  }

  private boolean isOwn(Span span) {
    return span.source().name().equals(snapshot.source().name());
  }

  private static boolean isBuiltIn(Span span) {
    return span.source().equals(Span.NONE.source());
  }

  /** The include that leads to a file; the top of the text for a library. */
  private Range includeOf(Source source) {
    SourceFile.Include include = snapshot.includeOf(source);
    return include == null ? Positions.top() : Positions.range(include.span());
  }
}
