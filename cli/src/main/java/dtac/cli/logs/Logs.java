package dtac.cli.logs;

import com.google.gson.Gson;
import dtac.mapping.Verification;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is to be logged, by the value of {@code --log-format} that asks for it. */
public record Logs(Map<String, List<LogEntry>> byFormat) {
  public static final Logs NONE = new Logs(Map.of());

  public static Logs of(List<String> formats, Verification verification) {
    if (formats.isEmpty()) {
      return NONE;
    }
    List<LogEntry> scopes =
        verification.members().stream().flatMap(member -> LogEntry.of(member).stream()).toList();
    Map<String, List<LogEntry>> logs = new LinkedHashMap<>();
    formats.forEach(format -> logs.put(format, scopes));
    return new Logs(logs);
  }

  /** Those of several programs, with one log for each format. */
  public static Logs merge(List<Logs> parts) {
    Map<String, List<LogEntry>> all = new LinkedHashMap<>();
    for (Logs part : parts) {
      part.byFormat.forEach(
          (format, scopes) -> all.computeIfAbsent(format, key -> new ArrayList<>()).addAll(scopes));
    }
    return new Logs(all);
  }

  /** The form in which a worker sends them. */
  public String encoded() {
    return byFormat.isEmpty() ? "" : new Gson().toJson(this);
  }

  public static Logs decode(String text) {
    return text.isEmpty() ? NONE : new Gson().fromJson(text, Logs.class);
  }
}
