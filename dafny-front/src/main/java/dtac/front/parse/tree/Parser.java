package dtac.front.parse.tree;

import dtac.front.LanguageOptions;
import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import dtac.front.parse.DafnyParser.FileContext;
import dtac.front.parse.DafnyParser.OnlyDeclarationContext;
import dtac.front.parse.DafnyParser.OnlyExpressionContext;
import dtac.front.parse.DafnyParser.OnlySpecsContext;
import dtac.front.parse.DafnyParser.OnlyStatementsContext;
import dtac.front.parse.DafnyParser.OnlyTypeContext;
import dtac.front.parse.OneTokenPrediction;
import dtac.front.parse.ParserBase;
import dtac.front.parse.Recovery;
import dtac.front.parse.Reporter;
import dtac.front.parse.TextStream;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;

/** Parses a file or a piece of one. Immutable, and safe to use from any thread. */
public final class Parser {

  /** How many operators and suffixes one expression may have outside brackets. */
  public static final int MAX_OPERATORS = 20_000;

  private static final long LARGE_STACK_BYTES = 256L << 20;

  private enum Entry {
    FILE,
    DECLARATION,
    STATEMENTS,
    SPECS,
    EXPRESSION,
    TYPE
  }

  private final Source source;
  private final LanguageOptions options;
  private final int start;
  private final int end;
  private final boolean patterns;

  private Parser(Source source, LanguageOptions options, int start, int end, boolean patterns) {
    this.source = source;
    this.options = options;
    this.start = start;
    this.end = end;
    this.patterns = patterns;
  }

  public static Parsed<SourceFile> parse(Source source, LanguageOptions options) {
    return of(source, options).file();
  }

  /** A parser of the whole text. */
  public static Parser of(Source source, LanguageOptions options) {
    return new Parser(source, options, 0, source.text().length(), false);
  }

  /** A parser of a part of the text; spans are still offsets into the whole. */
  public Parser range(int from, int to) {
    Objects.checkFromToIndex(from, to, source.text().length());
    return new Parser(source, options, from, to, patterns);
  }

  /**
   * A parser of tactic patterns, where {@code ...} may stand for expressions, statements,
   * parameters, clauses or a type. A variable {@code ?x} is an ordinary identifier.
   */
  public Parser patterns() {
    return new Parser(source, options, start, end, true);
  }

  public Parsed<SourceFile> file() {
    return one(Entry.FILE, SourceFile.class);
  }

  /** One declaration, of any kind that some module or type may hold. */
  public Parsed<Decl> declaration() {
    return one(Entry.DECLARATION, Decl.class);
  }

  public Parsed<List<Statement>> statements() {
    return many(Entry.STATEMENTS, Statement.class);
  }

  public Parsed<List<Spec>> specs() {
    return many(Entry.SPECS, Spec.class);
  }

  public Parsed<Expression> expression() {
    return one(Entry.EXPRESSION, Expression.class);
  }

  public Parsed<TypeExpr> type() {
    return one(Entry.TYPE, TypeExpr.class);
  }

  private <T> Parsed<T> one(Entry entry, Class<T> kind) {
    Parsed<List<T>> parsed = many(entry, kind);
    List<T> nodes = parsed.tree();
    return new Parsed<>(nodes == null ? null : nodes.get(0), parsed.diagnostics());
  }

  private <T> Parsed<List<T>> many(Entry entry, Class<T> kind) {
    try {
      return run(entry, kind);
    } catch (StackOverflowError e) {
      return runOnLargeStack(entry, kind);
    }
  }

  /** The stated limits decide what parses, not the stack that the caller happens to have. */
  private <T> Parsed<List<T>> runOnLargeStack(Entry entry, Class<T> kind) {
    FutureTask<Parsed<List<T>>> task = new FutureTask<>(() -> run(entry, kind));
    new Thread(null, task, "parser", LARGE_STACK_BYTES).start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        return new Parsed<>(null, List.of(tooDeep(new Span(source, start, start, start))));
      }
      throw new IllegalStateException(e);
    }
  }

  private <T> Parsed<List<T>> run(Entry entry, Class<T> kind) {
    Reporter reporter = new Reporter(source);
    DafnyParser parser =
        new DafnyParser(
            new CommonTokenStream(new DafnyLexer(new TextStream(source.text(), start, end))));
    parser.setInterpreter(new OneTokenPrediction(parser));
    parser.setErrorHandler(new Recovery(reporter));
    Builders builders = new Builders(reporter, options, patterns);
    parser.configure(options, patterns, builders.declarations::declaration);
    List<T> nodes = new ArrayList<>();
    try {
      ParserRuleContext root = recognise(entry, parser);
      if (!reporter.failed()) {
        for (Node node : build(entry, root, builders)) {
          nodes.add(kind.cast(node));
        }
      }
    } catch (ParserBase.TooDeep e) {
      reporter.add(tooDeep(reporter.span(parser.getCurrentToken())));
    } catch (UnsupportedException e) {
      reporter.add(e.diagnostic());
    }
    return new Parsed<>(reporter.failed() ? null : List.copyOf(nodes), reporter.diagnostics());
  }

  private static Diagnostic tooDeep(Span span) {
    return new UnsupportedException(
            span, "nesting deeper than " + ParserBase.MAX_NESTING + " levels")
        .diagnostic();
  }

  private static ParserRuleContext recognise(Entry entry, DafnyParser parser) {
    return switch (entry) {
      case FILE -> parser.file();
      case DECLARATION -> parser.onlyDeclaration();
      case STATEMENTS -> parser.onlyStatements();
      case SPECS -> parser.onlySpecs();
      case EXPRESSION -> parser.onlyExpression();
      case TYPE -> parser.onlyType();
    };
  }

  private List<? extends Node> build(Entry entry, ParserRuleContext root, Builders builders) {
    return switch (entry) {
      case FILE ->
          List.of(
              builders.declarations.file((FileContext) root, new Span(source, start, end, start)));
      case DECLARATION -> List.of(((OnlyDeclarationContext) root).declaration().built);
      case STATEMENTS -> builders.statements.statements(((OnlyStatementsContext) root).statement());
      case SPECS -> builders.specs.specs(((OnlySpecsContext) root).spec(), SpecBuilder.Owner.ANY);
      case EXPRESSION ->
          List.of(builders.expressions.expression(((OnlyExpressionContext) root).expression()));
      case TYPE -> List.of(builders.types.type(((OnlyTypeContext) root).type()));
    };
  }
}
