package dtac.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The form of {@code --json-output}, which is Dafny's: a line for each message. */
public final class DafnyJsonReport {
  private static final int ERROR = 1;
  private static final int WARNING = 2;

  /** Dafny's range is one token. */
  private static final Pattern TOKEN = Pattern.compile("[\\w'?]+|[<=>!&|:]+|.");

  private DafnyJsonReport() {}

  public static String lines(Report report, String summary) {
    StringBuilder lines = new StringBuilder();
    report.warnings().forEach(warning -> lines.append(diagnostic(warning, WARNING, report.file())));
    report.errors().forEach(error -> lines.append(diagnostic(error, ERROR, report.file())));
    return lines + (summary.isEmpty() ? "" : status(summary));
  }

  static String status(String text) {
    JsonObject line = new JsonObject();
    line.addProperty("type", "status");
    line.addProperty("value", text);
    return line + "\n";
  }

  private static String diagnostic(Message message, int severity, String file) {
    JsonObject value = entry(message.span(), message.text(), null, file);
    value.addProperty("severity", severity);
    value.addProperty("source", phase(message));
    JsonArray related = new JsonArray();
    for (Obligation.Related other : message.related()) {
      related.add(entry(other.span(), other.message(), "", file));
    }
    if (message.finding() != null) {
      String text = String.join("\n", FindingText.lines(message.finding(), message.span()));
      related.add(entry(message.span(), text, "", file));
    }
    value.add("relatedInformation", related);
    JsonObject line = new JsonObject();
    line.addProperty("type", "diagnostic");
    line.add("value", value);
    return line + "\n";
  }

  private static String phase(Message message) {
    return switch (message.kind()) {
      case "input", Message.ADVICE -> "Project";
      case "syntax" -> "Parser";
      case "resolution" -> "Resolver";
      case "warning" -> message.span() == null ? "Project" : "Resolver";
      default -> "Verifier";
    };
  }

  private static JsonObject entry(
      @Nullable Span span, String text, @Nullable String id, String file) {
    Span place = span == null ? new Span(new Source(file, ""), 0, 0, 0) : span;
    Source source = place.source();
    Matcher token = TOKEN.matcher(source.text()).region(place.centre(), source.length());
    JsonObject range = new JsonObject();
    range.add("start", position(source, place.centre()));
    range.add("end", position(source, token.lookingAt() ? token.end() : place.centre()));
    JsonObject location = new JsonObject();
    location.addProperty("filename", source.name());
    location.addProperty("filePath", source.name());
    location.addProperty(
        "uri",
        new File(source.name())
            .toURI()
            .normalize()
            .toASCIIString()
            .replaceFirst("^file:/+", "file:///"));
    location.add("range", range);
    JsonObject entry = new JsonObject();
    entry.add("location", location);
    entry.add("arguments", new JsonArray());
    entry.addProperty("defaultFormatMessage", text);
    entry.addProperty("errorId", id);
    return entry;
  }

  private static JsonObject position(Source source, int offset) {
    JsonObject position = new JsonObject();
    position.addProperty("pos", offset);
    position.addProperty("line", source.line(offset));
    position.addProperty("character", source.column(offset));
    return position;
  }
}
