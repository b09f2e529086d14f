package dtac.benchmarks.results;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The first line of a results file.
 *
 * @param versions of dtac, Z3 and Java
 * @param options those that can change a result
 */
public record Header(
    int format,
    Map<String, String> versions,
    Map<String, String> options,
    Map<String, String> machine) {
  public static final int FORMAT = 1;

  public Header {
    Stream.of(versions, options, machine)
        .forEach(facts -> facts.values().forEach(Objects::requireNonNull));
  }
}
