package dtac.front.resolve.written;

import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import java.util.ArrayList;
import java.util.List;

/** Rewrites the expressions that are short for others. */
public final class Desugar {
  /** No program can spell this name. */
  public static final String OUTCOME = "_valueOrError";

  public static final String VALID = "Valid";

  private Desugar() {}

  /** {@code s[a : b :]} is {@code [s[..a], s[a..a + b], s[a + b..]]}. */
  public static Expression split(Expression.Split e) {
    List<Expression> slices = new ArrayList<>();
    Expression from = null;
    for (Expression length : e.lengths()) {
      Expression to =
          from == null ? length : new Expression.Binary(length.span(), Operator.ADD, from, length);
      slices.add(new Expression.Slice(e.span(), e.collection(), from, to));
      from = to;
    }
    if (e.withRest()) {
      slices.add(new Expression.Slice(e.span(), e.collection(), from, null));
    }
    return new Expression.Display(e.span(), Expression.DisplayKind.SEQ, slices);
  }

  /** {@code if x :| P then a else b} is {@code if exists x :: P then var x :| P; a else b}. */
  public static Expression bindingConditional(Expression.Conditional e) {
    List<CasePattern> patterns = new ArrayList<>();
    for (Binder binder : e.bindings()) {
      patterns.add(new CasePattern.Id(binder.span(), binder.name(), binder.type()));
    }
    Span span = e.span();
    Expression exists =
        new Expression.Quantifier(span, false, e.bindings(), e.attributes(), e.test());
    Expression chosen =
        new Expression.Let(
            span,
            true,
            patterns,
            e.attributes(),
            Expression.LetKind.SUCH_THAT,
            List.of(e.test()),
            e.then());
    return new Expression.Conditional(span, List.of(), List.of(), exists, chosen, e.otherwise());
  }

  /** {@code var x :- e; b} binds the extracted value, or else gives the failure. */
  public static Expression letOrFail(Expression.Let e) {
    Span span = e.span();
    Expression success =
        e.patterns().isEmpty()
            ? e.body()
            : let(e, e.patterns(), List.of(onOutcome(span, "Extract")), e.body());
    Expression choice =
        new Expression.Conditional(
            span,
            List.of(),
            List.of(),
            onOutcome(span, "IsFailure"),
            onOutcome(span, "PropagateFailure"),
            success);
    CasePattern outcome = new CasePattern.Id(span, new Name(span, OUTCOME), null);
    return let(e, List.of(outcome), e.values(), choice);
  }

  private static Expression let(
      Expression.Let original,
      List<CasePattern> patterns,
      List<Expression> values,
      Expression body) {
    return new Expression.Let(
        original.span(),
        original.ghost(),
        patterns,
        List.of(),
        Expression.LetKind.EXACT,
        values,
        body);
  }

  /** A call of a member of the failure-compatible value. */
  public static Expression onOutcome(Span span, String member) {
    Expression outcome = new Expression.Identifier(span, OUTCOME, List.of());
    Expression callee = new Expression.Dot(span, outcome, new Name(span, member), List.of());
    return new Expression.Call(span, callee, null, null, List.of());
  }

  /** {@code ghost predicate Valid()} without a body. */
  public static Decl validPredicate(Span span, List<Spec> specs) {
    return new Decl.Function(
        span,
        List.of(new Modifier(span, Modifier.Kind.GHOST)),
        List.of(),
        Decl.FunctionKind.PREDICATE,
        false,
        new Name(span, VALID),
        new Decl.Signature(span, List.of(), null, new Parameters(span, List.of()), null),
        null,
        specs,
        null,
        null);
  }
}
