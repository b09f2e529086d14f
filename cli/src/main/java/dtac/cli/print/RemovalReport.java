package dtac.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.service.report.Phrasing;
import dtac.tactics.minimize.Minimized;
import dtac.tactics.minimize.WrittenHint;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** What {@code minimize} says of the hints. */
public final class RemovalReport {
  private RemovalReport() {}

  /** One line, without its end. */
  public static String summary(Minimized hints) {
    Map<WrittenHint.Kind, Integer> counts = new EnumMap<>(WrittenHint.Kind.class);
    hints.removed().forEach(hint -> counts.merge(hint.kind(), 1, Integer::sum));
    StringJoiner kinds = new StringJoiner(", ", ": ", "").setEmptyValue("");
    counts.forEach((kind, count) -> kinds.add(Phrasing.count(count, kind.noun())));
    int removed = hints.removed().size();
    return "Removed "
        + removed
        + " of "
        + Phrasing.count(removed + hints.kept().size(), "hint")
        + kinds
        + "."
        + (hints.complete() ? "" : " Stopped early, so more may be removable.");
  }

  public static void addTo(JsonObject json, Minimized hints) {
    json.add("removed", list(hints.removed()));
    json.add("kept", list(hints.kept()));
    json.addProperty("complete", hints.complete());
  }

  private static JsonArray list(List<WrittenHint> hints) {
    JsonArray array = new JsonArray();
    for (WrittenHint hint : hints) {
      JsonObject json = JsonReport.place(hint.span(), "");
      json.addProperty("kind", hint.kind().id());
      json.addProperty("member", hint.member().toString());
      json.addProperty("text", hint.span().text().strip());
      array.add(json);
    }
    return array;
  }
}
