package dtac.front.load;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/** How a file's text is stored, so that edited text can be written back the same way. */
public enum Encoding {
  UTF_8("UTF-8", ""),
  UTF_8_BOM("UTF-8", "\uFEFF"),
  UTF_16_LE("UTF-16LE", "\uFEFF"),
  UTF_16_BE("UTF-16BE", "\uFEFF"),
  WINDOWS_1252("windows-1252", ""),
  /** For files with one of the five bytes that Windows-1252 leaves undefined. */
  LATIN_1("ISO-8859-1", "");

  private final String charset;
  private final String mark;

  Encoding(String charset, String mark) {
    this.charset = charset;
    this.mark = mark;
  }

  /** The first encoding, those with a byte order mark foremost, that loses none of these bytes. */
  public static Encoding of(byte[] bytes) {
    for (Encoding encoding : List.of(UTF_8_BOM, UTF_16_LE, UTF_16_BE, UTF_8, WINDOWS_1252)) {
      if (encoding.hasMark(bytes) && Arrays.equals(bytes, encoding.write(encoding.decode(bytes)))) {
        return encoding;
      }
    }
    return LATIN_1;
  }

  /** The text, without a byte order mark. */
  public String decode(byte[] bytes) {
    return new String(bytes, Charset.forName(charset)).substring(mark.length());
  }

  /** The bytes of a text; in UTF-8 if it has a character that this encoding lacks. */
  public byte[] encode(String text) {
    byte[] bytes = write(text);
    return decode(bytes).equals(text) ? bytes : UTF_8.write(text);
  }

  private boolean hasMark(byte[] bytes) {
    byte[] expected = write("");
    return Arrays.equals(expected, Arrays.copyOf(bytes, expected.length));
  }

  private byte[] write(String text) {
    return (mark + text).getBytes(Charset.forName(charset));
  }
}
