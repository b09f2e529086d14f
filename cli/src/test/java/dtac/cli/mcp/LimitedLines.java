package dtac.cli.mcp;

import java.io.IOException;
import java.io.InputStream;

/** Opens {@link MessageLimits} to the fuzzer. */
public final class LimitedLines {
  private LimitedLines() {}

  public static byte[] of(InputStream lines) throws IOException {
    return new MessageLimits(lines).readAllBytes();
  }
}
