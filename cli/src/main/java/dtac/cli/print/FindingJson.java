package dtac.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.eval.refute.BrokenInvariant;
import dtac.eval.refute.Counterexample;
import dtac.front.source.Span;
import dtac.service.report.Finding;
import java.util.Map;

/** The JSON form of a finding: the field {@code counterexample} of an error or a goal. */
final class FindingJson {
  private FindingJson() {}

  static JsonObject of(Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("confirmed", finding instanceof Finding.Confirmed);
    if (finding instanceof Finding.Confirmed confirmed) {
      Counterexample run = confirmed.counterexample();
      json.addProperty("member", run.member().toString());
      json.add("inputs", texts(run.inputs()));
      JsonArray path = new JsonArray();
      for (Counterexample.Turn turn : run.path()) {
        JsonObject step = JsonReport.place(turn.place(), "");
        step.addProperty("message", turn.what());
        path.add(step);
      }
      json.add("path", path);
      json.add("check", check(confirmed));
      json.add("values", texts(run.values()));
    } else if (finding instanceof Finding.Unconfirmed runs) {
      json.addProperty("passed", runs.passed());
      json.addProperty("undecided", runs.undecided());
      json.addProperty("failsElsewhere", runs.failsElsewhere());
      BrokenInvariant broken = runs.broken();
      if (broken != null) {
        JsonObject loop = JsonReport.place(broken.loop(), "");
        loop.add("state", texts(broken.state()));
        loop.add("values", texts(broken.values()));
        json.add("notInductive", loop);
      }
    }
    return json;
  }

  private static JsonObject check(Finding.Confirmed confirmed) {
    Counterexample run = confirmed.counterexample();
    JsonObject check = JsonReport.place(run.place(), "");
    check.addProperty("kind", run.kind().id());
    check.addProperty("same", confirmed.isOfGoal());
    Span claim = run.claim();
    if (claim != null) {
      JsonObject part = JsonReport.place(claim, "");
      part.addProperty("text", claim.text());
      check.add("claim", part);
    }
    return check;
  }

  private static JsonObject texts(Map<String, String> byName) {
    JsonObject json = new JsonObject();
    byName.forEach(json::addProperty);
    return json;
  }
}
