package dtac.front.analysis.constants;

import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Computes the expressions that Dafny takes for constant: literals, static constants, and the
 * operators and conversions on them. Booleans, numbers, characters and strings have values.
 */
public final class ConstantFolder {
  /** Beyond every native type, and keeps repeated squaring from filling the memory. */
  private static final int MAX_BITS = 1 << 16;

  private final Program program;
  private final TypeTraits traits;
  private final Map<Id, Optional<Object>> constants = new HashMap<>();
  private boolean metOpenConstant;

  public ConstantFolder(Program program) {
    this.program = program;
    this.traits = new TypeTraits(program);
  }

  /** Null unless it is a constant whole number. */
  public @Nullable BigInteger integer(Expr e) {
    return value(e) instanceof BigInteger number ? number : null;
  }

  /** Whether a constant was in the way whose value is not given, or is hidden by an export set. */
  public boolean metOpenConstant() {
    return metOpenConstant;
  }

  /** Null unless it is constant. Equal values give equal objects, but for the scale of a real. */
  public @Nullable Object value(Expr e) {
    if (e instanceof Expr.IntLiteral literal) {
      return literal.value();
    } else if (e instanceof Expr.RealLiteral literal) {
      return literal.value();
    } else if (e instanceof Expr.BoolLiteral literal) {
      return literal.value();
    } else if (e instanceof Expr.StringLiteral literal) {
      return literal.value();
    } else if (e instanceof Expr.Field use) {
      return use.target().receiver() == null ? constant(use.target().member()) : null;
    } else if (e instanceof Expr.Unary unary) {
      return unary(unary, value(unary.operand()));
    } else if (e instanceof Expr.Binary binary) {
      return isConstrained(e.type()) ? null : binary(binary);
    } else if (e instanceof Expr.Convert conversion) {
      return convert(conversion, value(conversion.operand()));
    } else if (e instanceof Expr.Conditional choice
        && value(choice.test()) instanceof Boolean test) {
      return value(test ? choice.then() : choice.otherwise());
    } else if (e instanceof Expr.Builtin member
        && value(member.receiver()) instanceof BigDecimal real) {
      return real.setScale(0, RoundingMode.FLOOR).toBigInteger();
    } else if (e instanceof Expr.Index index && value(index.collection()) instanceof String text) {
      BigInteger at = integer(index.indices().get(0));
      return at == null || at.signum() < 0 || at.compareTo(BigInteger.valueOf(text.length())) >= 0
          ? null
          : BigInteger.valueOf(text.charAt(at.intValue()));
    }
    return null;
  }

  private @Nullable Object constant(Id id) {
    // The empty entry ends a cycle, which the rules refuse.
    if (constants.putIfAbsent(id, Optional.empty()) == null) {
      Expr definition = ((Member.Field) program.member(id)).value();
      metOpenConstant |= definition == null;
      constants.put(id, Optional.ofNullable(definition == null ? null : value(definition)));
    }
    return constants.getOrDefault(id, Optional.empty()).orElse(null);
  }

  private @Nullable Object unary(Expr.Unary e, @Nullable Object operand) {
    if (operand instanceof Boolean truth && e.op() == Expr.UnaryOp.NOT) {
      return !truth;
    } else if (operand instanceof String text && e.op() == Expr.UnaryOp.CARDINALITY) {
      return BigInteger.valueOf(text.length());
    } else if (operand instanceof BigDecimal real && e.op() == Expr.UnaryOp.NEGATE) {
      return real.negate();
    } else if (operand instanceof BigInteger number && e.op() == Expr.UnaryOp.NEGATE) {
      return fitted(number.negate(), e.type());
    }
    return operand instanceof BigInteger bits && e.op() == Expr.UnaryOp.NOT
        ? fitted(bits.not(), e.type())
        : null;
  }

  private @Nullable Object binary(Expr.Binary e) {
    Object left = value(e.left());
    if (left instanceof Boolean first) {
      return logic(e, first);
    }
    Object right = left == null ? null : value(e.right());
    if (left instanceof BigInteger a && right instanceof BigInteger b) {
      BigInteger result = arithmetic(e.op(), a, b);
      return result == null ? comparison(e.op(), a.compareTo(b)) : fitted(result, e.type());
    } else if (left instanceof BigDecimal a
        && right instanceof BigDecimal b
        && a.precision() + b.precision() < MAX_BITS) {
      return switch (e.op()) {
        case ADD -> a.add(b);
        case SUB -> a.subtract(b);
        case MUL -> a.multiply(b);
        default -> comparison(e.op(), a.compareTo(b));
      };
    } else if (left instanceof String a
        && right instanceof String b
        && a.length() + b.length() < MAX_BITS) {
      return switch (e.op()) {
        case ADD -> a + b;
        case LE -> b.startsWith(a);
        case LT -> b.startsWith(a) && !a.equals(b);
        default -> comparison(e.op(), a.compareTo(b));
      };
    }
    return null;
  }

  private @Nullable Object logic(Expr.Binary e, boolean first) {
    Object second = value(e.right());
    return switch (e.op()) {
      case AND -> first ? second : false;
      case OR -> first ? true : second;
      case IMPLIES -> first ? second : true;
      case IFF, EQ, NE ->
          second instanceof Boolean other ? (first == other) == (e.op() != BinaryOp.NE) : null;
      default -> null;
    };
  }

  private static @Nullable BigInteger arithmetic(BinaryOp op, BigInteger a, BigInteger b) {
    boolean shifts = b.signum() >= 0 && b.compareTo(BigInteger.valueOf(MAX_BITS)) <= 0;
    return switch (op) {
      case ADD -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case DIV -> b.signum() == 0 ? null : a.subtract(a.mod(b.abs())).divide(b);
      case MOD -> b.signum() == 0 ? null : a.mod(b.abs());
      case BIT_AND -> a.and(b);
      case BIT_OR -> a.or(b);
      case BIT_XOR -> a.xor(b);
      case SHIFT_LEFT -> shifts ? a.shiftLeft(b.intValue()) : null;
      case SHIFT_RIGHT -> shifts ? a.shiftRight(b.intValue()) : null;
      default -> null;
    };
  }

  private static @Nullable Boolean comparison(BinaryOp op, int order) {
    return switch (op) {
      case EQ -> order == 0;
      case NE -> order != 0;
      case LT -> order < 0;
      case LE -> order <= 0;
      case GT -> order > 0;
      case GE -> order >= 0;
      default -> null;
    };
  }

  /** A bit-vector wraps around. */
  private @Nullable BigInteger fitted(BigInteger number, Type type) {
    if (traits.relations().underlying(type) instanceof Type.BitVector bits) {
      return number.mod(BigInteger.ONE.shiftLeft(bits.width()));
    }
    return number.bitLength() > MAX_BITS ? null : number;
  }

  private @Nullable Object convert(Expr.Convert e, @Nullable Object operand) {
    if (e.type().equals(e.operand().type())) {
      return operand;
    } else if (isConstrained(e.type())) {
      return null;
    } else if (traits.relations().underlying(e.type()) == Type.Basic.REAL) {
      return operand instanceof BigInteger number ? new BigDecimal(number) : operand;
    }
    Object whole =
        operand instanceof BigDecimal real && real.stripTrailingZeros().scale() <= 0
            ? real.toBigInteger()
            : operand;
    return whole instanceof BigInteger number && number.equals(fitted(number, e.type()))
        ? number
        : null;
  }

  /** A value of such a type may break the constraint, which only the verifier can tell. */
  private boolean isConstrained(Type type) {
    return traits.constraints(type).stream()
        .anyMatch(each -> each.isNewtype() && each.constraint() != null);
  }
}
