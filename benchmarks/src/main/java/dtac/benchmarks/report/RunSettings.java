package dtac.benchmarks.report;

import dtac.benchmarks.results.Header;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** How a run was made. Where its files disagree, a value names all that they say. */
public record RunSettings(
    Map<String, String> versions, Map<String, String> options, Map<String, String> machine) {
  private static final String UNSET = "not set";

  static RunSettings of(List<Header> headers) {
    return new RunSettings(
        merged(headers, Header::versions),
        merged(headers, Header::options),
        merged(headers, Header::machine));
  }

  /** Each name of one part of the headers that has several values, with those. */
  static List<String> disagreements(
      List<Header> headers, Function<Header, Map<String, String>> part) {
    return values(headers.stream().map(part).toList()).entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1)
        .map(entry -> entry.getKey() + ": " + String.join(" and ", entry.getValue()))
        .toList();
  }

  /** As in {@code incremental: true -> false}. */
  List<String> changesFrom(RunSettings base) {
    return Stream.of(
            List.of(base.options, options),
            List.of(base.versions, versions),
            List.of(base.machine, machine))
        .flatMap(pair -> values(pair).entrySet().stream())
        .filter(entry -> entry.getValue().size() > 1)
        .map(entry -> entry.getKey() + ": " + String.join(" -> ", entry.getValue()))
        .toList();
  }

  private static Map<String, String> merged(
      List<Header> headers, Function<Header, Map<String, String>> part) {
    Map<String, String> merged = new TreeMap<>();
    values(headers.stream().map(part).toList())
        .forEach((name, values) -> merged.put(name, String.join(" and ", values)));
    return merged;
  }

  private static Map<String, List<String>> values(List<Map<String, String>> maps) {
    Map<String, List<String>> values = new TreeMap<>();
    for (String name : maps.stream().flatMap(map -> map.keySet().stream()).distinct().toList()) {
      values.put(
          name,
          maps.stream()
              .map(map -> Objects.requireNonNullElse(map.get(name), UNSET))
              .distinct()
              .toList());
    }
    return values;
  }
}
