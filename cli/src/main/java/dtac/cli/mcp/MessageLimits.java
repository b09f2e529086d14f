package dtac.cli.mcp;

import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dtac.front.load.Loader;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * The client's lines, with a stand-in for each that is past a limit. The SDK would drop such a
 * request or answer without its id, and the client would wait for ever.
 */
final class MessageLimits extends InputStream {
  /** The method of a stand-in, whose parameter {@code problem} says what was wrong. */
  static final String REFUSED = "dtac/refused";

  /** A whole program fits, even with every character escaped by a backslash. */
  static final int MOST_BYTES = 2 * Loader.MAX_BYTES;

  private static final int MOST_LEVELS = StreamReadConstraints.DEFAULT_MAX_DEPTH;
  private static final int LONGEST_OUTLINE = 1 << 16;

  private final InputStream in;
  private InputStream line = InputStream.nullInputStream();

  MessageLimits(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  @Override
  public int read() throws IOException {
    return ready().read();
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    return length == 0 ? 0 : ready().read(into, from, length);
  }

  private InputStream ready() throws IOException {
    if (line.available() == 0) {
      line = new ByteArrayInputStream(nextLine());
    }
    return line;
  }

  private byte[] nextLine() throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    Outline outline = new Outline();
    long length = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (++length <= MOST_BYTES) {
        whole.write(next);
      }
      if (next == '\n') {
        break;
      }
      outline.add(next);
    }
    if (length > MOST_BYTES) {
      return outline.standIn(
          "a message of " + length + " bytes is past the limit of " + (MOST_BYTES >> 20) + " MiB");
    }
    return outline.deepest > MOST_LEVELS
        ? outline.standIn("the message is nested deeper than " + MOST_LEVELS + " levels")
        : whole.toByteArray();
  }

  /** A message with its inner objects and lists emptied. Its id may come before or after those. */
  private static final class Outline {
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private long level;
    private long deepest;
    private boolean quoted;
    private boolean escaped;

    void add(int c) {
      level -= !quoted && (c == '}' || c == ']') ? 1 : 0;
      if (level <= 1 && text.size() < LONGEST_OUTLINE) {
        text.write(c);
      }
      level += !quoted && (c == '{' || c == '[') ? 1 : 0;
      deepest = Math.max(deepest, level);
      quoted ^= c == '"' && !escaped;
      escaped = quoted && c == '\\' && !escaped;
    }

    /** Without an id to answer, it is a line that the SDK calls a parse error. */
    byte[] standIn(String problem) {
      ObjectMapper json = new ObjectMapper();
      String request = "?";
      try {
        JsonNode id = json.readTree(text.toByteArray()).path("id");
        if (id.isTextual() || id.isNumber()) {
          request =
              json.writeValueAsString(
                  Map.of(
                      "jsonrpc",
                      "2.0",
                      "id",
                      id,
                      "method",
                      REFUSED,
                      "params",
                      Map.of("problem", problem)));
        }
      } catch (IOException ignored) {
        // It has no id that can be read.
      }
      return (request + "\n").getBytes(StandardCharsets.UTF_8);
    }
  }
}
