package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Covered;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.written.Desugar;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Resolves each form of expression, the larger families through their own classes. */
public final class Expressions implements Expression.Visitor<ExprDraft> {
  public static final String SKELETON = "skeleton statements are allowed only in refining methods";
  private static final Type BOOL = Type.Basic.BOOL;

  private final Body body;

  public Expressions(Body body) {
    this.body = body;
  }

  private ExprDraft adaptable(ExprDraft plain) {
    return new Newtypes(body).adaptable(plain);
  }

  @Override
  public ExprDraft boolLiteral(Expression.BoolLiteral e) {
    return adaptable(ExprDraft.of(new Expr.BoolLiteral(e.span(), BOOL, e.value())));
  }

  @Override
  public ExprDraft intLiteral(Expression.IntLiteral e) {
    return new Operators(body).integer(e.span(), e.value());
  }

  @Override
  public ExprDraft realLiteral(Expression.RealLiteral e) {
    return new Operators(body).real(e.span(), e.value());
  }

  @Override
  public ExprDraft charLiteral(Expression.CharLiteral e) {
    return adaptable(
        ExprDraft.of(
            new Expr.IntLiteral(e.span(), Type.Basic.CHAR, BigInteger.valueOf(e.codePoint()))));
  }

  @Override
  public ExprDraft stringLiteral(Expression.StringLiteral e) {
    return adaptable(new Displays(body).string(e));
  }

  @Override
  public ExprDraft nullLiteral(Expression.Null e) {
    Type term = body.inference.literal(TypeRelations.ANY_OBJECT);
    return new ExprDraft(
        term,
        () -> {
          Type type = body.types.shape(body.solved(e.span(), term));
          return new Expr.Null(
              e.span(), TypeRelations.isReference(type) ? type : TypeRelations.ANY_OBJECT);
        });
  }

  @Override
  public ExprDraft thisReference(Expression.This e) {
    return body.self(e.span());
  }

  @Override
  public ExprDraft identifier(Expression.Identifier e) {
    return new Calls(body).value(e.span(), new Names(body).meaning(e));
  }

  @Override
  public ExprDraft dot(Expression.Dot e) {
    return new Calls(body).value(e.span(), new Names(body).meaning(e));
  }

  @Override
  public ExprDraft call(Expression.Call e) {
    return new Calls(body).call(e, new Names(body).meaning(e.callee()));
  }

  @Override
  public ExprDraft parens(Expression.Parens e) {
    return body.expression(e.inner());
  }

  @Override
  public ExprDraft bulleted(Expression.Bulleted e) {
    return adaptable(
        body.condition(e.inner(), "an argument to && or || must be of type bool (instead got %s)"));
  }

  @Override
  public ExprDraft tuple(Expression.Tuple e) {
    return new Displays(body).tuple(e);
  }

  @Override
  public ExprDraft unary(Expression.Unary e) {
    return switch (e.op()) {
      case NEGATE -> new Operators(body).negation(e.span(), e.operand());
      case NOT -> new Operators(body).not(e.span(), body.expression(e.operand()));
      case CARDINALITY ->
          new Newtypes(body)
              .adaptableSize(
                  new Containers(body).cardinality(e.span(), body.expression(e.operand())));
      case MULTISET_OF ->
          adaptable(new Containers(body).multisetOf(e.span(), body.expression(e.operand())));
      case ALLOCATED -> test(e, Expr.UnaryOp.ALLOCATED);
      case ASSIGNED -> test(e, Expr.UnaryOp.ASSIGNED);
    };
  }

  private ExprDraft test(Expression.Unary e, Expr.UnaryOp op) {
    ExprDraft operand = body.expression(e.operand());
    return adaptable(new ExprDraft(BOOL, () -> new Expr.Unary(e.span(), BOOL, op, operand.get())));
  }

  @Override
  public ExprDraft binary(Expression.Binary e) {
    ExprDraft result =
        new Operators(body)
            .binary(e.span(), e.op(), body.expression(e.left()), body.expression(e.right()));
    return result.type == BOOL ? adaptable(result) : result;
  }

  @Override
  public ExprDraft chain(Expression.Chain e) {
    ExprDraft left = body.expression(e.operands().get(0));
    ExprDraft all = null;
    for (int i = 0; i < e.links().size(); i++) {
      Expression.Link link = e.links().get(i);
      Expression next = e.operands().get(i + 1);
      int centre = link.span().centre();
      Span span =
          new Span(
              e.span().source(), e.operands().get(i).span().start(), next.span().end(), centre);
      ExprDraft right = body.expression(next);
      ExprDraft comparison = adaptable(new Operators(body).link(span, link, left, right));
      Span whole = new Span(span.source(), e.span().start(), span.end(), centre);
      all = all == null ? comparison : new Operators(body).and(whole, all, comparison);
      // Each set of a chain is disjoint from all before it.
      boolean accumulates = link.op() == Operator.DISJOINT && i + 1 < e.links().size();
      left = accumulates ? new Operators(body).binary(whole, Operator.ADD, left, right) : right;
    }
    return Objects.requireNonNull(all);
  }

  @Override
  public ExprDraft conversion(Expression.Conversion e) {
    return new Casts(body).conversion(e);
  }

  @Override
  public ExprDraft typeTest(Expression.TypeTest e) {
    return adaptable(new Casts(body).typeTest(e));
  }

  @Override
  public ExprDraft index(Expression.Index e) {
    return new Containers(body).index(e, false);
  }

  @Override
  public ExprDraft slice(Expression.Slice e) {
    return new Containers(body).slice(e);
  }

  @Override
  public ExprDraft split(Expression.Split e) {
    return body.expression(Desugar.split(e));
  }

  @Override
  public ExprDraft update(Expression.Update e) {
    return new Containers(body).update(e);
  }

  @Override
  public ExprDraft datatypeUpdate(Expression.DatatypeUpdate e) {
    return new DatatypeUpdates(body).resolve(e);
  }

  @Override
  public ExprDraft display(Expression.Display e) {
    return adaptable(new Displays(body).display(e));
  }

  @Override
  public ExprDraft mapDisplay(Expression.MapDisplay e) {
    return adaptable(new Displays(body).mapDisplay(e));
  }

  @Override
  public ExprDraft seqConstruction(Expression.SeqConstruction e) {
    return adaptable(new Displays(body).seqConstruction(e));
  }

  @Override
  public ExprDraft old(Expression.Old e) {
    body.needTwoStates(e.span(), "old");
    String label = body.stateLabel(e.label());
    ExprDraft operand =
        body.from(body.standpoint().withTwoStates(false), () -> body.expression(e.operand()));
    return new ExprDraft(
        operand.type, () -> new Expr.Old(e.span(), operand.get().type(), operand.get(), label));
  }

  @Override
  public ExprDraft fresh(Expression.Fresh e) {
    body.needTwoStates(e.span(), "fresh");
    String label = body.stateLabel(e.label());
    ExprDraft operand = new Specs(body).objects(body.expression(e.operand()), Specs.FrameUse.FRESH);
    return adaptable(
        new ExprDraft(BOOL, () -> new Expr.Fresh(e.span(), BOOL, operand.get(), label)));
  }

  @Override
  public ExprDraft unchanged(Expression.Unchanged e) {
    body.needTwoStates(e.span(), "unchanged");
    String label = body.stateLabel(e.label());
    List<Supplier<Frame>> frames = new Specs(body).frames(e.frames(), Specs.FrameUse.UNCHANGED);
    return adaptable(
        new ExprDraft(
            BOOL, () -> new Expr.Unchanged(e.span(), BOOL, ExprDraft.all(frames), label)));
  }

  @Override
  public ExprDraft frameField(Expression.FrameField e) {
    throw body.reject(e.span(), "a field can be named with '`' only in a frame");
  }

  @Override
  public ExprDraft conditional(Expression.Conditional e) {
    if (!e.bindings().isEmpty()) {
      return body.expression(Desugar.bindingConditional(e));
    }
    Attributes.check(body, e.attributes());
    ExprDraft test =
        body.condition(
            e.test(),
            "guard condition in if-then-else expression must be a boolean (instead got %s)");
    ExprDraft then = body.expression(e.then());
    ExprDraft otherwise = body.expression(e.otherwise());
    Type result = body.inference.fresh();
    body.inference.flow(then.type, result, Flow.Kind.BRANCH);
    body.inference.flow(otherwise.type, result, Flow.Kind.BRANCH);
    return new ExprDraft(
        result,
        () -> {
          Expr condition = test.get();
          Covered branches =
              Covered.of(
                  body,
                  e.span(),
                  List.of(then.get(), otherwise.get()),
                  result,
                  "the two branches of an if-then-else expression must have the same type (got %s and %s)");
          return new Expr.Conditional(
              e.span(),
              branches.type(),
              condition,
              branches.values().get(0),
              branches.values().get(1));
        });
  }

  @Override
  public ExprDraft match(Expression.Match e) {
    return new Binders(body).match(e);
  }

  @Override
  public ExprDraft quantifier(Expression.Quantifier e) {
    return adaptable(new Binders(body).quantifier(e));
  }

  @Override
  public ExprDraft setComprehension(Expression.SetComprehension e) {
    return adaptable(new Binders(body).setComprehension(e));
  }

  @Override
  public ExprDraft mapComprehension(Expression.MapComprehension e) {
    return adaptable(new Binders(body).mapComprehension(e));
  }

  @Override
  public ExprDraft lambda(Expression.Lambda e) {
    return new Binders(body).lambda(e);
  }

  @Override
  public ExprDraft let(Expression.Let e) {
    return switch (e.kind()) {
      case EXACT -> new Binders(body).let(e);
      case SUCH_THAT -> new Binders(body).letSuchThat(e);
      case OR_FAIL -> body.expression(Desugar.letOrFail(e));
    };
  }

  @Override
  public ExprDraft withStatement(Expression.WithStatement e) {
    int outer = body.scope.open();
    Supplier<Stmt> statement = body.statement(e.statement());
    ExprDraft value = body.expression(e.value());
    body.scope.close(outer);
    return new ExprDraft(
        value.type,
        () -> {
          Stmt first = statement.get();
          return new Expr.WithStatement(e.span(), value.get().type(), first, value.get());
        });
  }

  @Override
  public ExprDraft decreasesTo(Expression.DecreasesTo e) {
    List<ExprDraft> before = body.expressions(e.before());
    List<ExprDraft> after = body.expressions(e.after());
    return new ExprDraft(
        BOOL,
        () ->
            new Expr.DecreasesTo(
                e.span(), BOOL, ExprDraft.all(before), ExprDraft.all(after), e.allowsEqual()));
  }

  @Override
  public ExprDraft star(Expression.Star e) {
    throw body.reject(e.span(), "a '*' expression is not allowed here");
  }

  @Override
  public ExprDraft ellipsis(Expression.Ellipsis e) {
    throw body.reject(e.span(), SKELETON);
  }
}
