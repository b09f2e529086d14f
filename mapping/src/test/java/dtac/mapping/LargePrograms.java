package dtac.mapping;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes programs with long rows of like parts. */
public final class LargePrograms {
  private LargePrograms() {}

  /**
   * In the text, {@code «form¦separator»} stands for the form at each {@code @} below the size;
   * {@code @+} is the next.
   */
  public static String expanded(int size, String text) {
    return Pattern.compile("«(.*?)¦(.*?)»")
        .matcher(text)
        .replaceAll(
            part ->
                IntStream.range(0, size)
                    .mapToObj(i -> part.group(1).replace("@+", "" + (i + 1)).replace("@", "" + i))
                    .collect(Collectors.joining(part.group(2))));
  }
}
