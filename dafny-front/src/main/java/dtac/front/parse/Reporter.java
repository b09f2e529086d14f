package dtac.front.parse;

import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Makes the spans of one parse and collects its diagnostics. */
public final class Reporter {
  private final Source source;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private boolean failed;

  public Reporter(Source source) {
    this.source = source;
  }

  public Span span(Token token) {
    return span(token, token, token);
  }

  public Span span(ParserRuleContext rule) {
    return span(rule.start, rule.stop, rule.start);
  }

  public Span span(ParserRuleContext rule, Token centre) {
    return span(rule.start, rule.stop, centre);
  }

  public Span span(Token first, Token last, Token centre) {
    return span(
        first.getStartIndex(),
        Math.max(first.getStartIndex(), last.getStopIndex() + 1),
        centre.getStartIndex());
  }

  public Span span(int start, int end, int centre) {
    return new Span(source, start, end, centre);
  }

  public void error(Span span, String message) {
    add(new Diagnostic(Diagnostic.Kind.SYNTAX, span, message));
  }

  public void warning(Span span, String message) {
    add(new Diagnostic(Diagnostic.Kind.WARNING, span, message));
  }

  public void add(Diagnostic diagnostic) {
    failed |= diagnostic.kind() != Diagnostic.Kind.WARNING;
    int at = diagnostics.size();
    while (at > 0 && diagnostics.get(at - 1).span().centre() > diagnostic.span().centre()) {
      at--;
    }
    diagnostics.add(at, diagnostic);
  }

  public boolean failed() {
    return failed;
  }

  /** In the order of the text. */
  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }
}
