package dtac.front.parse;

import dtac.front.LanguageOptions;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import java.util.List;

/** Parses a file or a piece of one. */
public final class Parser {
  private final Source source;
  private final int start;
  private final int end;

  private Parser(Source source, int start, int end) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  public static Parsed<SourceFile> parse(Source source, LanguageOptions options) {
    return of(source, options).file();
  }

  /** A parser of the whole text. */
  public static Parser of(Source source, LanguageOptions options) {
    return new Parser(source, 0, source.text().length());
  }

  /** A parser of a part of the text; spans are still offsets into the whole. */
  public Parser range(int from, int to) {
    return new Parser(source, from, to);
  }

  /**
   * A parser of tactic patterns, where {@code ?x} is an identifier and {@code ...} matches
   * anything.
   */
  public Parser patterns() {
    return this;
  }

  public Parsed<SourceFile> file() {
    return missing();
  }

  public Parsed<Decl> declaration() {
    return missing();
  }

  public Parsed<List<Statement>> statements() {
    return missing();
  }

  public Parsed<List<Spec>> specs() {
    return missing();
  }

  public Parsed<Expression> expression() {
    return missing();
  }

  public Parsed<TypeExpr> type() {
    return missing();
  }

  private <T> Parsed<T> missing() {
    return new Parsed<>(
        null,
        List.of(
            new Diagnostic(
                Diagnostic.Kind.UNSUPPORTED,
                new Span(source, start, end, start),
                "unsupported: parsing")));
  }
}
