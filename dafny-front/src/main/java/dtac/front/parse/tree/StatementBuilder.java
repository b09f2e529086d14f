package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import dtac.front.parse.DafnyParser.AlternativeContext;
import dtac.front.parse.DafnyParser.AlternativesContext;
import dtac.front.parse.DafnyParser.AssertStatementContext;
import dtac.front.parse.DafnyParser.AssumeStatementContext;
import dtac.front.parse.DafnyParser.AttributedContext;
import dtac.front.parse.DafnyParser.BlockContext;
import dtac.front.parse.DafnyParser.CalcLineContext;
import dtac.front.parse.DafnyParser.CalcOperatorContext;
import dtac.front.parse.DafnyParser.CalcStatementContext;
import dtac.front.parse.DafnyParser.ExpectStatementContext;
import dtac.front.parse.DafnyParser.ExpressionContext;
import dtac.front.parse.DafnyParser.ForStatementContext;
import dtac.front.parse.DafnyParser.ForallStatementContext;
import dtac.front.parse.DafnyParser.FramesContext;
import dtac.front.parse.DafnyParser.GuardContext;
import dtac.front.parse.DafnyParser.IfStatementContext;
import dtac.front.parse.DafnyParser.JumpContext;
import dtac.front.parse.DafnyParser.LabelledContext;
import dtac.front.parse.DafnyParser.MatchStatementContext;
import dtac.front.parse.DafnyParser.MethodDeclContext;
import dtac.front.parse.DafnyParser.ModifyStatementContext;
import dtac.front.parse.DafnyParser.OmittedBodyContext;
import dtac.front.parse.DafnyParser.OnlyStatementsContext;
import dtac.front.parse.DafnyParser.OpaqueBlockContext;
import dtac.front.parse.DafnyParser.PrintStatementContext;
import dtac.front.parse.DafnyParser.ReturnStatementContext;
import dtac.front.parse.DafnyParser.RevealStatementContext;
import dtac.front.parse.DafnyParser.StatementCaseContext;
import dtac.front.parse.DafnyParser.StatementSpecsContext;
import dtac.front.parse.DafnyParser.UpdateContext;
import dtac.front.parse.DafnyParser.VarStatementContext;
import dtac.front.parse.DafnyParser.WhileStatementContext;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds statements, leaving assignments and calls to {@link AssignmentBuilder}. */
final class StatementBuilder extends Builder {
  StatementBuilder(Builders all) {
    super(all);
  }

  List<Statement> statements(List<? extends ParserRuleContext> contexts) {
    List<Statement> statements = new ArrayList<>();
    for (ParserRuleContext context : contexts) {
      statements.add(build(context));
    }
    return List.copyOf(statements);
  }

  Statement.Block block(BlockContext block) {
    return new Statement.Block(span(block), statements(block.statement()));
  }

  Statement.@Nullable Block optional(@Nullable BlockContext block) {
    return block == null ? null : block(block);
  }

  Statement build(ParserRuleContext rule) {
    return switch (rule.getRuleIndex()) {
      case DafnyParser.RULE_statement, DafnyParser.RULE_hint -> build(onlyChild(rule));
      case DafnyParser.RULE_block -> block((BlockContext) rule);
      case DafnyParser.RULE_labelled -> labelled((LabelledContext) rule);
      case DafnyParser.RULE_attributed ->
          new Statement.Attributed(
              span(rule),
              all.names.attributes(rule),
              build(((AttributedContext) rule).statement()));
      case DafnyParser.RULE_varStatement -> all.assignments.declaration((VarStatementContext) rule);
      case DafnyParser.RULE_update -> all.assignments.update((UpdateContext) rule);
      case DafnyParser.RULE_ifStatement -> ifStatement((IfStatementContext) rule);
      case DafnyParser.RULE_whileStatement -> whileLoop((WhileStatementContext) rule);
      case DafnyParser.RULE_forStatement -> forLoop((ForStatementContext) rule);
      case DafnyParser.RULE_matchStatement -> match((MatchStatementContext) rule);
      case DafnyParser.RULE_jump -> jump((JumpContext) rule);
      case DafnyParser.RULE_returnStatement ->
          new Statement.Return(
              span(rule),
              rule.start.getType() == DafnyLexer.YIELD,
              all.names.attributes(rule),
              all.assignments.values(((ReturnStatementContext) rule).rhs()));
      case DafnyParser.RULE_assertStatement -> assertion((AssertStatementContext) rule);
      case DafnyParser.RULE_assumeStatement ->
          new Statement.Assume(
              span(rule),
              all.names.attributes(rule),
              all.expressions.refinable(((AssumeStatementContext) rule).expression()));
      case DafnyParser.RULE_expectStatement -> expect((ExpectStatementContext) rule);
      case DafnyParser.RULE_printStatement ->
          new Statement.Print(
              span(rule), all.expressions.list(((PrintStatementContext) rule).expression()));
      case DafnyParser.RULE_revealStatement -> reveal((RevealStatementContext) rule);
      case DafnyParser.RULE_forallStatement -> forall((ForallStatementContext) rule);
      case DafnyParser.RULE_calcStatement -> calc((CalcStatementContext) rule);
      case DafnyParser.RULE_modifyStatement -> modify((ModifyStatementContext) rule);
      case DafnyParser.RULE_newStatement -> finishConstruction(rule);
      case DafnyParser.RULE_opaqueBlock -> opaqueBlock((OpaqueBlockContext) rule);
      case DafnyParser.RULE_ellipsisStatement -> {
        skeleton(rule.start);
        yield new Statement.Ellipsis(span(rule));
      }
      default -> throw unknown(rule);
    };
  }

  private Statement labelled(LabelledContext context) {
    Span span = span(context);
    Statement statement =
        context.statement() == null
            ? new Statement.Block(all.reporter.span(span.end(), span.end(), span.end()), List.of())
            : build(context.statement());
    return new Statement.Labelled(span, all.names.declared(context.name().start), statement);
  }

  private Statement ifStatement(IfStatementContext context) {
    Span span = span(context);
    List<Attr> attributes = all.names.attributes(context, context.bindings());
    AlternativesContext cases = context.alternatives();
    if (cases != null) {
      return new Statement.IfCase(span, attributes, alternatives(cases), cases.LBRACE() != null);
    }
    Expression guard = guard(context.guard());
    if (context.bindings() != null && guard instanceof Expression.Star) {
      error(guard, "a '*' expression is not allowed here");
    }
    Statement otherwise =
        context.ifStatement() != null ? build(context.ifStatement()) : optional(context.otherwise);
    return new Statement.If(
        span,
        attributes,
        all.names.bindings(context.bindings()),
        guard,
        block(context.then),
        otherwise);
  }

  private Expression guard(GuardContext guard) {
    ExpressionContext expression =
        guard.starOrExpression() == null ? null : guard.starOrExpression().expression();
    return expression == null
        ? new Expression.Star(span(guard))
        : all.expressions.refinable(expression);
  }

  private List<Statement.Alternative> alternatives(AlternativesContext context) {
    List<Statement.Alternative> alternatives = new ArrayList<>();
    for (AlternativeContext each : context.alternative()) {
      if (each.bindings() != null && context.getParent() instanceof WhileStatementContext) {
        error(each.bindings().start, "a case of a loop cannot bind variables");
      }
      alternatives.add(
          new Statement.Alternative(
              span(each),
              all.names.attributes(each, each.bindings()),
              all.names.bindings(each.bindings()),
              all.expressions.expression(each.expression()),
              statements(each.statement())));
    }
    return List.copyOf(alternatives);
  }

  private Statement whileLoop(WhileStatementContext context) {
    List<Attr> attributes = all.names.attributes(context);
    List<Spec> specs = specs(context.statementSpecs(), SpecBuilder.Owner.LOOP);
    AlternativesContext cases = context.alternatives();
    if (cases != null) {
      return new Statement.WhileCase(
          span(context), attributes, specs, alternatives(cases), cases.LBRACE() != null);
    }
    OmittedBodyContext omitted = context.omittedBody();
    if (omitted != null) {
      skeleton(omitted.start);
    }
    Statement.Block body =
        omitted == null
            ? optional(context.block())
            : new Statement.Block(span(omitted), List.of(new Statement.Ellipsis(span(omitted))));
    return new Statement.While(span(context), attributes, guard(context.guard()), specs, body);
  }

  private Statement forLoop(ForStatementContext context) {
    String direction = context.direction.getText();
    if (!direction.equals("to") && !direction.equals("downto")) {
      error(context.direction, "expected 'to' or 'downto' but found '" + direction + "'");
    }
    return new Statement.For(
        span(context),
        all.names.attributes(context),
        all.names.binder(context.binder()),
        all.expressions.expression(context.expression()),
        direction.equals("to"),
        all.expressions.starOr(context.starOrExpression()),
        specs(context.statementSpecs(), SpecBuilder.Owner.LOOP),
        optional(context.block()));
  }

  private Statement match(MatchStatementContext match) {
    List<Statement.Case> cases = new ArrayList<>();
    for (StatementCaseContext each : match.statementCase()) {
      cases.add(
          new Statement.Case(
              span(each),
              all.names.attributes(each),
              all.patterns.pattern(each.pattern()),
              statements(each.statement())));
    }
    return new Statement.Match(
        span(match),
        all.names.attributes(match),
        all.expressions.expression(match.expression()),
        List.copyOf(cases),
        match.LBRACE() != null || cases.isEmpty());
  }

  private Statement jump(JumpContext context) {
    int breaks = context.BREAK().size();
    boolean continues = context.CONTINUE() != null;
    Name label = all.names.optional(context.name());
    if (label != null && breaks + (continues ? 1 : 0) > 1) {
      error(label, "a label can only follow a single 'break' or 'continue'");
    }
    Statement jump = new Statement.Jump(span(context), breaks, continues, label);
    List<Attr> attributes = all.names.attributes(context);
    return attributes.isEmpty() ? jump : new Statement.Attributed(span(context), attributes, jump);
  }

  private Statement assertion(AssertStatementContext context) {
    return new Statement.Assert(
        span(context),
        all.names.attributes(context),
        all.names.optional(context.name()),
        all.expressions.refinable(context.expression()),
        optional(context.ending().block()));
  }

  private Statement expect(ExpectStatementContext context) {
    return new Statement.Expect(
        span(context),
        all.names.attributes(context),
        all.expressions.refinable(context.expression(0)),
        all.expressions.optional(context.expression(1)));
  }

  private Statement reveal(RevealStatementContext context) {
    List<Expression> targets =
        context.STAR() == null
            ? all.expressions.list(context.expression())
            : List.of(new Expression.Star(span(context.STAR().getSymbol())));
    return new Statement.Reveal(span(context), context.HIDE() != null, targets);
  }

  private Statement forall(ForallStatementContext context) {
    List<Spec> specs = specs(context.statementSpecs(), SpecBuilder.Owner.FORALL);
    if (context.domain() == null) {
      deprecated(
          context.start,
          "a forall statement with no bound variables is deprecated; use an 'assert by' statement instead");
    }
    if (context.LPAREN() != null) {
      deprecated(
          context.LPAREN().getSymbol(),
          "parentheses around the forall-statement bound variables are deprecated and not needed");
    }
    if (context.block() == null && specs.isEmpty()) {
      error(context.stop, "a forall statement without an ensures clause must have a body");
    }
    return new Statement.Forall(
        span(context),
        all.names.domain(context.domain()),
        all.names.domainAttributes(context.domain()),
        specs,
        optional(context.block()));
  }

  private Statement calc(CalcStatementContext context) {
    List<Statement.CalcLine> lines = new ArrayList<>();
    for (CalcLineContext line : context.calcLine()) {
      lines.add(
          new Statement.CalcLine(
              span(line),
              all.expressions.expression(line.expression()),
              link(line.calcOperator()),
              statements(line.hint())));
    }
    Statement.Calc calc =
        new Statement.Calc(
            span(context),
            all.names.attributes(context),
            link(context.calcOperator()),
            List.copyOf(lines));
    CalcOperators.check(calc, all.reporter);
    return calc;
  }

  private Expression.@Nullable Link link(@Nullable CalcOperatorContext operator) {
    if (operator == null) {
      return null;
    }
    return all.expressions.link(operator, operator.prefixLength());
  }

  private Statement modify(ModifyStatementContext context) {
    FramesContext frames = context.frames();
    if (ExpressionBuilder.isEllipsis(frames)) {
      skeleton(frames.start);
    }
    if (context.block() != null) {
      deprecated(
          context.block().start, "the modify statement with a block statement is deprecated");
    }
    return new Statement.Modify(
        span(context),
        all.names.attributes(context),
        ExpressionBuilder.isEllipsis(frames)
            ? List.of(new Expression.Ellipsis(span(frames)))
            : all.specs.frames(frames, false),
        optional(context.block()));
  }

  private Statement finishConstruction(ParserRuleContext context) {
    ParserRuleContext block = context.getParent().getParent();
    boolean inConstructor =
        block.getParent() instanceof MethodDeclContext method && method.CONSTRUCTOR() != null;
    if (!inConstructor && !(block instanceof OnlyStatementsContext) && !all.tacticPattern) {
      error(context.start, "'new;' can only stand directly in the body of a constructor");
    }
    return new Statement.FinishConstruction(span(context));
  }

  private Statement opaqueBlock(OpaqueBlockContext context) {
    return new Statement.OpaqueBlock(
        span(context),
        specs(context.statementSpecs(), SpecBuilder.Owner.OPAQUE_BLOCK),
        block(context.block()));
  }

  private List<Spec> specs(StatementSpecsContext context, SpecBuilder.Owner owner) {
    return all.specs.specs(context.spec(), owner);
  }
}
