package dtac.eval.value;

import dtac.eval.stop.Undecided;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A whole number, kept in a {@code long} if it fits. */
public final class IntValue implements Value, Comparable<IntValue> {
  private static final int MOST_BITS = 1 << 14;
  private static final int LEAST_SHARED = -128;
  private static final IntValue[] SHARED = new IntValue[1280];

  static {
    Arrays.setAll(SHARED, i -> new IntValue(i + (long) LEAST_SHARED, null));
  }

  public static final IntValue ZERO = of(0);
  public static final IntValue ONE = of(1);
  private final long small;
  private final @Nullable BigInteger large;

  private IntValue(long small, @Nullable BigInteger large) {
    this.small = small;
    this.large = large;
  }

  public static IntValue of(long number) {
    return number >= LEAST_SHARED && number < LEAST_SHARED + SHARED.length
        ? SHARED[(int) number - LEAST_SHARED]
        : new IntValue(number, null);
  }

  public static IntValue of(BigInteger number) {
    if (number.bitLength() > MOST_BITS) {
      throw new Undecided("a number of over " + MOST_BITS + " bits");
    }
    return number.bitLength() < Long.SIZE
        ? of(number.longValue())
        : new IntValue(number.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE, number);
  }

  public BigInteger exact() {
    return large == null ? BigInteger.valueOf(small) : large;
  }

  /** The nearest {@code long}. */
  public long clamped() {
    return small;
  }

  public int signum() {
    return Long.signum(small);
  }

  @Override
  public int parts() {
    return large == null ? 1 : large.bitLength() / Long.SIZE + 1;
  }

  public IntValue plus(IntValue other) {
    long sum = small + other.small;
    return large == null && other.large == null && ((small ^ sum) & (other.small ^ sum)) >= 0
        ? of(sum)
        : of(exact().add(other.exact()));
  }

  public IntValue minus(IntValue other) {
    long difference = small - other.small;
    return large == null
            && other.large == null
            && ((small ^ other.small) & (small ^ difference)) >= 0
        ? of(difference)
        : of(exact().subtract(other.exact()));
  }

  public IntValue times(IntValue other) {
    return fitsInt() && other.fitsInt()
        ? of(small * other.small)
        : of(exact().multiply(other.exact()));
  }

  /** Euclidean, so that the remainder is never negative. The divisor is not 0. */
  public IntValue over(IntValue divisor) {
    return fitsInt() && divisor.fitsInt()
        ? of((small - Math.floorMod(small, Math.abs(divisor.small))) / divisor.small)
        : of(minus(modulo(divisor)).exact().divide(divisor.exact()));
  }

  public IntValue modulo(IntValue divisor) {
    return fitsInt() && divisor.fitsInt()
        ? of(Math.floorMod(small, Math.abs(divisor.small)))
        : of(exact().mod(divisor.exact().abs()));
  }

  public IntValue abs() {
    return small < 0 ? ZERO.minus(this) : this;
  }

  private boolean fitsInt() {
    return small == (int) small;
  }

  @Override
  public int compareTo(IntValue other) {
    return large == null && other.large == null
        ? Long.compare(small, other.small)
        : exact().compareTo(other.exact());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntValue number && compareTo(number) == 0;
  }

  @Override
  public int hashCode() {
    return large == null ? Long.hashCode(small) : large.hashCode();
  }

  @Override
  public String toString() {
    return exact().toString();
  }
}
