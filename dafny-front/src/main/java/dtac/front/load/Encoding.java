package dtac.front.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a file's text is stored, so that edited text can be written back the same way. */
public enum Encoding {
  UTF_8("UTF-8", ""),
  UTF_8_BOM("UTF-8", "\uFEFF"),
  UTF_16_LE("UTF-16LE", "\uFEFF"),
  UTF_16_BE("UTF-16BE", "\uFEFF"),
  UTF_16_LE_UNMARKED("UTF-16LE", ""),
  UTF_16_BE_UNMARKED("UTF-16BE", ""),
  /** UTF-8 with bytes of another encoding among it; see {@link StrayBytes}. */
  UTF_8_MIXED("UTF-8", ""),
  UTF_8_BOM_MIXED("UTF-8", "\uFEFF"),
  WINDOWS_1252("windows-1252", ""),
  /** A file that claims to be UTF-8 by its mark, but is not. */
  WINDOWS_1252_BOM("windows-1252", "\u00EF\u00BB\u00BF"),
  /** For files with one of the five bytes that Windows-1252 leaves undefined. */
  LATIN_1("ISO-8859-1", "");

  private final String charset;
  private final String mark;

  Encoding(String charset, String mark) {
    this.charset = charset;
    this.mark = mark;
  }

  /** The likeliest encoding that loses none of these bytes. */
  public static Encoding of(byte[] bytes) {
    for (Encoding encoding :
        List.of(UTF_8_BOM, UTF_16_LE, UTF_16_BE, UTF_16_LE_UNMARKED, UTF_16_BE_UNMARKED, UTF_8)) {
      if (encoding.fits(bytes)) {
        return encoding;
      }
    }
    // One pasted comment must not change what the strings of a UTF-8 file mean.
    List<Encoding> candidates =
        StrayBytes.areAmongUtf8(bytes)
            ? List.of(UTF_8_BOM_MIXED, UTF_8_MIXED)
            : List.of(WINDOWS_1252_BOM, UTF_8_BOM_MIXED, WINDOWS_1252);
    return candidates.stream().filter(encoding -> encoding.fits(bytes)).findFirst().orElse(LATIN_1);
  }

  /** The name that editors know it by. */
  public String charset() {
    return charset;
  }

  /** The text, without a byte order mark. */
  public String decode(byte[] bytes) {
    String text =
        isMixed() ? StrayBytes.decode(bytes) : new String(bytes, Charset.forName(charset));
    return text.substring(mark.length());
  }

  /** The text, if this is the encoding that {@link #of} finds for the bytes. */
  @Nullable String decodeIfLikeliest(byte[] bytes) {
    String text =
        this == UTF_8 && bytes.length > 1 && bytes[0] > 0 && bytes[1] > 0 ? decode(bytes) : null;
    // Without a mark, and with no malformed byte replaced, nothing comes before plain UTF-8.
    return text != null && text.indexOf('\uFFFD') < 0
        ? text
        : of(bytes) == this ? decode(bytes) : null;
  }

  /** The offset of the first character that this encoding lacks, or -1. */
  public int firstLacking(String text) {
    return Arrays.mismatch(text.toCharArray(), decode(write(text)).toCharArray());
  }

  /**
   * The bytes of a text.
   *
   * @throws IllegalArgumentException if it has a character that this encoding lacks
   */
  public byte[] encode(String text) {
    int lacking = firstLacking(text);
    if (lacking >= 0) {
      throw new IllegalArgumentException(charset + " lacks the character at offset " + lacking);
    }
    return write(text);
  }

  private boolean fits(byte[] bytes) {
    return beginsLike(bytes) && Arrays.equals(bytes, write(decode(bytes)));
  }

  /** Each kind of file that dtac reads begins with ASCII, which in UTF-16 has one zero byte. */
  private boolean beginsLike(byte[] bytes) {
    byte[] expected = write("");
    return switch (this) {
      case UTF_16_LE_UNMARKED -> bytes.length > 1 && bytes[0] > 0 && bytes[1] == 0;
      case UTF_16_BE_UNMARKED -> bytes.length > 1 && bytes[0] == 0 && bytes[1] > 0;
      default -> Arrays.equals(expected, Arrays.copyOf(bytes, expected.length));
    };
  }

  private boolean isMixed() {
    return this == UTF_8_MIXED || this == UTF_8_BOM_MIXED;
  }

  private byte[] write(String text) {
    return isMixed()
        ? StrayBytes.encode(mark + text)
        : (mark + text).getBytes(Charset.forName(charset));
  }
}
