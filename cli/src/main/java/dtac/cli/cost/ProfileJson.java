package dtac.cli.cost;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.print.JsonReport;
import dtac.mapping.cost.MemberProfile;
import dtac.mapping.cost.QuantifierSite;
import dtac.service.cost.ProgramProfile;
import dtac.service.report.Report;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A profile for programs. */
final class ProfileJson {
  private ProfileJson() {}

  static JsonObject of(Report report, ProgramProfile profile) {
    JsonObject json = JsonReport.of(report);
    json.addProperty("measured", profile.members());
    json.addProperty("resources", profile.resources());
    json.add("members", array(profile.costliest(), ProfileJson::member));
    return json;
  }

  static <T> JsonArray array(List<T> items, Function<T, JsonObject> form) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(form.apply(item)));
    return array;
  }

  private static JsonObject member(MemberProfile member) {
    JsonObject json = JsonReport.place(member.span(), "");
    json.addProperty("member", member.member().toString());
    json.addProperty("proved", member.run().proved());
    json.addProperty("resources", member.run().resources());
    json.addProperty("millis", TimeUnit.NANOSECONDS.toMillis(member.run().nanos()));
    json.add("checks", array(member.checks(), ProfileJson::check));
    json.add("quantifiers", array(member.quantifiers(), ProfileJson::quantifier));
    json.add("loops", array(member.loops(), ProfileJson::loop));
    return json;
  }

  private static JsonObject check(MemberProfile.CheckCost cost) {
    JsonObject json = JsonReport.place(cost.check().span(), "");
    json.addProperty("kind", cost.check().kind().id());
    json.add(
        "related", array(cost.check().related(), related -> JsonReport.place(related.span(), "")));
    json.addProperty("verdict", word(cost.verdict()));
    json.addProperty("resources", cost.resources());
    return json;
  }

  private static JsonObject quantifier(MemberProfile.QuantifierCost cost) {
    JsonObject json = site(cost.site());
    json.addProperty("instances", cost.instances());
    return json;
  }

  private static JsonObject loop(MemberProfile.MatchingLoop loop) {
    JsonObject json = new JsonObject();
    json.addProperty("rounds", loop.rounds());
    json.add("quantifiers", array(loop.quantifiers(), ProfileJson::site));
    return json;
  }

  private static JsonObject site(QuantifierSite site) {
    JsonObject json = site.span() == null ? new JsonObject() : JsonReport.place(site.span(), "");
    json.addProperty("kind", word(site.kind()));
    json.addProperty("name", site.name());
    return json;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
