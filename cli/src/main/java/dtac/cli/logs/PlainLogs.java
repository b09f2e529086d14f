package dtac.cli.logs;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;

/** The logs in text, CSV and JSON. Each scope is one batch. */
final class PlainLogs {
  private PlainLogs() {}

  static String text(List<LogEntry> scopes) {
    StringBuilder log = new StringBuilder();
    for (LogEntry scope : scopes) {
      log.append(
          """

          Results for %1$s
            Overall outcome: %2$s
            Overall time: %4$s
            Overall resource count: %5$s
            Maximum assertion batch time: %4$s
            Maximum assertion batch resource count: %5$s

            Assertion batch 1:
              Outcome: %3$s
              Duration: %4$s
              Resource count: %5$s

              Assertions:
          """
              .formatted(
                  scope.name(),
                  scope.outcome().ofScope,
                  scope.outcome().ofBatch,
                  scope.duration(),
                  scope.resources()));
      for (LogEntry.Check check : scope.checks()) {
        log.append(
            "      %s(%s,%s): %s\n"
                .formatted(check.file(), check.line(), check.column(), check.description()));
      }
    }
    return log.toString();
  }

  /** The slowest first. A name has no comma or quotation mark, so nothing is quoted. */
  static String csv(List<LogEntry> scopes) {
    StringBuilder log =
        new StringBuilder(
            "TestResult.DisplayName,TestResult.Outcome,TestResult.Duration,TestResult.ResourceCount,RandomSeed\n");
    for (LogEntry scope :
        scopes.stream().sorted(Comparator.comparingLong(LogEntry::nanos).reversed()).toList()) {
      log.append(
          "%s,%s,%s,%s,0\n"
              .formatted(scope.name(), scope.testOutcome(), scope.duration(), scope.resources()));
    }
    return log.toString();
  }

  static String json(List<LogEntry> scopes) {
    JsonArray results = new JsonArray();
    for (LogEntry scope : scopes) {
      JsonObject batch = new JsonObject();
      batch.addProperty("vcNum", 1);
      addFigures(batch, scope.outcome().ofBatch, scope);
      batch.add("assertions", checks(scope));
      JsonArray batches = new JsonArray();
      batches.add(batch);
      JsonObject result = new JsonObject();
      result.addProperty("name", scope.name());
      addFigures(result, scope.outcome().ofScope, scope);
      result.add("vcResults", batches);
      results.add(result);
    }
    JsonObject log = new JsonObject();
    log.add("verificationResults", results);
    return log + "\n";
  }

  private static void addFigures(JsonObject to, String outcome, LogEntry scope) {
    to.addProperty("outcome", outcome);
    to.addProperty("runTime", scope.duration());
    to.addProperty("resourceCount", scope.resources());
  }

  private static JsonArray checks(LogEntry scope) {
    JsonArray checks = new JsonArray();
    for (LogEntry.Check check : scope.checks()) {
      JsonObject json = new JsonObject();
      json.addProperty("filename", check.file());
      json.addProperty("line", check.line());
      json.addProperty("col", check.column());
      json.addProperty("description", check.description());
      checks.add(json);
    }
    return checks;
  }
}
