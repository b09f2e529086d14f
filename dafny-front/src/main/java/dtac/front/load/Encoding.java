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

  /** The first encoding, those with a byte order mark foremost, that loses none of these bytes. */
  public static Encoding of(byte[] bytes) {
    for (Encoding encoding : List.of(UTF_8_BOM, UTF_16_LE, UTF_16_BE, UTF_8)) {
      if (encoding.fits(bytes)) {
        return encoding;
      }
    }
    return WINDOWS_1252_BOM.fits(bytes)
        ? WINDOWS_1252_BOM
        : WINDOWS_1252.fits(bytes) ? WINDOWS_1252 : LATIN_1;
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

  private boolean fits(byte[] bytes) {
    byte[] expected = write("");
    return Arrays.equals(expected, Arrays.copyOf(bytes, expected.length))
        && Arrays.equals(bytes, write(decode(bytes)));
  }

  private byte[] write(String text) {
    return (mark + text).getBytes(Charset.forName(charset));
  }
}
