package dtac.service.cache.store;

import dtac.front.typed.Id;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} has written. */
public final class Unpacker {
  static final int NEW_TEXT = -1;
  static final int NEW_CHARACTERS = -2;

  private final List<String> texts = new ArrayList<>();
  private final ByteBuffer in;

  public Unpacker(byte[] bytes) {
    this.in = ByteBuffer.wrap(bytes);
  }

  public int number() {
    return in.getInt();
  }

  public boolean flag() {
    return in.get() != 0;
  }

  public String text() {
    int known = number();
    if (known >= 0) {
      return texts.get(known);
    }
    String text;
    if (known == NEW_TEXT) {
      text = new String(block(), StandardCharsets.UTF_8);
    } else {
      char[] characters = new char[number()];
      in.asCharBuffer().get(characters);
      in.position(in.position() + Character.BYTES * characters.length);
      text = new String(characters);
    }
    texts.add(text);
    return text;
  }

  public Id id() {
    return new Id(text(), text(), text());
  }

  public byte[] block() {
    byte[] bytes = new byte[number()];
    in.get(bytes);
    return bytes;
  }

  public long[] longs() {
    long[] values = new long[number()];
    in.asLongBuffer().get(values);
    in.position(in.position() + Long.BYTES * values.length);
    return values;
  }

  public <T> List<T> list(Supplier<T> each) {
    List<T> values = new ArrayList<>();
    for (int left = number(); left > 0; left--) {
      values.add(each.get());
    }
    return values;
  }

  public <T> @Nullable T optional(Supplier<T> present) {
    return flag() ? present.get() : null;
  }
}
