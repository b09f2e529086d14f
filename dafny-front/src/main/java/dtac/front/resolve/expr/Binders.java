package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Covered;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.written.WrittenSpecs;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Pattern;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves the expressions that bind variables. */
public final class Binders {
  private static final Type BOOL = Type.Basic.BOOL;
  private static final String RANGE =
      "range of a bound variable must be of type bool (instead got %s)";

  private final Body body;

  public Binders(Body body) {
    this.body = body;
  }

  /** Bound variables, and the conjunction of their domains and ranges. */
  public record Bound(List<Local> variables, @Nullable ExprDraft range) {
    Expr rangeOrTrue(Span span) {
      return range == null ? new Expr.BoolLiteral(span, BOOL, true) : range.get();
    }
  }

  /** Declares the variables in the current scope. */
  public Bound bind(List<Binder> binders) {
    List<Local> variables = new ArrayList<>();
    for (Binder binder : binders) {
      Type type = body.typeOfBound(binder.type());
      variables.add(
          body.declare(binder.name(), type, false, Variable.Kind.BOUND, "bound-variable"));
    }
    ExprDraft range = null;
    for (int i = 0; i < binders.size(); i++) {
      Binder binder = binders.get(i);
      if (binder.domain() != null) {
        ExprDraft domain = body.expression(binder.domain());
        ExprDraft variable = variables.get(i).use(binder.name().span());
        Span span = binder.domain().span();
        range =
            conjoin(span, range, new Operators(body).binary(span, Operator.IN, variable, domain));
      }
      if (binder.range() != null) {
        range = conjoin(binder.range().span(), range, body.condition(binder.range(), RANGE));
      }
    }
    return new Bound(variables, range);
  }

  private ExprDraft conjoin(Span span, @Nullable ExprDraft left, ExprDraft right) {
    return left == null ? right : new Operators(body).and(span, left, right);
  }

  ExprDraft quantifier(Expression.Quantifier e) {
    int outer = body.scope.open();
    Bound bound = bind(e.variables());
    ExprDraft term =
        body.condition(e.body(), "body of quantifier must be of type bool (instead got %s)");
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, e.attributes());
    body.scope.close(outer);
    return new ExprDraft(
        BOOL,
        () ->
            new Expr.Quantifier(
                e.span(),
                BOOL,
                e.universal(),
                ExprDraft.all(bound.variables()),
                ExprDraft.orNull(bound.range()),
                term.get(),
                ExprDraft.all(attributes)));
  }

  ExprDraft setComprehension(Expression.SetComprehension e) {
    int outer = body.scope.open();
    Bound bound = bind(e.variables());
    ExprDraft element = termOrVariable(e.element(), bound);
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, e.attributes());
    body.scope.close(outer);
    Type.Collection.Kind kind = e.finite() ? Type.Collection.Kind.SET : Type.Collection.Kind.ISET;
    return new ExprDraft(
        new Type.Collection(kind, element.type),
        () -> {
          List<Variable> variables = ExprDraft.all(bound.variables());
          return new Expr.SetComprehension(
              e.span(),
              new Type.Collection(kind, element.get().type()),
              variables,
              bound.rangeOrTrue(e.span()),
              element.get(),
              ExprDraft.all(attributes));
        });
  }

  ExprDraft mapComprehension(Expression.MapComprehension e) {
    int outer = body.scope.open();
    Bound bound = bind(e.variables());
    ExprDraft key = termOrVariable(e.key(), bound);
    ExprDraft value = body.expression(e.value());
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, e.attributes());
    body.scope.close(outer);
    return new ExprDraft(
        new Type.MapOf(e.finite(), key.type, value.type),
        () -> {
          List<Variable> variables = ExprDraft.all(bound.variables());
          return new Expr.MapComprehension(
              e.span(),
              new Type.MapOf(e.finite(), key.get().type(), value.get().type()),
              variables,
              bound.rangeOrTrue(e.span()),
              key.get(),
              value.get(),
              ExprDraft.all(attributes));
        });
  }

  private ExprDraft termOrVariable(@Nullable Expression term, Bound bound) {
    Local first = bound.variables().get(0);
    return term == null ? first.use(first.span) : body.expression(term);
  }

  ExprDraft lambda(Expression.Lambda e) {
    int outer = body.scope.open();
    List<Local> parameters = bind(e.parameters()).variables();
    ExprDraft conjunction = null;
    for (Spec spec : e.specs()) {
      if (spec.kind() == Spec.Kind.REQUIRES) {
        Attributes.check(body, spec.attributes());
        ExprDraft clause =
            body.condition(spec.condition(), "Precondition must be boolean (got %s)");
        conjunction = conjoin(spec.span(), conjunction, clause);
      }
    }
    ExprDraft requires = conjunction;
    List<Supplier<Frame>> reads = new Specs(body).frames(e.specs(), Spec.Kind.READS);
    ExprDraft result = body.expression(e.body());
    body.scope.close(outer);
    Type.Arrow.Kind kind = WrittenSpecs.arrowKind(e.specs());
    List<Type> terms = new ArrayList<>();
    for (Local parameter : parameters) {
      terms.add(parameter.type);
    }
    terms.add(result.type);
    return new ExprDraft(
        new Type.Arrow(kind, terms),
        () -> {
          List<Type> arguments = new ArrayList<>();
          for (Local parameter : parameters) {
            arguments.add(parameter.get().type());
          }
          arguments.add(result.get().type());
          return new Expr.Lambda(
              e.span(),
              new Type.Arrow(kind, List.copyOf(arguments)),
              ExprDraft.all(parameters),
              ExprDraft.orNull(requires),
              ExprDraft.all(reads),
              result.get());
        });
  }

  ExprDraft let(Expression.Let e) {
    if (e.patterns().size() != e.values().size()) {
      throw body.reject(
          e.span(),
          "let expression must have same number of LHSs (found %d) as RHSs (found %d)"
              .formatted(e.patterns().size(), e.values().size()));
    }
    List<ExprDraft> values = body.expressions(e.values());
    int outer = body.scope.open();
    List<CasePatterns.Unfinished> patterns = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      patterns.add(
          new CasePatterns(body)
              .binding(e.patterns().get(i), values.get(i).type, e.ghost(), Variable.Kind.BOUND));
    }
    ExprDraft result = body.expression(e.body());
    body.scope.close(outer);
    return new ExprDraft(
        result.type,
        () -> {
          List<Pattern> finished = new ArrayList<>();
          for (int i = 0; i < values.size(); i++) {
            finished.add(patterns.get(i).against(values.get(i).get().type()));
          }
          return new Expr.Let(
              e.span(),
              result.get().type(),
              List.copyOf(finished),
              ExprDraft.all(values),
              result.get());
        });
  }

  ExprDraft letSuchThat(Expression.Let e) {
    if (e.values().size() != 1) {
      throw body.reject(
          e.span(),
          "let-such-that expression must have just one RHS (found " + e.values().size() + ")");
    }
    int outer = body.scope.open();
    List<Local> variables = new ArrayList<>();
    for (CasePattern pattern : e.patterns()) {
      CasePattern.Id id = (CasePattern.Id) pattern;
      Type type = body.typeOfBound(id.type());
      variables.add(body.declare(id.name(), type, e.ghost(), Variable.Kind.BOUND, "let-variable"));
    }
    ExprDraft constraint =
        body.condition(
            e.values().get(0), "type of RHS of let-such-that expression must be boolean (got %s)");
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, e.attributes());
    ExprDraft result = body.expression(e.body());
    body.scope.close(outer);
    return new ExprDraft(
        result.type,
        () -> {
          List<Variable> finished = ExprDraft.all(variables);
          return new Expr.LetSuchThat(
              e.span(),
              result.get().type(),
              finished,
              constraint.get(),
              result.get(),
              ExprDraft.all(attributes));
        });
  }

  ExprDraft match(Expression.Match e) {
    Attributes.check(body, e.attributes());
    ExprDraft source = body.expression(e.source());
    Type result = body.inference.fresh();
    List<CasePatterns.Unfinished> patterns = new ArrayList<>();
    List<ExprDraft> values = new ArrayList<>();
    for (Expression.Case arm : e.cases()) {
      int outer = body.scope.open();
      patterns.add(new CasePatterns(body).ofCase(arm.pattern(), source.type));
      Attributes.check(body, arm.attributes());
      ExprDraft value = body.expression(arm.body());
      body.scope.close(outer);
      body.inference.flow(value.type, result, Flow.Kind.BRANCH);
      values.add(value);
    }
    return new ExprDraft(
        result,
        () -> {
          List<Pattern> finished = new ArrayList<>();
          for (CasePatterns.Unfinished pattern : patterns) {
            finished.add(pattern.against(source.get().type()));
          }
          List<Expr> all = ExprDraft.all(values);
          Covered bodies =
              Covered.of(
                  body,
                  all.size() == 2 ? all.get(1).span() : e.span(),
                  all,
                  result,
                  "type of case bodies do not agree (found %2$s, previous types %1$s)");
          List<Expr.Case> cases = new ArrayList<>();
          for (int i = 0; i < values.size(); i++) {
            cases.add(
                new Expr.Case(e.cases().get(i).span(), finished.get(i), bodies.values().get(i)));
          }
          return new Expr.Match(e.span(), bodies.type(), source.get(), List.copyOf(cases));
        });
  }
}
