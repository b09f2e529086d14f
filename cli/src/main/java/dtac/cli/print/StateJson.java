package dtac.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.front.source.Span;
import dtac.front.term.TermWriter;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.mapping.Goal;
import dtac.mapping.OpenPath;
import dtac.mapping.claim.Conjunct;
import dtac.mapping.claim.Fact;
import dtac.mapping.claim.Route;
import dtac.mapping.claim.Turn;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JSON form of the state of a goal. Nothing is cut. */
final class StateJson {
  private final Goal goal;
  private final TermWriter writer;

  StateJson(Goal goal) {
    this.goal = goal;
    this.writer = goal.writer();
  }

  static String name(Fact.Origin origin) {
    return origin.name().toLowerCase(Locale.ROOT);
  }

  /** Adds what holds on all paths. */
  void addContext(JsonObject json) {
    add(json, goal.variables(), goal.facts(), goal.turns());
  }

  void addConjunct(JsonObject json) {
    Conjunct part = goal.conjunct();
    if (part != null) {
      json.add("conjunct", term(part.formula(), part.span()));
    }
  }

  void addPaths(JsonObject json, @Nullable List<OpenPath> open) {
    json.addProperty("pathCount", goal.paths().size());
    if (open != null) {
      json.add("failingPaths", array(open, this::path));
    }
  }

  private JsonObject path(OpenPath path) {
    Route route = path.route();
    JsonObject json = place(route.end());
    json.addProperty("timedOut", path.timedOut());
    add(json, route.variables(), route.facts(), route.turns());
    return json;
  }

  private void add(JsonObject json, List<Variable> variables, List<Fact> facts, List<Turn> turns) {
    json.add("variables", array(variables, this::variable));
    json.add("hypotheses", array(facts, this::fact));
    json.add("path", array(turns, turn -> term(turn.condition(), turn.span().atStart())));
  }

  private JsonObject variable(Variable variable) {
    JsonObject json = new JsonObject();
    json.addProperty("name", variable.name());
    json.addProperty("type", writer.print(variable.type()));
    return json;
  }

  private JsonObject fact(Fact fact) {
    JsonObject json = term(fact.term(), fact.span());
    json.addProperty("origin", name(fact.origin()));
    return json;
  }

  private JsonObject term(@Nullable Expr term, Span span) {
    JsonObject json = place(span);
    json.addProperty("text", term == null ? null : writer.print(term));
    return json;
  }

  private JsonObject place(Span span) {
    return JsonReport.place(span.equals(Span.NONE) ? goal.span() : span, "");
  }

  private static <T> JsonArray array(List<T> all, Function<T, JsonObject> form) {
    JsonArray array = new JsonArray();
    all.forEach(each -> array.add(form.apply(each)));
    return array;
  }
}
