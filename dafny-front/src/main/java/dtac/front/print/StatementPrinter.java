package dtac.front.print;

import dtac.front.syntax.Assignment;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints statements. */
final class StatementPrinter implements Statement.Visitor<String> {
  /** Whether a statement or a case follows, which cases without braces would swallow. */
  private final boolean followed;

  /** What ends an assignment or a call. */
  private final String ending;

  private StatementPrinter(boolean followed, String ending) {
    this.followed = followed;
    this.ending = ending;
  }

  static String print(@Nullable Statement statement) {
    return statement == null ? "" : statement.accept(new StatementPrinter(false, ";"));
  }

  private static String sequence(List<Statement> statements, boolean followed) {
    List<String> texts = new ArrayList<>();
    for (Statement statement : statements) {
      texts.add(
          statement.accept(
              new StatementPrinter(followed || texts.size() < statements.size() - 1, ";")));
    }
    return String.join("\n", texts);
  }

  private static String expression(Expression e) {
    return ExpressionPrinter.print(e, PrintPosition.BEFORE_SEMICOLON);
  }

  private static String expressions(List<Expression> list) {
    return ExpressionLists.print(list, PrintPosition.BEFORE_SEMICOLON);
  }

  private static String head(String keyword, List<Attr> attributes, String rest) {
    return Text.words(keyword, Pieces.attributes(attributes), rest);
  }

  private static String withSpecs(String head, List<Spec> specs, String body) {
    return Pieces.withSpecs(head, specs, PrintPosition.BEFORE_SEMICOLON, body);
  }

  private static String cases(List<String> cases, boolean braces) {
    String text = String.join("\n", cases);
    return braces ? Text.braced(text) : text;
  }

  private static String joined(String head, String cases, boolean braces) {
    return head + (braces ? " " : "\n") + cases;
  }

  private boolean needsBraces(boolean written, List<?> cases) {
    return written || followed || cases.isEmpty();
  }

  private static String alternatives(List<Statement.Alternative> alternatives, boolean braces) {
    List<String> texts = new ArrayList<>();
    for (Statement.Alternative each : alternatives) {
      texts.add(
          Text.words(
                  "case",
                  Pieces.bindings(each.bindings(), each.attributes()),
                  ExpressionPrinter.print(each.guard(), PrintPosition.CASE_GUARD),
                  "=>")
              + Text.indented(sequence(each.body(), texts.size() < alternatives.size() - 1)));
    }
    return cases(texts, braces);
  }

  @Override
  public String block(Statement.Block s) {
    return Text.braced(sequence(s.statements(), false));
  }

  @Override
  public String declare(Statement.Declare s) {
    Assignment initializer = s.initializer();
    return Text.words(
            Text.when(s.ghost(), "ghost"),
            "var",
            Pieces.binders(s.variables()),
            initializer == null ? "" : AssignmentPrinter.print(initializer))
        + ending;
  }

  @Override
  public String destructure(Statement.Destructure s) {
    return Text.words(
            Text.when(s.ghost(), "ghost"),
            "var",
            Pieces.pattern(s.pattern()),
            ":=",
            expression(s.value()))
        + ending;
  }

  @Override
  public String assign(Statement.Assign s) {
    return Text.words(
            ExpressionLists.print(s.targets(), PrintPosition.RECEIVER),
            AssignmentPrinter.print(s.assignment()))
        + ending;
  }

  @Override
  public String call(Statement.Call s) {
    return Text.words(
            ExpressionPrinter.print(s.call(), PrintPosition.RECEIVER),
            Pieces.attributes(s.attributes()))
        + ending;
  }

  @Override
  public String returnStatement(Statement.Return s) {
    return head(
            s.yields() ? "yield" : "return", s.attributes(), AssignmentPrinter.values(s.values()))
        + ";";
  }

  @Override
  public String ifStatement(Statement.If s) {
    Statement otherwise = s.otherwise();
    return Text.words(
        "if",
        Pieces.bindings(s.bindings(), s.attributes()),
        ExpressionPrinter.print(s.guard(), PrintPosition.ENCLOSED),
        block(s.then()),
        otherwise == null ? "" : "else " + elseBranch(otherwise));
  }

  private String elseBranch(Statement s) {
    boolean bare =
        s instanceof Statement.Block || s instanceof Statement.If || s instanceof Statement.IfCase;
    return bare ? s.accept(this) : Text.braced(print(s));
  }

  @Override
  public String ifCase(Statement.IfCase s) {
    boolean braces = needsBraces(s.braces(), s.alternatives());
    return joined(head("if", s.attributes(), ""), alternatives(s.alternatives(), braces), braces);
  }

  @Override
  public String whileLoop(Statement.While s) {
    return withSpecs(
        head("while", s.attributes(), ExpressionPrinter.print(s.guard(), PrintPosition.ENCLOSED)),
        s.specs(),
        print(s.body()));
  }

  @Override
  public String whileCase(Statement.WhileCase s) {
    boolean braces = needsBraces(s.braces(), s.alternatives());
    // A clause that ends in a match would take the first case of the loop for its own.
    PrintPosition place =
        braces
            ? PrintPosition.BEFORE_SEMICOLON
            : PrintPosition.BEFORE_SEMICOLON.before(PrintPosition.Next.CASE);
    return joined(
        Pieces.withSpecs(head("while", s.attributes(), ""), s.specs(), place, ""),
        alternatives(s.alternatives(), braces),
        braces && s.specs().isEmpty());
  }

  @Override
  public String forLoop(Statement.For s) {
    String range =
        Text.words(
            Pieces.binders(List.of(s.index())),
            ":=",
            ExpressionPrinter.print(s.start(), PrintPosition.CLAUSE),
            s.upward() ? "to" : "downto",
            ExpressionPrinter.print(s.end(), PrintPosition.CLAUSE));
    return withSpecs(head("for", s.attributes(), range), s.specs(), print(s.body()));
  }

  @Override
  public String match(Statement.Match s) {
    boolean braces = needsBraces(s.braces(), s.cases());
    List<String> texts = new ArrayList<>();
    for (Statement.Case each : s.cases()) {
      texts.add(
          head("case", each.attributes(), Pieces.pattern(each.pattern()))
              + " =>"
              + Text.indented(sequence(each.body(), texts.size() < s.cases().size() - 1)));
    }
    String source =
        ExpressionPrinter.print(
            s.source(),
            PrintPosition.ENCLOSED.before(
                braces ? PrintPosition.Next.END : PrintPosition.Next.CASE));
    return joined(head("match", s.attributes(), source), cases(texts, braces), braces);
  }

  @Override
  public String labelled(Statement.Labelled s) {
    return "label " + s.label().text() + ": " + s.statement().accept(this);
  }

  @Override
  public String attributed(Statement.Attributed s) {
    if (s.statement() instanceof Statement.Jump jump && !s.attributes().get(0).atForm()) {
      return jump(jump, s.attributes());
    }
    return Pieces.attributes(s.attributes()) + "\n" + s.statement().accept(this);
  }

  @Override
  public String jump(Statement.Jump s) {
    return jump(s, List.of());
  }

  private static String jump(Statement.Jump s, List<Attr> attributes) {
    return head(
            ("break ".repeat(s.breaks()) + Text.when(s.continues(), "continue")).strip(),
            attributes,
            Text.name(s.label()))
        + ";";
  }

  @Override
  public String assertion(Statement.Assert s) {
    return head(
            "assert",
            s.attributes(),
            Text.words(Pieces.label(s.label()), expression(s.condition())))
        + (s.proof() == null ? ending : " by " + print(s.proof()));
  }

  @Override
  public String assume(Statement.Assume s) {
    return head("assume", s.attributes(), expression(s.condition())) + ";";
  }

  @Override
  public String expect(Statement.Expect s) {
    Expression message = s.message();
    return head(
            "expect",
            s.attributes(),
            expressions(message == null ? List.of(s.condition()) : List.of(s.condition(), message)))
        + ";";
  }

  @Override
  public String print(Statement.Print s) {
    return "print " + expressions(s.values()) + ";";
  }

  @Override
  public String reveal(Statement.Reveal s) {
    return (s.hides() ? "hide " : "reveal ") + expressions(s.targets()) + ";";
  }

  @Override
  public String forall(Statement.Forall s) {
    String domain = Pieces.domain(s.variables(), s.attributes(), PrintPosition.BEFORE_SEMICOLON);
    return withSpecs(Text.words("forall", domain), s.specs(), print(s.body()));
  }

  @Override
  public String calc(Statement.Calc s) {
    List<String> lines = new ArrayList<>();
    for (Statement.CalcLine line : s.lines()) {
      lines.add(
          (lines.isEmpty()
                  ? expression(line.line())
                  : ExpressionPrinter.printAvoiding(
                      line.line(), PrintPosition.BEFORE_SEMICOLON, "{", "calc"))
              + ";");
      String step = Text.words(Pieces.link(line.op()), sequence(line.hints(), false));
      if (!step.isEmpty()) {
        lines.add(step);
      }
    }
    return head("calc", s.attributes(), Pieces.link(s.op()))
        + " "
        + Text.braced(String.join("\n", lines));
  }

  @Override
  public String modify(Statement.Modify s) {
    return head("modify", s.attributes(), expressions(s.frames()))
        + (s.body() == null ? ";" : " " + print(s.body()));
  }

  @Override
  public String finishConstruction(Statement.FinishConstruction s) {
    return "new;";
  }

  @Override
  public String opaqueBlock(Statement.OpaqueBlock s) {
    return Pieces.withSpecs("opaque", s.specs(), PrintPosition.CLAUSE, block(s.body()));
  }

  @Override
  public String withProof(Statement.WithProof s) {
    return s.statement().accept(new StatementPrinter(false, " by " + block(s.proof())));
  }

  @Override
  public String ellipsis(Statement.Ellipsis s) {
    return "...;";
  }
}
