package dtac.eval.value;

import dtac.eval.stop.Undecided;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A fraction in lowest terms, with a positive denominator. */
public record RealValue(BigInteger numerator, BigInteger denominator)
    implements Value, Comparable<RealValue> {
  private static final int MOST_BITS = 1 << 11;
  public static final RealValue ZERO = of(IntValue.ZERO);
  public static final RealValue ONE = of(IntValue.ONE);

  public RealValue {
    if (numerator.bitLength() + denominator.bitLength() > MOST_BITS) {
      throw new Undecided("a fraction of over " + MOST_BITS + " bits");
    }
    BigInteger common =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    numerator = numerator.divide(common);
    denominator = denominator.divide(common);
  }

  public static RealValue of(IntValue whole) {
    return new RealValue(whole.exact(), BigInteger.ONE);
  }

  public static RealValue of(BigDecimal decimal) {
    BigDecimal scaled = decimal.setScale(Math.max(0, decimal.scale()));
    return new RealValue(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }

  public RealValue plus(RealValue other) {
    return new RealValue(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public RealValue minus(RealValue other) {
    return plus(new RealValue(other.numerator.negate(), other.denominator));
  }

  public RealValue times(RealValue other) {
    return new RealValue(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public RealValue over(RealValue divisor) {
    return new RealValue(
        numerator.multiply(divisor.denominator), denominator.multiply(divisor.numerator));
  }

  public IntValue floor() {
    return IntValue.of(numerator).over(IntValue.of(denominator));
  }

  public boolean isWhole() {
    return denominator.equals(BigInteger.ONE);
  }

  @Override
  public int parts() {
    return 4 + (numerator.bitLength() + denominator.bitLength()) / Byte.SIZE;
  }

  @Override
  public int compareTo(RealValue other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }
}
