package dtac.front.rules.types;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.bounds.Conjuncts;
import dtac.front.analysis.constants.ConstantFolder;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code {:nativeType}} attribute names known types, and the newtype's range fits each. */
public final class NativeTypes extends Rule {
  /** From {@code low} up to {@code high}, which is left out. */
  private record Range(BigInteger low, BigInteger high) {
    static Range unsigned(int bits) {
      return new Range(BigInteger.ZERO, BigInteger.ONE.shiftLeft(bits));
    }

    static Range signed(int bits) {
      BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
      return new Range(half.negate(), half);
    }
  }

  private static final Map<String, Range> RANGES =
      Map.ofEntries(
          Map.entry("byte", Range.unsigned(8)),
          Map.entry("sbyte", Range.signed(8)),
          Map.entry("ushort", Range.unsigned(16)),
          Map.entry("short", Range.signed(16)),
          Map.entry("uint", Range.unsigned(32)),
          Map.entry("int", Range.signed(32)),
          Map.entry("number", Range.signed(54)),
          Map.entry("ulong", Range.unsigned(64)),
          Map.entry("long", Range.signed(64)),
          Map.entry("udoublelong", Range.unsigned(128)),
          Map.entry("doublelong", Range.signed(128)));

  private static final Map<BinaryOp, BinaryOp> MIRRORED =
      Map.of(
          BinaryOp.LT,
          BinaryOp.GT,
          BinaryOp.LE,
          BinaryOp.GE,
          BinaryOp.GT,
          BinaryOp.LT,
          BinaryOp.GE,
          BinaryOp.LE,
          BinaryOp.EQ,
          BinaryOp.EQ);
  private static final Map<BinaryOp, BinaryOp> NEGATED =
      Map.of(
          BinaryOp.LT,
          BinaryOp.GE,
          BinaryOp.LE,
          BinaryOp.GT,
          BinaryOp.GT,
          BinaryOp.LE,
          BinaryOp.GE,
          BinaryOp.LT,
          BinaryOp.NE,
          BinaryOp.EQ);

  private static final String HINT =
      " Hint: try writing a newtype constraint of the form 'i: int | lowerBound <= i < upperBound && (...any additional constraints...)'.";

  private final ConstantFolder folder;
  private @Nullable BigInteger low;
  private @Nullable BigInteger high;

  public NativeTypes(Subject subject) {
    super(subject);
    this.folder = new ConstantFolder(program);
  }

  @Override
  public void check() {
    Attribute attribute = Attribute.find(declaration.attributes(), "nativeType");
    if (attribute == null
        || !has("nativeType")
        || !(declaration instanceof TypeDecl.Constrained type && type.isNewtype())) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (Expr argument : attribute.arguments()) {
      if (argument instanceof Expr.StringLiteral name && RANGES.containsKey(name.value())) {
        names.add(name.value());
      } else if (argument instanceof Expr.StringLiteral name) {
        error(name.span(), ":nativeType '" + name.value() + "' not known");
        return;
      } else if (!(attribute.arguments().get(0) instanceof Expr.BoolLiteral)) {
        error(argument.span(), "unexpected :nativeType argument");
        return;
      }
    }
    Type base = types.underlying(type.variable().type());
    if (base instanceof Type.BitVector bits) {
      low = BigInteger.ZERO;
      high = BigInteger.ONE.shiftLeft(bits.width());
    } else if (base == Type.Basic.INT) {
      narrowTo(type);
      traits.constraints(type.variable().type()).forEach(this::narrowTo);
    } else {
      error(
          type.span(), ":nativeType can only be used on a newtype based on integers or bitvectors");
      return;
    }
    if (!folder.metOpenConstant()) {
      checkFit(names, base instanceof Type.BitVector);
    }
  }

  private void checkFit(List<String> names, boolean unsigned) {
    for (String name : names) {
      if (!fits(requireNonNull(RANGES.get(name)), unsigned)) {
        error(
            declaration.span(),
            "Dafny's heuristics failed to confirm '"
                + name
                + "' to be a compatible native type."
                + HINT);
        return;
      }
    }
    if (RANGES.values().stream().noneMatch(room -> fits(room, unsigned))) {
      error(declaration.span(), "Dafny's heuristics cannot find a compatible native type." + HINT);
    }
  }

  private boolean fits(Range room, boolean unsigned) {
    return low != null
        && high != null
        && !(unsigned && room.low().signum() < 0)
        && (high.compareTo(low) <= 0
            || (room.low().compareTo(low) <= 0 && high.compareTo(room.high()) <= 0));
  }

  private void narrowTo(TypeDecl.Constrained type) {
    if (type.variable().type() == Type.Basic.NAT) {
      narrow(BinaryOp.GE, BigInteger.ZERO);
    }
    if (type.constraint() != null) {
      for (Conjuncts.Fact fact : Conjuncts.of(type.constraint(), true)) {
        BinaryOp op =
            fact.expr() instanceof Expr.Binary b
                ? (fact.holds() ? b.op() : NEGATED.get(b.op()))
                : null;
        if (op != null
            && MIRRORED.containsKey(op)
            && fact.expr() instanceof Expr.Binary comparison) {
          narrow(comparison.left(), op, folder.integer(comparison.right()));
          narrow(comparison.right(), MIRRORED.get(op), folder.integer(comparison.left()));
        }
      }
    }
  }

  /** Learns from {@code side op limit}, if constants can be moved over to leave the variable. */
  private void narrow(Expr side, BinaryOp op, @Nullable BigInteger limit) {
    if (limit == null) {
      return;
    }
    if (side instanceof Expr.Var) {
      narrow(op, limit);
    } else if (side instanceof Expr.Convert conversion) {
      narrow(conversion.operand(), op, limit);
    } else if (side instanceof Expr.Binary sum
        && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)) {
      boolean adds = sum.op() == BinaryOp.ADD;
      BigInteger left = folder.integer(sum.left());
      BigInteger right = folder.integer(sum.right());
      if (right != null) {
        narrow(sum.left(), op, adds ? limit.subtract(right) : limit.add(right));
      } else if (left != null) {
        narrow(
            sum.right(),
            adds ? op : requireNonNull(MIRRORED.get(op)),
            adds ? limit.subtract(left) : left.subtract(limit));
      }
    }
  }

  private void narrow(BinaryOp op, BigInteger limit) {
    if (op != BinaryOp.LT && op != BinaryOp.LE) {
      BigInteger least = op == BinaryOp.GT ? limit.add(BigInteger.ONE) : limit;
      low = low == null ? least : low.max(least);
    }
    if (op != BinaryOp.GT && op != BinaryOp.GE) {
      BigInteger beyond = op == BinaryOp.LT ? limit : limit.add(BigInteger.ONE);
      high = high == null ? beyond : high.min(beyond);
    }
  }
}
