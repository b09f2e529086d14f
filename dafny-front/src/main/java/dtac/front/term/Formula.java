package dtac.front.term;

import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** Builds the terms whose type does not depend on a declaration: propositions above all. */
public final class Formula {
  public static final Expr TRUE = new Expr.BoolLiteral(Span.NONE, Type.Basic.BOOL, true);
  public static final Expr FALSE = new Expr.BoolLiteral(Span.NONE, Type.Basic.BOOL, false);
  public static final Expr ZERO = number(0);
  public static final Expr ONE = number(1);

  private Formula() {}

  public static Expr number(long value) {
    return number(BigInteger.valueOf(value));
  }

  public static Expr number(BigInteger value) {
    return new Expr.IntLiteral(Span.NONE, Type.Basic.INT, value);
  }

  /** A variable to bind. It is none of a program's, and its name is only a wish. */
  public static Expr.Var variable(String name, Type type) {
    return use(new Variable(Span.NONE, name, 0, type, false, Variable.Kind.BOUND));
  }

  public static Expr.Var use(Variable variable) {
    return new Expr.Var(Span.NONE, variable.type(), variable);
  }

  /** A comparison, a membership or a connective. */
  public static Expr relation(Expr left, BinaryOp op, Expr right) {
    return new Expr.Binary(Span.NONE, Type.Basic.BOOL, op, left, right);
  }

  /** The chain {@code low op middle next high}. */
  public static Expr chain(Expr low, BinaryOp op, Expr middle, BinaryOp next, Expr high) {
    return and(relation(low, op, middle), relation(middle, next, high));
  }

  /** {@code from <= position < to}. */
  public static Expr within(Expr from, Expr position, Expr to) {
    return chain(from, BinaryOp.LE, position, BinaryOp.LT, to);
  }

  public static Expr equal(Expr left, Expr right) {
    return relation(left, BinaryOp.EQ, right);
  }

  public static Expr unequal(Expr left, Expr right) {
    return relation(left, BinaryOp.NE, right);
  }

  public static Expr less(Expr left, Expr right) {
    return relation(left, BinaryOp.LT, right);
  }

  public static Expr atMost(Expr left, Expr right) {
    return relation(left, BinaryOp.LE, right);
  }

  public static Expr in(Expr element, Expr collection) {
    return relation(element, BinaryOp.IN, collection);
  }

  public static Expr implies(Expr condition, Expr conclusion) {
    return relation(condition, BinaryOp.IMPLIES, conclusion);
  }

  public static Expr and(Expr... parts) {
    return and(List.of(parts));
  }

  /** Grouped to the left, so that it is written without parentheses. True if there is no part. */
  public static Expr and(List<Expr> parts) {
    return Stream.concat(
            parts.stream().limit(1),
            parts.stream().skip(1).flatMap(part -> TermParts.conjuncts(part).stream()))
        .reduce((left, right) -> relation(left, BinaryOp.AND, right))
        .orElse(TRUE);
  }

  public static Expr or(Expr... parts) {
    return or(List.of(parts));
  }

  /** False if there is no part. */
  public static Expr or(List<Expr> parts) {
    return parts.stream()
        .flatMap(part -> TermParts.operands(part, BinaryOp.OR).stream())
        .reduce((left, right) -> relation(left, BinaryOp.OR, right))
        .orElse(FALSE);
  }

  public static Expr not(Expr formula) {
    return new Expr.Unary(Span.NONE, Type.Basic.BOOL, Expr.UnaryOp.NOT, formula);
  }

  /**
   * The negation as a person would write it. An ordering is turned round only where it is total.
   */
  public static Expr opposite(Expr formula) {
    if (formula instanceof Expr.Unary not && not.op() == Expr.UnaryOp.NOT) {
      return not.operand();
    }
    if (!(formula instanceof Expr.Binary test)) {
      return not(formula);
    }
    boolean isTotal =
        Stream.of(test.left().type(), test.right().type())
            .anyMatch(type -> type instanceof Type.Basic || type instanceof Type.BitVector);
    BinaryOp op =
        switch (test.op()) {
          case EQ -> BinaryOp.NE;
          case NE -> BinaryOp.EQ;
          case IN -> BinaryOp.NOT_IN;
          case NOT_IN -> BinaryOp.IN;
          case LT -> isTotal ? BinaryOp.GE : null;
          case LE -> isTotal ? BinaryOp.GT : null;
          case GT -> isTotal ? BinaryOp.LE : null;
          case GE -> isTotal ? BinaryOp.LT : null;
          default -> null;
        };
    return op == null ? not(formula) : relation(test.left(), op, test.right());
  }

  /** {@code forall variable :: range ==> claim}. */
  public static Expr forall(Expr.Var variable, Expr range, Expr claim) {
    return forall(List.of(variable.variable()), implies(range, claim));
  }

  public static Expr forall(List<Variable> variables, Expr body) {
    return new Expr.Quantifier(Span.NONE, Type.Basic.BOOL, true, variables, null, body, List.of());
  }

  public static Expr exists(List<Variable> variables, Expr body) {
    return new Expr.Quantifier(Span.NONE, Type.Basic.BOOL, false, variables, null, body, List.of());
  }

  /** What a quantifier says of one choice of its variables, its range included. */
  public static Expr matrix(Expr.Quantifier quantifier) {
    Expr range = quantifier.range();
    return range == null
        ? quantifier.body()
        : quantifier.universal()
            ? implies(range, quantifier.body())
            : and(range, quantifier.body());
  }

  /** The same quantifier around another body. */
  public static Expr withBody(Expr.Quantifier old, Expr body) {
    return new Expr.Quantifier(
        Span.NONE,
        old.type(),
        old.universal(),
        old.variables(),
        old.range(),
        body,
        old.attributes());
  }

  public static Expr isConstructor(Expr value, String constructor) {
    return new Expr.IsConstructor(Span.NONE, Type.Basic.BOOL, value, constructor);
  }

  public static Expr fresh(Expr object) {
    return new Expr.Fresh(Span.NONE, Type.Basic.BOOL, object, null);
  }

  public static Expr old(Expr term) {
    return new Expr.Old(Span.NONE, term.type(), term, null);
  }

  /** {@code term as type}. */
  public static Expr converted(Expr term, Type type) {
    return new Expr.Convert(Span.NONE, type, term);
  }

  public static Expr display(Type.Collection.Kind kind, Expr element) {
    return new Expr.Display(Span.NONE, new Type.Collection(kind, element.type()), List.of(element));
  }

  /** The empty collection of a type. */
  public static Expr empty(Type collection) {
    return new Expr.Display(Span.NONE, collection, List.of());
  }

  public static Expr isNull(Expr object) {
    return equal(object, new Expr.Null(Span.NONE, TypeRelations.ANY_OBJECT));
  }
}
