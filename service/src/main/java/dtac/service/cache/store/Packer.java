package dtac.service.cache.store;

import dtac.front.typed.Id;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes values for an {@link Unpacker} to read in the same order. A repeated text is written once.
 */
public final class Packer {
  private final Map<String, Integer> texts = new HashMap<>();
  private ByteBuffer out = ByteBuffer.allocate(1 << 12);

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
    }
    return out;
  }

  public Packer number(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public Packer flag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  public Packer text(String value) {
    Integer known = texts.putIfAbsent(value, texts.size());
    if (known != null) {
      return number(known);
    }
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    if (new String(bytes, StandardCharsets.UTF_8).equals(value)) {
      return number(Unpacker.NEW_TEXT).block(bytes);
    }
    number(Unpacker.NEW_CHARACTERS).number(value.length());
    value.chars().forEach(each -> room(Character.BYTES).putChar((char) each));
    return this;
  }

  public Packer id(Id id) {
    return text(id.module()).text(id.owner()).text(id.name());
  }

  public Packer block(byte[] bytes) {
    number(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  public Packer longs(long[] values) {
    number(values.length).room(Long.BYTES * values.length).asLongBuffer().put(values);
    out.position(out.position() + Long.BYTES * values.length);
    return this;
  }

  public <T> Packer list(Collection<T> values, Consumer<T> each) {
    number(values.size());
    values.forEach(each);
    return this;
  }

  public <T> Packer optional(@Nullable T value, Consumer<T> present) {
    flag(value != null);
    if (value != null) {
      present.accept(value);
    }
    return this;
  }

  public byte[] bytes() {
    return Arrays.copyOf(out.array(), out.position());
  }
}
