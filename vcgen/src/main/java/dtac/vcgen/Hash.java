package dtac.vcgen;

import java.util.HexFormat;

/** A 128-bit hash of a sequence of values. It guards against accidents, not against forgery. */
record Hash(long high, long low) {
  static final Hash EMPTY = new Hash(0x243F6A8885A308D3L, 0x13198A2E03707344L);

  Hash then(long value) {
    long first = scramble(high + value);
    long second = scramble(low ^ first);
    return new Hash(scramble(first + second + 0x9E3779B97F4A7C15L), second + high);
  }

  Hash then(Hash value) {
    return then(value.high).then(value.low);
  }

  Hash then(String text) {
    Hash result = then(text.length());
    long chunk = 0;
    for (int i = 0; i < text.length(); i++) {
      chunk = chunk << Character.SIZE | text.charAt(i);
      if (i % 4 == 3 || i == text.length() - 1) {
        result = result.then(chunk);
      }
    }
    return result;
  }

  /** Combines hashes whose order does not matter. */
  Hash plus(Hash other) {
    return new Hash(high + other.high, low + other.low);
  }

  boolean is(Hash other) {
    return high == other.high && low == other.low;
  }

  String hex() {
    return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
  }

  private static long scramble(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
