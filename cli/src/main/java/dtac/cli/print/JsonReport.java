package dtac.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.service.GoalOffer;
import dtac.service.report.Ending;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON form of reports and goals. */
public final class JsonReport {
  private JsonReport() {}

  public static String line(Report report) {
    return of(report) + "\n";
  }

  public static JsonObject of(Report report) {
    JsonObject json = new JsonObject();
    json.addProperty("file", report.file());
    json.addProperty("verdict", report.outcome().verdict());
    json.addProperty("millis", report.millis());
    json.add("errors", messages(report.errors(), report.file()));
    json.add("warnings", messages(report.warnings(), report.file()));
    return json;
  }

  /** Goals have the form of errors, with their member and property, and their state. */
  public static JsonArray goals(List<Goal> goals) {
    JsonArray array = new JsonArray();
    goals.forEach(goal -> array.add(goal(goal, true, null)));
    return array;
  }

  /**
   * Without their state, as a reply to a step must be quick, but with what runs have shown of some.
   */
  public static JsonArray briefGoals(List<Goal> goals, Map<Goal, Finding> findings) {
    JsonArray array = new JsonArray();
    for (Goal goal : goals) {
      array.add(goal(goal, false, findings.get(goal)));
    }
    return array;
  }

  /** Each with its state, its failing paths and its steps. */
  public static JsonArray offers(List<GoalOffer> offers, Map<Goal, Finding> findings) {
    JsonArray array = new JsonArray();
    for (GoalOffer offer : offers) {
      JsonObject json = goal(offer.goal(), true, findings.get(offer.goal()));
      new StateJson(offer.goal()).addPaths(json, offer.failingPaths());
      json.add("steps", texts(offer.steps()));
      json.add("closingSteps", texts(offer.closing()));
      array.add(json);
    }
    return array;
  }

  private static JsonObject goal(Goal goal, boolean withState, @Nullable Finding finding) {
    JsonObject json = message(Message.of(goal, finding), "");
    json.addProperty("member", goal.member().toString());
    json.addProperty("property", goal.property());
    StateJson state = new StateJson(goal);
    state.addConjunct(json);
    if (withState) {
      state.addContext(json);
    }
    return json;
  }

  private static JsonArray texts(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  public static JsonArray messages(List<Message> messages, String file) {
    JsonArray array = new JsonArray();
    for (Message message : messages) {
      array.add(message(message, file));
    }
    return array;
  }

  public static JsonObject message(Message message, String file) {
    JsonObject json = place(message.span(), file);
    json.addProperty("kind", message.kind());
    json.addProperty("message", message.text());
    JsonArray related = new JsonArray();
    for (Obligation.Related other : message.related()) {
      JsonObject place = place(other.span(), file);
      place.addProperty("message", other.message());
      related.add(place);
    }
    json.add("related", related);
    if (message.finding() != null) {
      json.add("counterexample", FindingJson.of(message.finding()));
    }
    Ending ending = message.ending();
    if (ending != null) {
      json.addProperty("ending", ending.cause().id());
      json.add("tried", texts(ending.tried()));
    }
    return json;
  }

  /** What is about a whole file is at line 0. */
  public static JsonObject place(@Nullable Span span, String file) {
    JsonObject json = new JsonObject();
    json.addProperty("file", span == null ? file : span.source().name());
    json.addProperty("line", span == null ? 0 : span.line());
    json.addProperty("column", span == null ? 0 : span.column());
    return json;
  }
}
