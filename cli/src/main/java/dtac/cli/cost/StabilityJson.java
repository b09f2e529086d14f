package dtac.cli.cost;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.print.JsonReport;
import dtac.mapping.cost.SeedRun;
import dtac.service.cost.Stabilized;
import dtac.service.report.Report;
import dtac.tactics.stabilize.Remedy;
import dtac.tactics.stabilize.Treatment;

/** The brittle members and their remedies, for programs. */
final class StabilityJson {
  private StabilityJson() {}

  static JsonObject of(Report report, Stabilized found, String diff) {
    JsonObject json = JsonReport.of(report);
    json.addProperty("seeds", found.survey().seeds());
    json.addProperty("measured", found.survey().spreads().size());
    json.addProperty("complete", found.isComplete());
    JsonArray neverProved = new JsonArray();
    found.survey().neverProved().forEach(member -> neverProved.add(member.toString()));
    json.add("neverProved", neverProved);
    json.add("brittle", ProfileJson.array(found.treatments(), StabilityJson::treatment));
    json.addProperty("diff", diff);
    return json;
  }

  private static JsonObject treatment(Treatment treatment) {
    JsonObject json = JsonReport.place(treatment.span(), "");
    json.addProperty("member", treatment.member().toString());
    json.add("before", ProfileJson.array(treatment.before().runs(), StabilityJson::run));
    json.add("remedies", ProfileJson.array(treatment.remedies(), StabilityJson::remedy));
    json.add("after", ProfileJson.array(treatment.after().runs(), StabilityJson::run));
    return json;
  }

  private static JsonObject run(SeedRun run) {
    JsonObject json = new JsonObject();
    json.addProperty("seed", run.seed());
    json.addProperty("proved", run.proved());
    json.addProperty("resources", run.resources());
    return json;
  }

  private static JsonObject remedy(Remedy remedy) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", ProfileJson.word(remedy.kind()));
    json.addProperty("text", remedy.text());
    return json;
  }
}
