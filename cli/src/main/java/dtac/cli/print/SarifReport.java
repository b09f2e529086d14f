package dtac.cli.print;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SARIF 2.1.0 form of reports. Each program gives a part, and the parts make one log. */
public final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** The name of the working directory, which relative URIs start from. */
  private static final String ROOT = "%SRCROOT%";

  /** The kinds of message that say nothing about the program, but that it was not judged. */
  private static final Set<String> MISHAPS = Set.of("input", "limit", "internal-error");

  private static final String UNSUPPORTED = "unsupported";

  private SarifReport() {}

  /** One line of JSON with what a program adds to a {@link #log}. */
  public static String part(Report report) {
    JsonArray results = new JsonArray();
    JsonArray notifications = new JsonArray();
    IdentityHashMap<Source, List<String>> hashes = new IdentityHashMap<>();
    for (Message error : report.errors()) {
      boolean mishap = MISHAPS.contains(error.kind());
      // What is unsupported is a result too, as many viewers show nothing else.
      if (!mishap) {
        results.add(result(error, "error", report.file(), hashes));
      }
      if (mishap || error.kind().equals(UNSUPPORTED)) {
        notifications.add(entry(error, "error", report.file()));
      }
    }
    report
        .warnings()
        .forEach(warning -> results.add(result(warning, "warning", report.file(), hashes)));
    JsonObject part = with("results", results);
    part.add("notifications", notifications);
    return part + "\n";
  }

  /** The log of some parts, one a line. Their order does not matter. */
  public static String log(String parts, int exitCode) {
    // Programs that include one file would each repeat its errors.
    Set<JsonElement> results = new LinkedHashSet<>();
    Set<JsonElement> notifications = new LinkedHashSet<>();
    for (String line : parts.lines().sorted().toList()) {
      JsonObject part = JsonParser.parseString(line).getAsJsonObject();
      results.addAll(part.getAsJsonArray("results").asList());
      notifications.addAll(part.getAsJsonArray("notifications").asList());
    }
    JsonObject invocation = new JsonObject();
    invocation.addProperty("executionSuccessful", notifications.isEmpty());
    invocation.addProperty("exitCode", exitCode);
    invocation.add("toolExecutionNotifications", array(notifications));
    JsonObject run = with("tool", with("driver", driver(results)));
    run.add("invocations", array(List.of(invocation)));
    run.add("originalUriBaseIds", with(ROOT, with("uri", root().toASCIIString())));
    run.addProperty("columnKind", "utf16CodeUnits");
    JsonArray lineEnds = new JsonArray();
    List.of("\r\n", "\n", "\r").forEach(lineEnds::add);
    run.add("newlineSequences", lineEnds);
    run.add("results", array(results));
    JsonObject log = with("$schema", SCHEMA);
    log.addProperty("version", "2.1.0");
    log.add("runs", array(List.of(run)));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(log) + "\n";
  }

  private static JsonObject driver(Set<JsonElement> results) {
    JsonObject driver = with("name", "dtac");
    driver.addProperty("version", Versions.dtac());
    Stream<String> kinds =
        results.stream().map(result -> result.getAsJsonObject().get("ruleId").getAsString());
    driver.add("rules", array(kinds.distinct().sorted().map(SarifReport::rule).toList()));
    return driver;
  }

  private static JsonObject rule(String kind) {
    SarifRule words = SarifRule.of(kind);
    JsonObject rule = with("id", kind);
    rule.add("shortDescription", text(words.summary()));
    rule.add("fullDescription", text(words.summary() + " " + words.detail()));
    rule.add("help", text(words.help()));
    rule.add(
        "defaultConfiguration",
        with("level", kind.equals("warning") || kind.equals(Message.ADVICE) ? "warning" : "error"));
    return rule;
  }

  private static JsonObject result(
      Message message, String level, String file, IdentityHashMap<Source, List<String>> hashes) {
    JsonObject result = entry(message, level, file);
    result.addProperty("ruleId", message.kind());
    Span span = message.span();
    // One that is about a whole file has no line, and is told apart by its words.
    String hash =
        span == null
            ? LineHashes.of(message.text()).get(0)
            : hashes
                .computeIfAbsent(span.source(), source -> LineHashes.of(source.text()))
                .get(span.line() - 1);
    result.add("partialFingerprints", with("primaryLocationLineHash", hash));
    JsonArray related = new JsonArray();
    for (Obligation.Related other : message.related()) {
      JsonObject location =
          other.span().equals(Span.NONE) ? new JsonObject() : location(other.span(), file);
      location.addProperty("id", related.size() + 1);
      location.add("message", text(other.message()));
      related.add(location);
    }
    Finding finding = message.finding();
    if (finding != null) {
      JsonObject location = location(message.span(), file);
      location.addProperty("id", related.size() + 1);
      location.add("message", text(String.join("\n", FindingText.lines(finding, message.span()))));
      related.add(location);
      result.add("properties", with("counterexample", FindingJson.of(finding)));
    }
    result.add("relatedLocations", related);
    return result;
  }

  /** What a result and a notification have in common. */
  private static JsonObject entry(Message message, String level, String file) {
    JsonObject entry = with("level", level);
    entry.add("message", text(message.text()));
    entry.add("locations", array(List.of(location(message.span(), file))));
    return entry;
  }

  private static JsonObject location(@Nullable Span span, String file) {
    URI uri;
    try {
      Path path = Path.of(span == null ? file : span.source().name());
      uri = root().relativize(path.toAbsolutePath().normalize().toUri());
    } catch (InvalidPathException e) {
      return with("message", text(file));
    }
    // In a relative URI, a colon would be taken for the end of a scheme.
    String text = uri.toASCIIString();
    JsonObject artifact = with("uri", uri.isAbsolute() ? text : text.replace(":", "%3A"));
    if (!uri.isAbsolute()) {
      artifact.addProperty("uriBaseId", ROOT);
    }
    JsonObject physical = with("artifactLocation", artifact);
    if (span != null) {
      physical.add("region", region(span));
    }
    return with("physicalLocation", physical);
  }

  /** It starts on the line that the other forms name. Columns count from 1; the end is excluded. */
  private static JsonObject region(Span span) {
    Source source = span.source();
    int start = source.line(span.start()) == span.line() ? span.start() : span.centre();
    int end = Math.max(start, span.end());
    JsonObject region = new JsonObject();
    region.addProperty("startLine", source.line(start));
    region.addProperty("startColumn", source.column(start) + 1);
    region.addProperty("endLine", source.line(end));
    region.addProperty("endColumn", source.column(end) + 1);
    return region;
  }

  /** Single braces would mark a placeholder, and {@code [a](b)} a link. */
  private static JsonObject text(String plain) {
    return with("text", plain.replace("{", "{{").replace("}", "}}").replace("](", "] ("));
  }

  private static URI root() {
    return Path.of("").toAbsolutePath().toUri();
  }

  private static JsonObject with(String name, String value) {
    JsonObject object = new JsonObject();
    object.addProperty(name, value);
    return object;
  }

  private static JsonObject with(String name, JsonElement value) {
    JsonObject object = new JsonObject();
    object.add(name, value);
    return object;
  }

  private static JsonArray array(Collection<? extends JsonElement> elements) {
    JsonArray array = new JsonArray();
    elements.forEach(array::add);
    return array;
  }
}
