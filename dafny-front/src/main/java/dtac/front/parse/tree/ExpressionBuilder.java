package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import dtac.front.parse.DafnyParser.CardinalityContext;
import dtac.front.parse.DafnyParser.ConversionContext;
import dtac.front.parse.DafnyParser.DecreasesToContext;
import dtac.front.parse.DafnyParser.DisplayContext;
import dtac.front.parse.DafnyParser.EntryContext;
import dtac.front.parse.DafnyParser.ExpressionContext;
import dtac.front.parse.DafnyParser.ExpressionsContext;
import dtac.front.parse.DafnyParser.LambdaContext;
import dtac.front.parse.DafnyParser.LiteralContext;
import dtac.front.parse.DafnyParser.NameSegmentContext;
import dtac.front.parse.DafnyParser.OperandContext;
import dtac.front.parse.DafnyParser.ParenthesizedContext;
import dtac.front.parse.DafnyParser.PrefixLengthContext;
import dtac.front.parse.DafnyParser.StarOrExpressionContext;
import dtac.front.parse.DafnyParser.StateExpressionContext;
import dtac.front.parse.DafnyParser.TargetContext;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds expressions, leaving operators to {@link Precedence} and suffixes to their builder. */
final class ExpressionBuilder extends Builder {
  private final EndlessBuilder endless;

  ExpressionBuilder(Builders all) {
    super(all);
    endless = new EndlessBuilder(all);
  }

  Expression expression(ExpressionContext context) {
    if (context.getChildCount() == 1 && context.operand(0).bullet == null) {
      return operand(context.operand(0));
    }
    Expression first = new Precedence(all, context).group();
    if (context.expression() == null) {
      return first;
    }
    Expression rest = expression(context.expression());
    DecreasesToContext relation = context.decreasesTo();
    if (relation != null) {
      return decreasesTo(span(context, relation.start), List.of(first), relation, List.of(rest));
    }
    int centre = first.span().centre();
    Span call =
        all.reporter.span(
            first.span().start(), context.SEMICOLON().getSymbol().getStopIndex() + 1, centre);
    return new Expression.WithStatement(
        all.reporter.span(call.start(), rest.span().end(), centre),
        new Statement.Call(call, first, List.of()),
        rest);
  }

  @Nullable Expression optional(@Nullable ExpressionContext context) {
    return context == null ? null : expression(context);
  }

  Expression starOr(StarOrExpressionContext context) {
    return context.expression() == null
        ? new Expression.Star(span(context))
        : expression(context.expression());
  }

  /** An expression where a refining statement may have {@code ...}. */
  Expression refinable(ExpressionContext context) {
    if (!isEllipsis(context)) {
      return expression(context);
    }
    skeleton(context.start);
    return new Expression.Ellipsis(span(context));
  }

  static boolean isEllipsis(ParserRuleContext rule) {
    return rule.start.getType() == DafnyLexer.ELLIPSIS
        && rule.start.getTokenIndex() == rule.stop.getTokenIndex();
  }

  List<Expression> list(@Nullable ExpressionsContext context) {
    return context == null ? List.of() : list(context.expression());
  }

  List<Expression> list(List<ExpressionContext> contexts) {
    List<Expression> expressions = new ArrayList<>();
    for (ExpressionContext context : contexts) {
      expressions.add(expression(context));
    }
    return List.copyOf(expressions);
  }

  Expression.Link link(ParserRuleContext operator, @Nullable PrefixLengthContext depth) {
    return new Expression.Link(
        span(operator),
        Precedence.operatorOf(operator),
        depth == null ? null : expression(depth.expression()));
  }

  /** The operand without its leading {@code &&} or {@code ||}. */
  Expression operand(OperandContext operand) {
    if (operand.getChildCount() > Parser.MAX_OPERATORS) {
      throw Precedence.tooManyOperators(span(operand));
    }
    ParseTree core = operand.getChild(operand.prefixes.size() + (operand.bullet == null ? 0 : 1));
    Expression result =
        core instanceof ParserRuleContext rule
            ? primary(rule)
            : ellipsis(((TerminalNode) core).getSymbol());
    if (operand.getChildCount() == 1) {
      return result;
    }
    result = all.suffixes.apply(result, operand.suffix());
    for (int i = operand.prefixes.size() - 1; i >= 0; i--) {
      Token prefix = operand.prefixes.get(i);
      Expression.UnaryOp op =
          prefix.getType() == DafnyLexer.BANG ? Expression.UnaryOp.NOT : Expression.UnaryOp.NEGATE;
      result =
          new Expression.Unary(
              all.reporter.span(
                  prefix.getStartIndex(), result.span().end(), prefix.getStartIndex()),
              op,
              result);
    }
    for (ConversionContext conversion : operand.conversion()) {
      Span span = span(result, conversion, conversion.start);
      TypeExpr type = all.types.type(conversion.type());
      result =
          conversion.AS() != null
              ? new Expression.Conversion(span, result, type)
              : new Expression.TypeTest(span, result, type);
    }
    return result;
  }

  Expression target(TargetContext target) {
    return all.suffixes.apply(primary(onlyChild(target)), target.suffix());
  }

  private Expression ellipsis(Token token) {
    if (!all.tacticPattern) {
      error(token, "expected an expression but found '...'");
    }
    return new Expression.Ellipsis(span(token));
  }

  private Expression primary(ParserRuleContext rule) {
    return switch (rule.getRuleIndex()) {
      case DafnyParser.RULE_nameSegment ->
          new Expression.Identifier(
              span(rule),
              rule.start.getText(),
              all.types.arguments(((NameSegmentContext) rule).typeArguments()));
      case DafnyParser.RULE_atom ->
          rule.start.getType() == DafnyLexer.THIS
              ? new Expression.This(span(rule))
              : primary(onlyChild(rule));
      case DafnyParser.RULE_literal ->
          Literals.of((LiteralContext) rule, all.reporter, all.options);
      case DafnyParser.RULE_parenthesized -> parenthesized((ParenthesizedContext) rule);
      case DafnyParser.RULE_cardinality ->
          new Expression.Unary(
              span(rule),
              Expression.UnaryOp.CARDINALITY,
              expression(((CardinalityContext) rule).expression()));
      case DafnyParser.RULE_stateExpression -> stateExpression((StateExpressionContext) rule);
      case DafnyParser.RULE_display -> display((DisplayContext) rule);
      case DafnyParser.RULE_lambda -> endless.lambda((LambdaContext) rule);
      case DafnyParser.RULE_endless -> endless.build(onlyChild(rule));
      default -> throw unknown(rule);
    };
  }

  private Expression parenthesized(ParenthesizedContext context) {
    List<Argument> components = all.suffixes.components(context.argument());
    DecreasesToContext relation = context.decreasesTo();
    if (relation == null) {
      boolean plain =
          components.size() == 1 && !components.get(0).ghost() && components.get(0).name() == null;
      return plain
          ? new Expression.Parens(span(context), components.get(0).value())
          : new Expression.Tuple(span(context), components);
    }
    List<Expression> before = new ArrayList<>();
    for (Argument component : components) {
      if (component.name() != null || component.ghost()) {
        error(component, "bindings are not allowed in `decreases to` expressions.");
      }
      before.add(component.value());
    }
    Token first = components.isEmpty() ? relation.start : context.argument(0).start;
    Token last = context.expressions() == null ? relation.stop : context.expressions().stop;
    return new Expression.Parens(
        span(context),
        decreasesTo(
            all.reporter.span(first, last, relation.start),
            List.copyOf(before),
            relation,
            list(context.expressions())));
  }

  private Expression decreasesTo(
      Span span, List<Expression> before, DecreasesToContext relation, List<Expression> after) {
    if (!relation.stop.getText().equals("to")) {
      error(relation.stop, "expected 'to' but found '" + relation.stop.getText() + "'");
    }
    return new Expression.DecreasesTo(span, before, after, relation.NONINCREASES() != null);
  }

  private Expression stateExpression(StateExpressionContext context) {
    Span span = span(context);
    Name label = all.names.optional(context.name());
    return switch (context.start.getType()) {
      case DafnyLexer.OLD -> new Expression.Old(span, label, expression(context.expression()));
      case DafnyLexer.FRESH -> new Expression.Fresh(span, label, expression(context.expression()));
      case DafnyLexer.ALLOCATED ->
          new Expression.Unary(
              span, Expression.UnaryOp.ALLOCATED, expression(context.expression()));
      case DafnyLexer.ASSIGNED ->
          new Expression.Unary(span, Expression.UnaryOp.ASSIGNED, expression(context.expression()));
      default -> new Expression.Unchanged(span, label, all.specs.frames(context.frames(), false));
    };
  }

  private Expression display(DisplayContext display) {
    Span span = span(display);
    List<Expression> elements = list(display.expressions());
    return switch (display.start.getType()) {
      case DafnyLexer.LBRACKET ->
          new Expression.Display(span, Expression.DisplayKind.SEQ, elements);
      case DafnyLexer.LBRACE -> new Expression.Display(span, Expression.DisplayKind.SET, elements);
      case DafnyLexer.ISET -> new Expression.Display(span, Expression.DisplayKind.ISET, elements);
      case DafnyLexer.MULTISET ->
          display.LPAREN() == null
              ? new Expression.Display(span, Expression.DisplayKind.MULTISET, elements)
              : new Expression.Unary(
                  span, Expression.UnaryOp.MULTISET_OF, expression(display.expression(0)));
      case DafnyLexer.SEQ -> seqConstruction(display);
      default -> mapDisplay(display);
    };
  }

  private Expression seqConstruction(DisplayContext display) {
    List<TypeExpr> types = all.types.arguments(display.typeArguments());
    if (types.size() > 1) {
      error(display.start, "seq type expects only one type argument");
    }
    return new Expression.SeqConstruction(
        span(display),
        types.isEmpty() ? null : types.get(0),
        expression(display.expression(0)),
        expression(display.expression(1)));
  }

  private Expression mapDisplay(DisplayContext display) {
    List<Expression.Entry> entries = new ArrayList<>();
    for (EntryContext entry : display.entry()) {
      entries.add(
          new Expression.Entry(
              span(entry), expression(entry.expression(0)), expression(entry.expression(1))));
    }
    return new Expression.MapDisplay(span(display), display.MAP() != null, List.copyOf(entries));
  }
}
