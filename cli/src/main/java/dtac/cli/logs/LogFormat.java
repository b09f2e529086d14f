package dtac.cli.logs;

import dtac.service.options.InputException;
import dtac.service.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value of {@code --log-format}, such as {@code csv;LogFileName=a.csv}. */
public record LogFormat(Form form, Map<String, String> parameters) {
  private static final String RESULTS = "TestResults";

  /** What the log is written in. */
  public enum Form {
    TEXT,
    CSV,
    TRX,
    JSON;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Reads a value.
   *
   * @throws InputException if it is none
   */
  public static LogFormat parse(String value) {
    String[] parts = value.split(";", 2);
    Map<String, String> parameters = new HashMap<>();
    for (String parameter : parts.length == 1 ? new String[0] : parts[1].split(",", -1)) {
      String[] sides = parameter.split("=", 2);
      if (sides.length == 1 || sides[1].isEmpty()) {
        throw new InputException(
            "--log-format takes parameters such as LogFileName=FILE, not '" + parameter + "'");
      }
      parameters.put(sides[0], sides[1]);
    }
    for (Form form : Form.values()) {
      if (form.word().equals(parts[0])) {
        return new LogFormat(form, parameters);
      }
    }
    throw new InputException("--log-format takes text, csv, trx or json, not '" + parts[0] + "'");
  }

  /** Where the log goes; null for the console. The folders are those that Dafny chooses. */
  public @Nullable Path target(OffsetDateTime now) {
    String name = parameters.get("LogFileName");
    Path folder =
        ProjectFile.path(
            form == Form.TRX ? parameters.getOrDefault("TestRunDirectory", RESULTS) : RESULTS);
    if (name != null) {
      return form == Form.TRX ? folder.resolve(ProjectFile.path(name)) : ProjectFile.path(name);
    }
    if (!isAnnounced()) {
      return null;
    }
    String stamp = now.format(DateTimeFormatter.ofPattern("yyyy-MM-dd_HH_mm_ss", Locale.ROOT));
    for (int number = 0; ; number++) {
      Path file = folder.resolve(stamp + "-" + number + "." + form.word());
      if (!Files.exists(file)) {
        return file;
      }
    }
  }

  /** Whether the console is told which file has the log. */
  public boolean isAnnounced() {
    return form == Form.CSV || form == Form.TRX;
  }

  /** The log of a run between two times. */
  public String render(List<LogEntry> scopes, OffsetDateTime start, OffsetDateTime finish) {
    return switch (form) {
      case TEXT -> PlainLogs.text(scopes);
      case CSV -> PlainLogs.csv(scopes);
      case JSON -> PlainLogs.json(scopes);
      case TRX -> TrxLog.of(scopes, start, finish);
    };
  }
}
