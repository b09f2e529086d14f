package dtac.vcgen.interval;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The values from low to high inclusive; null is unbounded. False counts as 0 and true as 1. */
record Interval(@Nullable BigInteger low, @Nullable BigInteger high) {
  static final Interval ANY = new Interval(null, null);
  static final Interval FALSE = exactly(BigInteger.ZERO);
  static final Interval TRUE = exactly(BigInteger.ONE);

  static Interval exactly(BigInteger value) {
    return new Interval(value, value);
  }

  boolean isAny() {
    return low == null && high == null;
  }

  boolean isEmpty() {
    return low != null && high != null && low.compareTo(high) > 0;
  }

  /** The only value, if there is just one. */
  @Nullable BigInteger single() {
    return low != null && low.equals(high) ? low : null;
  }

  boolean isTrue() {
    return BigInteger.ONE.equals(single());
  }

  boolean isFalse() {
    return BigInteger.ZERO.equals(single());
  }

  boolean isAtLeast(int bound) {
    return low != null && low.compareTo(BigInteger.valueOf(bound)) >= 0;
  }

  /** Whether every value is less than every value of the other. */
  boolean isBelow(Interval other) {
    return high != null && other.low != null && high.compareTo(other.low) < 0;
  }

  boolean isAtMost(Interval other) {
    return high != null && other.low != null && high.compareTo(other.low) <= 0;
  }

  boolean coversLowOf(Interval other) {
    return low == null || (other.low != null && low.compareTo(other.low) <= 0);
  }

  boolean coversHighOf(Interval other) {
    return high == null || (other.high != null && high.compareTo(other.high) >= 0);
  }

  Interval join(Interval other) {
    return new Interval(
        coversLowOf(other) ? low : other.low, coversHighOf(other) ? high : other.high);
  }

  Interval meet(Interval other) {
    return new Interval(
        coversLowOf(other) ? other.low : low, coversHighOf(other) ? other.high : high);
  }

  Interval negate() {
    return new Interval(high == null ? null : high.negate(), low == null ? null : low.negate());
  }

  Interval plus(Interval other) {
    return new Interval(
        low == null || other.low == null ? null : low.add(other.low),
        high == null || other.high == null ? null : high.add(other.high));
  }

  /** Only products of values that are not negative are bounded. */
  Interval times(Interval other) {
    if (low == null || other.low == null || !isAtLeast(0) || !other.isAtLeast(0)) {
      return ANY;
    }
    return new Interval(
        low.multiply(other.low),
        high == null || other.high == null ? null : high.multiply(other.high));
  }
}
