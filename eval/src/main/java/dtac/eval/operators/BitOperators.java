package dtac.eval.operators;

import dtac.eval.value.IntValue;
import dtac.front.typed.BinaryOp;
import java.math.BigInteger;

/** The operators on bit-vectors of one width. */
public final class BitOperators {
  private final int width;
  private final BigInteger mask;

  public BitOperators(int width) {
    this.width = width;
    this.mask = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  public IntValue wrap(BigInteger number) {
    return IntValue.of(number.and(mask));
  }

  public IntValue apply(BinaryOp op, IntValue left, IntValue right) {
    BigInteger a = left.exact();
    BigInteger b = right.exact();
    return wrap(
        switch (op) {
          case ADD -> a.add(b);
          case SUB -> a.subtract(b);
          case MUL -> a.multiply(b);
          case DIV -> a.divide(b);
          case MOD -> a.mod(b);
          case BIT_AND -> a.and(b);
          case BIT_OR -> a.or(b);
          case BIT_XOR -> a.xor(b);
          case SHIFT_LEFT -> a.shiftLeft(b.intValueExact());
          case SHIFT_RIGHT -> a.shiftRight(b.intValueExact());
          default -> throw new IllegalArgumentException(op + " gives no bit-vector");
        });
  }

  public IntValue rotate(IntValue bits, int amount, boolean leftward) {
    int left = leftward ? amount : width - amount;
    return wrap(bits.exact().shiftLeft(left).or(bits.exact().shiftRight(width - left)));
  }
}
