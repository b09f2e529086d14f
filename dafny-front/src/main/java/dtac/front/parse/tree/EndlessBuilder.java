package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import dtac.front.parse.DafnyParser.ClauseContext;
import dtac.front.parse.DafnyParser.ConditionalContext;
import dtac.front.parse.DafnyParser.ExpressionCaseContext;
import dtac.front.parse.DafnyParser.ExpressionContext;
import dtac.front.parse.DafnyParser.LambdaContext;
import dtac.front.parse.DafnyParser.LetContext;
import dtac.front.parse.DafnyParser.MapComprehensionContext;
import dtac.front.parse.DafnyParser.MatchExpressionContext;
import dtac.front.parse.DafnyParser.QuantifierContext;
import dtac.front.parse.DafnyParser.SetComprehensionContext;
import dtac.front.parse.DafnyParser.SinglePatternContext;
import dtac.front.parse.DafnyParser.WithStatementContext;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Builds the expressions that reach as far to the right as they can. */
final class EndlessBuilder extends Builder {
  EndlessBuilder(Builders all) {
    super(all);
  }

  Expression build(ParserRuleContext rule) {
    return switch (rule.getRuleIndex()) {
      case DafnyParser.RULE_conditional -> conditional((ConditionalContext) rule);
      case DafnyParser.RULE_matchExpression -> match((MatchExpressionContext) rule);
      case DafnyParser.RULE_quantifier -> quantifier((QuantifierContext) rule);
      case DafnyParser.RULE_setComprehension -> setComprehension((SetComprehensionContext) rule);
      case DafnyParser.RULE_mapComprehension -> mapComprehension((MapComprehensionContext) rule);
      case DafnyParser.RULE_let -> let((LetContext) rule);
      case DafnyParser.RULE_withStatement ->
          new Expression.WithStatement(
              span(rule),
              all.statements.build(onlyChild(rule)),
              expression(((WithStatementContext) rule).expression()));
      default -> throw unknown(rule);
    };
  }

  Expression lambda(LambdaContext lambda) {
    List<Binder> parameters =
        lambda.identifier() == null
            ? all.names.binders(lambda.binder())
            : List.of(
                new Binder(
                    span(lambda.start),
                    List.of(),
                    all.names.variable(lambda.start),
                    null,
                    null,
                    null));
    List<Spec> specs = new ArrayList<>();
    for (ClauseContext clause : lambda.clause()) {
      specs.add(all.specs.clause(span(clause), clause, SpecBuilder.Owner.LAMBDA));
    }
    return new Expression.Lambda(
        span(lambda, lambda.DOUBLE_ARROW().getSymbol()),
        parameters,
        List.copyOf(specs),
        expression(lambda.expression()));
  }

  private Expression conditional(ConditionalContext context) {
    return new Expression.Conditional(
        span(context),
        all.names.bindings(context.bindings()),
        all.names.attributes(context, context.bindings()),
        expression(context.expression(0)),
        expression(context.expression(1)),
        expression(context.expression(2)));
  }

  private Expression match(MatchExpressionContext match) {
    List<Expression.Case> cases = new ArrayList<>();
    for (ExpressionCaseContext each : match.expressionCase()) {
      cases.add(
          new Expression.Case(
              span(each),
              all.names.attributes(each),
              all.patterns.pattern(each.pattern()),
              expression(each.expression())));
    }
    return new Expression.Match(
        span(match),
        all.names.attributes(match),
        expression(match.expression()),
        List.copyOf(cases),
        match.LBRACE() != null || cases.isEmpty());
  }

  private Expression quantifier(QuantifierContext context) {
    List<Binder> variables = all.names.domain(context.domain());
    List<Attr> attributes = all.names.domainAttributes(context.domain());
    Expression body = expression(context.expression());
    if (context.block() == null) {
      return new Expression.Quantifier(
          span(context), context.FORALL() != null, variables, attributes, body);
    }
    if (context.EXISTS() != null) {
      error(context.block().start, "expected '::' after the variables of 'exists'");
    }
    Span span = all.reporter.span(context.start, context.block().stop, context.start);
    List<Spec> specs = all.specs.specs(context.statementSpecs().spec(), SpecBuilder.Owner.FORALL);
    return new Expression.WithStatement(
        span(context),
        new Statement.Forall(
            span, variables, attributes, specs, all.statements.block(context.block())),
        body);
  }

  private Expression setComprehension(SetComprehensionContext context) {
    List<Binder> variables = all.names.domain(context.domain());
    if (context.expression() == null && variables.size() > 1) {
      error(
          context.stop,
          "a set comprehension with more than one bound variable must have a term expression");
    }
    return new Expression.SetComprehension(
        span(context),
        context.SET() != null,
        variables,
        all.names.domainAttributes(context.domain()),
        all.expressions.optional(context.expression()));
  }

  private Expression mapComprehension(MapComprehensionContext context) {
    List<Binder> variables = all.names.domain(context.domain());
    List<Expression> terms = all.expressions.list(context.expression());
    if (terms.size() == 1 && variables.size() > 1) {
      error(
          context.stop,
          "a map comprehension with more than one bound variable must have a term expression of the form 'Expr := Expr'");
    }
    return new Expression.MapComprehension(
        span(context),
        context.MAP() != null,
        variables,
        all.names.domainAttributes(context.domain()),
        terms.size() == 1 ? null : terms.get(0),
        terms.get(terms.size() - 1));
  }

  private Expression let(LetContext context) {
    List<CasePattern> patterns = new ArrayList<>();
    for (SinglePatternContext pattern : context.singlePattern()) {
      patterns.add(all.patterns.binding(pattern));
    }
    Expression.LetKind kind =
        switch (context.op.getType()) {
          case DafnyLexer.GETS -> Expression.LetKind.EXACT;
          case DafnyLexer.SUCH_THAT -> Expression.LetKind.SUCH_THAT;
          default -> Expression.LetKind.OR_FAIL;
        };
    Expression.Let let =
        new Expression.Let(
            span(context),
            context.GHOST() != null,
            List.copyOf(patterns),
            all.names.attributes(context),
            kind,
            all.expressions.list(context.values),
            expression(context.result));
    checkLet(let, context.op);
    return let;
  }

  private void checkLet(Expression.Let let, Token op) {
    if (let.kind() != Expression.LetKind.EXACT && let.values().size() > 1) {
      error(op, "'" + op.getText() + "' must have exactly one right-hand side");
    }
    if (let.kind() == Expression.LetKind.OR_FAIL && let.patterns().size() > 1) {
      error(op, "':-' can have at most one left-hand side");
    }
    if (let.kind() != Expression.LetKind.SUCH_THAT && !let.attributes().isEmpty()) {
      error(let.attributes().get(0), "only ':|' can have attributes here");
    }
    for (CasePattern pattern : let.patterns()) {
      if (let.kind() == Expression.LetKind.SUCH_THAT && !(pattern instanceof CasePattern.Id)) {
        error(pattern, "LHS of let-such-that expression must be variables, not general patterns");
      }
    }
  }

  private Expression expression(ExpressionContext context) {
    return all.expressions.expression(context);
  }
}
