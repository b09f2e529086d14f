package dtac.cli.lsp.wire;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a stream into messages, by their headers. */
final class Framing {
  private static final int LONGEST_HEADER = 1024;
  private static final Pattern LENGTH = Pattern.compile("(?i)content-length: *(\\d{1,18})\\s*$");

  private final InputStream in;

  Framing(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  /** Reads on to the next message that has a length, and gives that. */
  long nextLength() throws IOException {
    long length = -1;
    for (String line = line(); length < 0 || !line.isBlank(); line = line()) {
      // After a message without a length, the next header follows its text on the same line.
      Matcher header = LENGTH.matcher(line);
      length = header.find() ? Long.parseLong(header.group(1)) : length;
    }
    return length;
  }

  String read(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  void skip(long length) throws IOException {
    // A pipe cannot seek, so it is read.
    for (long left = length; left > 0; left -= LONGEST_HEADER) {
      read((int) Math.min(left, LONGEST_HEADER));
    }
  }

  /** Of a long one, only its end. */
  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      if (line.append((char) next).length() > 2 * LONGEST_HEADER) {
        line.delete(0, LONGEST_HEADER);
      }
    }
    return line.toString();
  }
}
