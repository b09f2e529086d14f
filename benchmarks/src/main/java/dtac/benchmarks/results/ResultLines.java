package dtac.benchmarks.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one results file holds.
 *
 * @param headers several, if files were joined
 * @param damaged the numbers of the lines that are neither a header nor a result, from 1
 */
public record ResultLines(List<Header> headers, List<Result> results, List<Integer> damaged) {
  /** Room for the diff of the largest program, with its escapes. */
  private static final int LONGEST_LINE = 64 << 20;

  /** Reads a file, which another process may still be writing. */
  public static ResultLines of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    }
  }

  /** The name is for messages. A line counts once its end is written. */
  private static ResultLines read(String name, InputStream in) throws IOException {
    ResultLines lines = new ResultLines(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 16];
    int number = 1;
    for (int length = in.read(block); length >= 0; length = in.read(block)) {
      int start = 0;
      for (int end = 0; end < length; end++) {
        if (block[end] == '\n') {
          line.write(block, start, end - start);
          lines.add(name, number++, line.toByteArray());
          line.reset();
          start = end + 1;
        }
      }
      line.write(block, start, length - start);
      if (line.size() > LONGEST_LINE) {
        throw new BenchException(
            name + "(" + number + ",0): the line is longer than " + (LONGEST_LINE >> 20) + " MiB");
      }
    }
    if (!line.toString(UTF_8).isBlank()) {
      lines.damaged.add(number);
    }
    return lines;
  }

  private void add(String name, int number, byte[] bytes) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = "?";
    }
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (text.isBlank()) {
      return;
    }
    Result result = headers.isEmpty() ? null : Result.parse(text);
    String place = name + "(" + number + ",0): ";
    Header header = result == null ? header(place, text) : null;
    if (result != null) {
      results.add(result);
    } else if (header != null) {
      headers.add(header);
    } else if (headers.isEmpty()) {
      throw new BenchException(place + "this is not the first line of a results file");
    } else {
      damaged.add(number);
    }
  }

  private static @Nullable Header header(String place, String line) {
    int format;
    try {
      format = JsonParser.parseString(line).getAsJsonObject().get("format").getAsInt();
      if (format == Header.FORMAT) {
        return new Gson().fromJson(line, Header.class);
      }
    } catch (RuntimeException noHeader) {
      return null;
    }
    throw new BenchException(
        place + "the file has format " + format + ", and this dtac reads format " + Header.FORMAT);
  }
}
