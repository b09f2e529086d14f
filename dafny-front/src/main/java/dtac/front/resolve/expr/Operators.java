package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Covered;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves numbers and operators. */
public final class Operators {
  private static final Type BOOL = Type.Basic.BOOL;
  private static final Type INT = Type.Basic.INT;

  private final Body body;
  private final TypeInference inference;
  private final TypeRelations types;
  private final Newtypes newtypes;

  public Operators(Body body) {
    this.body = body;
    this.inference = body.inference;
    this.types = body.types;
    this.newtypes = new Newtypes(body);
  }

  public ExprDraft integer(Span span, BigInteger value) {
    Type term = inference.literal(INT);
    return new ExprDraft(
        term,
        () -> {
          Type type = types.shape(body.solved(span, term));
          boolean adapts = types.isInteger(type) || types.isBitVector(type);
          return adapts
              ? newtypes.closed(finishInteger(span, newtypes.opened(type), value), type)
              : finishInteger(span, type, value);
        });
  }

  private Expr finishInteger(Span span, Type type, BigInteger value) {
    if (types.representation(type) instanceof Type.BitVector vector) {
      if (value.abs().bitLength() > vector.width()) {
        body.error(
            span,
            "literal (%s) is too large for the bitvector type %s".formatted(value.abs(), type));
      }
      Expr magnitude = new Expr.IntLiteral(span, type, value.abs());
      return value.signum() < 0
          ? new Expr.Unary(span, type, Expr.UnaryOp.NEGATE, magnitude)
          : magnitude;
    }
    boolean adapts = types.isInteger(type) || (type == Type.Basic.ORDINAL && value.signum() >= 0);
    return new Expr.IntLiteral(span, adapts ? type : INT, value);
  }

  ExprDraft real(Span span, BigDecimal value) {
    Type term = inference.literal(Type.Basic.REAL);
    return new ExprDraft(
        term,
        () -> {
          Type type = types.shape(body.solved(span, term));
          boolean adapts = types.representation(type) == Type.Basic.REAL;
          return adapts
              ? newtypes.closed(new Expr.RealLiteral(span, newtypes.opened(type), value), type)
              : new Expr.RealLiteral(span, Type.Basic.REAL, value);
        });
  }

  ExprDraft negation(Span span, Expression syntax) {
    if (syntax.stripped() instanceof Expression.IntLiteral literal) {
      return integer(span, literal.value().negate());
    }
    if (syntax.stripped() instanceof Expression.RealLiteral literal) {
      return real(span, literal.value().negate());
    }
    ExprDraft operand = body.expression(syntax);
    return new ExprDraft(
        resultOf(operand),
        () -> {
          Type type = types.shape(operand.get().type());
          if (!types.isNumeric(type) && !types.isBitVector(type)) {
            throw body.reject(
                span,
                "type of unary - must be of a numeric or bitvector type (instead got "
                    + type
                    + ")");
          }
          return unary(span, type, Expr.UnaryOp.NEGATE, operand);
        });
  }

  ExprDraft not(Span span, ExprDraft operand) {
    inference.fallBackOn(operand.type, BOOL);
    return new ExprDraft(
        body.system.isRefreshed() ? resultOf(operand) : operand.type,
        () -> {
          Type type = types.shape(operand.get().type());
          if (types.underlying(type) != BOOL && !types.isBitVector(type)) {
            throw body.reject(
                span,
                "logical/bitwise negation expects a boolean or bitvector argument (instead got "
                    + type
                    + ")");
          }
          return unary(span, type, Expr.UnaryOp.NOT, operand);
        });
  }

  private Expr unary(Span span, Type type, Expr.UnaryOp op, ExprDraft operand) {
    return newtypes.closed(
        new Expr.Unary(span, newtypes.opened(type), op, newtypes.opened(operand.get())), type);
  }

  private Expr operation(Span span, Type type, BinaryOp op, Expr left, Expr right) {
    return newtypes.closed(
        new Expr.Binary(
            span, newtypes.opened(type), op, newtypes.opened(left), newtypes.opened(right)),
        type);
  }

  /** A type that covers the operands. */
  private Type resultOf(ExprDraft... operands) {
    Type result = inference.fresh();
    for (ExprDraft operand : operands) {
      inference.flow(operand.type, result, Flow.Kind.OPERAND);
    }
    return result;
  }

  ExprDraft binary(Span span, Operator op, ExprDraft left, ExprDraft right) {
    return switch (op) {
      case IFF -> logical(span, op, BinaryOp.IFF, left, right);
      case IMPLIES -> logical(span, op, BinaryOp.IMPLIES, left, right);
      case EXPLIES -> logical(span, op, BinaryOp.IMPLIES, right, left);
      case AND -> logical(span, op, BinaryOp.AND, left, right);
      case OR -> logical(span, op, BinaryOp.OR, left, right);
      case EQ -> equality(span, BinaryOp.EQ, left, right);
      case NE -> equality(span, BinaryOp.NE, left, right);
      case LT -> order(span, op, BinaryOp.LT, left, right);
      case LE -> order(span, op, BinaryOp.LE, left, right);
      case GT -> order(span, op, BinaryOp.GT, left, right);
      case GE -> order(span, op, BinaryOp.GE, left, right);
      case DISJOINT -> order(span, op, BinaryOp.DISJOINT, left, right);
      case IN -> membership(span, op, BinaryOp.IN, left, right);
      case NOT_IN -> membership(span, op, BinaryOp.NOT_IN, left, right);
      case SHIFT_LEFT -> shift(span, op, BinaryOp.SHIFT_LEFT, left, right);
      case SHIFT_RIGHT -> shift(span, op, BinaryOp.SHIFT_RIGHT, left, right);
      case ADD -> arithmetic(span, op, BinaryOp.ADD, left, right);
      case SUB ->
          minuend(left) instanceof Type.MapOf map
              ? mapDifference(span, map, left, right)
              : arithmetic(span, op, BinaryOp.SUB, left, right);
      case MUL -> arithmetic(span, op, BinaryOp.MUL, left, right);
      case DIV -> arithmetic(span, op, BinaryOp.DIV, left, right);
      case MOD -> arithmetic(span, op, BinaryOp.MOD, left, right);
      case BIT_AND -> arithmetic(span, op, BinaryOp.BIT_AND, left, right);
      case BIT_OR -> arithmetic(span, op, BinaryOp.BIT_OR, left, right);
      case BIT_XOR -> arithmetic(span, op, BinaryOp.BIT_XOR, left, right);
    };
  }

  /** A comparison of a chain or a step of a calculation. */
  public ExprDraft link(Span span, Expression.Link link, ExprDraft left, ExprDraft right) {
    if (link.depth() == null) {
      return binary(span, link.op(), left, right);
    }
    ExprDraft depth = body.expression(link.depth());
    inference.fallBackOn(depth.type, INT);
    ExprDraft equality = equality(span, BinaryOp.EQ, left, right);
    return new ExprDraft(
        BOOL,
        () -> {
          Type type = types.shape(((Expr.Binary) equality.get()).left().type());
          TypeSymbol declaration = body.symbols.declarationOf(type);
          if (declaration == null
              || !(declaration.syntax instanceof Decl.Datatype datatype
                  && datatype.coinductive())) {
            body.error(
                span, "arguments to prefix equality must be codatatypes (instead of " + type + ")");
          }
          if (!types.isInteger(depth.get().type())
              && types.shape(depth.get().type()) != Type.Basic.ORDINAL) {
            body.error(
                span, "prefix-equality limit argument must be an ORDINAL or integer expression");
          }
          return new Expr.PrefixEquality(
              span, BOOL, link.op() == Operator.NE, depth.get(), left.get(), right.get());
        });
  }

  ExprDraft and(Span span, ExprDraft left, ExprDraft right) {
    return logical(span, Operator.AND, BinaryOp.AND, left, right);
  }

  private ExprDraft logical(
      Span span, Operator written, BinaryOp op, ExprDraft left, ExprDraft right) {
    boolean general = newtypes.areGeneral();
    Type result = general ? resultOf(left, right) : BOOL;
    if (general) {
      inference.fallBackOn(result, BOOL);
    } else {
      inference.use(left.type, BOOL);
      inference.use(right.type, BOOL);
    }
    return new ExprDraft(
        result,
        () -> {
          Type first = types.shape(left.get().type());
          Type type = types.underlying(first) == BOOL ? first : BOOL;
          for (ExprDraft operand : List.of(left, right)) {
            if (!types.shape(operand.get().type()).equals(type)) {
              boolean isFirst = (operand == left) != (written == Operator.EXPLIES);
              body.error(
                  span,
                  "%s argument to %s must be of type %s (instead got %s)"
                      .formatted(
                          isFirst ? "first" : "second",
                          written.symbol(),
                          type,
                          operand.get().type()));
            }
          }
          return operation(span, type, op, left.get(), right.get());
        });
  }

  private ExprDraft equality(Span span, BinaryOp op, ExprDraft left, ExprDraft right) {
    inference.flow(left.type, right.type, Flow.Kind.COMPARISON);
    return new ExprDraft(
        BOOL,
        () -> {
          Type a = left.get().type();
          Type b = right.get().type();
          if (!body.system.comparable(a, b)) {
            body.error(span, "arguments must have comparable types (got " + a + " and " + b + ")");
          }
          // A newtype that is compared with its trait stays a value of that trait.
          return TypeRelations.sameHead(types.shape(a), types.shape(b))
              ? operation(span, BOOL, op, left.get(), right.get())
              : new Expr.Binary(span, BOOL, op, left.get(), right.get());
        });
  }

  private ExprDraft order(
      Span span, Operator written, BinaryOp op, ExprDraft left, ExprDraft right) {
    boolean strict = op == BinaryOp.LT || op == BinaryOp.GT;
    boolean ranks =
        strict && (hasRank(inference.shape(left.type)) || hasRank(inference.shape(right.type)));
    Type common = ranks ? BOOL : resultOf(left, right);
    return new ExprDraft(
        BOOL,
        () -> {
          Type a = types.shape(left.get().type());
          Type b = types.shape(right.get().type());
          if (ranks) {
            Type smaller = op == BinaryOp.LT ? a : b;
            if (!hasRank(op == BinaryOp.LT ? b : a)
                || !(hasRank(smaller) || smaller instanceof Type.Parameter)) {
              body.error(
                  span,
                  "arguments to rank comparison must be datatypes (got " + a + " and " + b + ")");
            }
            return new Expr.Binary(span, BOOL, op, left.get(), right.get());
          }
          Covered operands = operands(span, written, left, right, common);
          return operation(span, BOOL, op, operands.values().get(0), operands.values().get(1));
        });
  }

  private boolean hasRank(@Nullable Type base) {
    if (base == null || !TypeRelations.isNamed(base, Type.Named.Kind.DATATYPE)) {
      return false;
    }
    TypeSymbol declaration = body.symbols.declarationOf(base);
    return declaration == null || !((Decl.Datatype) declaration.syntax).coinductive();
  }

  /** The operands under the shape that they share, which must have the operator. */
  private Covered operands(Span span, Operator op, ExprDraft left, ExprDraft right, Type inferred) {
    String symbol = op.symbol().replace("%", "%%");
    String message =
        op.isComparison()
            ? "arguments to " + symbol + " must have a common supertype (got %s and %s)"
            : "type of right argument to "
                + symbol
                + " (%2$s) must agree with the result type (%1$s)";
    Covered operands = Covered.of(body, span, List.of(left.get(), right.get()), inferred, message);
    Type type = types.shape(operands.type());
    checkOperator(span, op, newtypes.opened(type));
    return new Covered(type, operands.values());
  }

  private ExprDraft arithmetic(
      Span span, Operator written, BinaryOp op, ExprDraft left, ExprDraft right) {
    // What is taken from a set adds nothing to its type.
    boolean takesAway =
        op == BinaryOp.SUB
            && body.system.isRefreshed()
            && inference.representation(left.type) instanceof Type.Collection;
    Type result = takesAway ? resultOf(left) : resultOf(left, right);
    if (takesAway) {
      inference.flow(right.type, result, Flow.Kind.COMPARISON);
    }
    if (op == BinaryOp.MOD) {
      inference.fallBackOn(result, INT);
    }
    return new ExprDraft(
        result,
        () -> {
          Covered operands = operands(span, written, left, right, result);
          Expr first = operands.values().get(0);
          return operation(
              span,
              op == BinaryOp.SUB ? types.shape(first.type()) : operands.type(),
              op,
              first,
              operands.values().get(1));
        });
  }

  private void checkOperator(Span span, Operator op, Type type) {
    boolean bits = types.isBitVector(type);
    boolean number = bits || types.isNumeric(type);
    boolean ordered = number || type == Type.Basic.ORDINAL || type == Type.Basic.CHAR;
    boolean sequence = TypeRelations.isCollection(type, Type.Collection.Kind.SEQ);
    boolean set = type instanceof Type.Collection && !sequence;
    String scalars = "a numeric type, bitvector type, ORDINAL, char, ";
    String wanted =
        switch (op) {
          case LT, LE ->
              ordered || set || sequence ? null : scalars + "a sequence type, or a set-like type";
          case GT, GE, SUB -> ordered || set ? null : scalars + "or a set-like type";
          case DISJOINT -> set ? null : "a set or multiset type";
          case ADD ->
              ordered || set || sequence || type instanceof Type.MapOf
                  ? null
                  : scalars + "a sequence type, or a set-like or map-like type";
          case MUL -> number || set ? null : "a numeric type, bitvector type, or a set-like type";
          case DIV -> number ? null : "a numeric or bitvector type";
          case MOD -> bits || types.isInteger(type) ? null : "an integer-numeric or bitvector type";
          default -> bits ? null : "a bitvector type";
        };
    if (wanted != null) {
      throw body.reject(
          span,
          "%s %s must be of %s (instead got %s)"
              .formatted(
                  op.isComparison() ? "arguments to" : "type of", op.symbol(), wanted, type));
    }
  }

  /** What is subtracted from, as far as that is known: maps subtract in their own way. */
  private @Nullable Type minuend(ExprDraft left) {
    Type known = inference.representation(left.type);
    return known == null ? inference.awaitsUse(left.type) : known;
  }

  private ExprDraft mapDifference(Span span, Type.MapOf map, ExprDraft left, ExprDraft right) {
    Type keys = new Type.Collection(Type.Collection.Kind.SET, map.key());
    if (newtypes.areGeneral()) {
      inference.fallBackOn(right.type, keys);
      inference.whenRepresented(
          right.type, given -> inference.flow(given, keys, Flow.Kind.COMPARISON));
    } else {
      inference.flow(right.type, keys, Flow.Kind.COMPARISON);
    }
    return new ExprDraft(
        newtypes.areGeneral() ? resultOf(left) : map,
        () -> {
          Type type = types.shape(left.get().type());
          if (!(newtypes.opened(type) instanceof Type.MapOf finished)
              || !body.system.comparable(
                  keys.withArguments(List.of(finished.key())),
                  newtypes.opened(right.get().type()))) {
            throw body.reject(
                span,
                "map subtraction expects right-hand operand to be a set of keys (instead got %s)"
                    .formatted(right.get().type()));
          }
          return operation(span, type, BinaryOp.SUB, left.get(), right.get());
        });
  }

  private ExprDraft shift(
      Span span, Operator written, BinaryOp op, ExprDraft left, ExprDraft right) {
    ExprDraft amount =
        body.integer(
            right,
            "type of right argument to a shift (%s) must be an integer-numeric or bitvector type");
    return new ExprDraft(
        resultOf(left),
        () -> {
          Type type = types.shape(left.get().type());
          checkOperator(span, written, newtypes.opened(type));
          return operation(span, type, op, left.get(), amount.get());
        });
  }

  private ExprDraft membership(
      Span span, Operator written, BinaryOp op, ExprDraft left, ExprDraft right) {
    inference.whenRepresented(
        right.type,
        shape -> {
          if (shape instanceof Type.Collection || shape instanceof Type.MapOf) {
            inference.flow(left.type, shape.arguments().get(0), Flow.Kind.COMPARISON);
          }
        });
    return new ExprDraft(
        BOOL,
        () -> {
          Type element = left.get().type();
          Expr collection = newtypes.opened(right.get());
          Type type = types.shape(collection.type());
          if (!(type instanceof Type.Collection || type instanceof Type.MapOf)
              || !body.system.comparable(element, type.arguments().get(0))) {
            body.error(
                span,
                ("second argument to \"%s\" must be a set, multiset, or sequence with elements of"
                        + " type %2$s, or a map with domain %2$s (instead got %3$s)")
                    .formatted(written.symbol(), element, type));
          }
          return new Expr.Binary(span, BOOL, op, left.get(), collection);
        });
  }
}
