package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.AllocationContext;
import dtac.front.parse.DafnyParser.AssignmentContext;
import dtac.front.parse.DafnyParser.EndingContext;
import dtac.front.parse.DafnyParser.LocalContext;
import dtac.front.parse.DafnyParser.RhsContext;
import dtac.front.parse.DafnyParser.TargetContext;
import dtac.front.parse.DafnyParser.UpdateContext;
import dtac.front.parse.DafnyParser.VarStatementContext;
import dtac.front.source.Span;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Builds declarations of locals, assignments and call statements. */
final class AssignmentBuilder extends Builder {
  AssignmentBuilder(Builders all) {
    super(all);
  }

  Statement declaration(VarStatementContext context) {
    boolean ghost = context.GHOST() != null;
    Span span = ownSpan(context, context.ending(), context.VAR().getSymbol().getStartIndex());
    if (context.singlePattern() != null) {
      return withProof(
          context,
          context.ending(),
          new Statement.Destructure(
              span,
              ghost,
              all.patterns.binding(context.singlePattern()),
              all.expressions.expression(context.expression())));
    }
    List<Binder> variables = new ArrayList<>();
    for (LocalContext local : context.local()) {
      variables.add(all.names.binder(local, local.binder(), all.names.attributes(local)));
    }
    AssignmentContext assignment = context.assignment();
    if (context.attribute(0) != null && (assignment == null || assignment.SUCH_THAT() == null)) {
      error(context.attribute(0).start, "only ':|' can have attributes here");
    }
    return withProof(
        context,
        context.ending(),
        new Statement.Declare(
            span,
            ghost,
            List.copyOf(variables),
            assignment == null ? null : assignment(assignment, context)));
  }

  Statement update(UpdateContext context) {
    List<Expression> targets = new ArrayList<>();
    for (TargetContext target : context.target()) {
      targets.add(all.expressions.target(target));
    }
    EndingContext ending = context.ending();
    if (context.assignment() != null) {
      Assignment assignment = assignment(context.assignment(), context);
      return withProof(
          context,
          ending,
          new Statement.Assign(
              ownSpan(context, ending, assignment.span().centre()),
              List.copyOf(targets),
              assignment));
    }
    if (targets.size() > 1) {
      error(ending.start, "expected ':=', ':|' or ':-' but found '" + ending.start.getText() + "'");
    }
    Expression call = targets.get(0);
    return withProof(
        context,
        ending,
        new Statement.Call(
            ownSpan(context, ending, call.span().centre()), call, all.names.attributes(context)));
  }

  /** The span of a statement, without its {@code by} block. */
  private Span ownSpan(ParserRuleContext statement, EndingContext ending, int centre) {
    int end =
        ending.block() == null
            ? span(ending).end()
            : endOf(statement.getChild(statement.getChildCount() - 2));
    return all.reporter.span(statement.start.getStartIndex(), end, centre);
  }

  private int endOf(ParseTree rule) {
    return span((ParserRuleContext) rule).end();
  }

  private Statement withProof(ParserRuleContext whole, EndingContext ending, Statement statement) {
    return ending.block() == null
        ? statement
        : new Statement.WithProof(
            span(whole, ending.start), statement, all.statements.block(ending.block()));
  }

  private Assignment assignment(AssignmentContext context, ParserRuleContext statement) {
    List<Attr> attributes = all.names.attributes(statement, context);
    Span span = span(context);
    if (context.SUCH_THAT() != null) {
      int start =
          attributes.isEmpty()
              ? span.start()
              : Math.min(span.start(), attributes.get(0).span().start());
      return new Assignment.SuchThat(
          all.reporter.span(start, span.end(), span.centre()),
          context.ASSUME() != null,
          attributes,
          all.expressions.expression(context.expression()));
    }
    List<RightSide> values = values(context.rhs());
    if (context.GETS() != null) {
      return new Assignment.Values(span, values);
    }
    if (!(values.get(0) instanceof RightSide.Value)) {
      error(values.get(0), "expected an expression after ':-'");
    }
    return new Assignment.OrFail(span, onFailure(context.keyword), attributes, values);
  }

  private static Assignment.OnFailure onFailure(@Nullable Token keyword) {
    return switch (keyword == null ? Token.INVALID_TYPE : keyword.getType()) {
      case DafnyLexer.EXPECT -> Assignment.OnFailure.EXPECT;
      case DafnyLexer.ASSERT -> Assignment.OnFailure.ASSERT;
      case DafnyLexer.ASSUME -> Assignment.OnFailure.ASSUME;
      default -> Assignment.OnFailure.RETURN;
    };
  }

  List<RightSide> values(List<RhsContext> contexts) {
    List<RightSide> values = new ArrayList<>();
    for (RhsContext rhs : contexts) {
      values.add(rhs(rhs));
    }
    return List.copyOf(values);
  }

  private RightSide rhs(RhsContext rhs) {
    Span span = span(rhs);
    List<Attr> attributes = all.names.attributes(rhs);
    if (rhs.allocation() != null) {
      return allocation(span, rhs.allocation(), attributes);
    }
    Expression value = all.expressions.optional(rhs.starOrExpression().expression());
    return value == null
        ? new RightSide.Havoc(span, attributes)
        : new RightSide.Value(
            all.reporter.span(span.start(), span.end(), value.span().centre()), value, attributes);
  }

  private RightSide allocation(Span span, AllocationContext context, List<Attr> attributes) {
    TypeExpr type = all.types.optional(context.type());
    if (context.LBRACKET(0) == null) {
      if (type == null) {
        error(context.start, "expected a type after 'new'");
        return new RightSide.Havoc(span, attributes);
      }
      return new RightSide.NewObject(
          span,
          type,
          context.arguments() == null ? null : all.suffixes.arguments(context.arguments()),
          attributes);
    }
    List<Expression> sizes = all.expressions.list(context.sizes);
    if (context.opener == null && sizes.isEmpty()) {
      error(context.stop, "an array without a size must be followed by a display of its elements");
    }
    if (context.opener != null && sizes.size() > 1) {
      error(
          context.opener,
          "An initializing element display is allowed only for 1-dimensional arrays");
    }
    return new RightSide.NewArray(
        span,
        type,
        sizes,
        all.expressions.optional(context.expression()),
        context.opener == null ? null : all.expressions.list(context.elements),
        attributes);
  }
}
