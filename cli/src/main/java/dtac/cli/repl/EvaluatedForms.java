package dtac.cli.repl;

import com.google.gson.JsonObject;
import dtac.cli.print.Console;
import dtac.cli.print.JsonReport;
import dtac.cli.print.TextReport;
import dtac.service.evaluate.Evaluated;
import dtac.service.report.Phrasing;

/** The answer to {@code :eval}, as text and as JSON. */
final class EvaluatedForms {
  private EvaluatedForms() {}

  static String text(Evaluated result, Console console) {
    if (result instanceof Evaluated.Failed failed) {
      return new TextReport(console).message(failed.check(), Console.Style.RED, "Error");
    }
    if (result instanceof Evaluated.Known known) {
      String note =
          known.undecided() == null
              ? ""
              : "  a check was not decided, because of " + known.undecided() + "\n";
      return Phrasing.printable(known.value() + "\n" + note);
    }
    return Phrasing.printable(
        "unknown, because of " + ((Evaluated.Unknown) result).reason() + "\n");
  }

  static JsonObject json(Evaluated result) {
    JsonObject json = new JsonObject();
    if (result instanceof Evaluated.Failed failed) {
      json.add("failure", JsonReport.message(failed.check(), ""));
    } else if (result instanceof Evaluated.Known known) {
      json.addProperty("value", known.value());
      json.addProperty("type", known.type());
      json.addProperty("undecided", known.undecided());
    } else {
      json.addProperty("unknown", ((Evaluated.Unknown) result).reason());
    }
    return json;
  }
}
