package dtac.front.syntax;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A 128-bit hash of what a node says. Positions, comments, layout and optional semicolons do not
 * count; parentheses do. It is the same in every process.
 */
public record Fingerprint(long high, long low) {
  public static Fingerprint of(Node node) {
    return ofParts(node);
  }

  /** The fingerprint of a sequence of values such as {@link Node#parts} gives. */
  public static Fingerprint ofParts(@Nullable Object... parts) {
    Hasher hasher = new Hasher();
    hasher.part(Arrays.asList(parts));
    return new Fingerprint(hasher.high, hasher.low);
  }

  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
  }

  /** Hashes a prefix-free encoding; a message digest would cost a provider look-up at start-up. */
  private static final class Hasher {
    private static final long NULL = -1;
    private static final long NODE = -2;
    private static final long LIST = -3;
    private static final long VALUE = -4;

    private long high = 0x243F6A8885A308D3L;
    private long low = 0x13198A2E03707344L;

    void part(@Nullable Object part) {
      if (part == null) {
        word(NULL);
      } else if (part instanceof Node node) {
        word(NODE);
        text(node.getClass().getName());
        part(node.parts());
      } else if (part instanceof List<?> list) {
        word(LIST);
        word(list.size());
        for (Object element : list) {
          part(element);
        }
      } else {
        word(VALUE);
        text(part.toString());
      }
    }

    private void text(String text) {
      word(text.length());
      long packed = 0;
      for (int i = 0; i < text.length(); i++) {
        packed = packed << 16 | text.charAt(i);
        if (i % 4 == 3 || i == text.length() - 1) {
          word(packed);
        }
      }
    }

    private void word(long word) {
      long mixed = scramble(low ^ word);
      low = scramble(high + mixed + 0x9E3779B97F4A7C15L);
      high = mixed ^ Long.rotateLeft(low, 29) ^ word;
    }

    private static long scramble(long value) {
      long x = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
      x = (x ^ x >>> 27) * 0x94D049BB133111EBL;
      return x ^ x >>> 31;
    }
  }
}
