package dtac.cli.repl;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.cli.print.JsonReport;
import dtac.cli.print.TextReport;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.service.GoalOffer;
import dtac.service.evaluate.Evaluated;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report.Outcome;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The REPL's answer to one line.
 *
 * @param ok if false, nothing has changed
 * @param message why not, or what the line asked for; may be empty
 * @param errors in the line or in a file
 * @param verification that of the current state
 * @param findings what runs have shown of some of its goals
 * @param evaluated what came of an expression, if the line had one
 */
record Reply(
    boolean ok,
    String message,
    List<Message> errors,
    Verification verification,
    int checked,
    int reused,
    Map<Goal, Finding> findings,
    @Nullable Evaluated evaluated) {

  Reply(
      boolean ok,
      String message,
      List<Message> errors,
      Verification verification,
      int checked,
      int reused) {
    this(ok, message, errors, verification, checked, reused, Map.of(), null);
  }

  Reply with(Map<Goal, Finding> shown) {
    return new Reply(ok, message, errors, verification, checked, reused, shown, evaluated);
  }

  Reply with(Evaluated result) {
    return new Reply(ok, message, errors, verification, checked, reused, findings, result);
  }

  /**
   * @param offers null unless the line has asked for the goals
   */
  JsonObject json(String file, @Nullable List<GoalOffer> offers) {
    List<Message> unsupported = unsupported();
    Outcome outcome =
        !unsupported.isEmpty()
            ? Outcome.UNSUPPORTED
            : verification.isVerified() ? Outcome.VERIFIED : Outcome.FAILED;
    JsonObject json = new JsonObject();
    json.addProperty("ok", ok);
    if (!message.isEmpty()) {
      json.addProperty("message", message);
    }
    json.addProperty("verdict", outcome.verdict());
    json.add(
        "goals",
        offers == null
            ? JsonReport.briefGoals(verification.goals(), findings)
            : JsonReport.offers(offers, findings));
    if (evaluated != null) {
      json.add("result", EvaluatedForms.json(evaluated));
    }
    JsonArray all = JsonReport.messages(errors, file);
    all.addAll(JsonReport.messages(unsupported, file));
    json.add("errors", all);
    json.addProperty("checked", checked);
    json.addProperty("reused", reused);

    return json;
  }

  /** The message, or the errors that it sums up. */
  String text(Console console) {
    if (evaluated != null) {
      return EvaluatedForms.text(evaluated, console);
    }
    if (!errors.isEmpty()) {
      return render(errors, console);
    }
    String text = Phrasing.printable(message);
    return text.isEmpty() ? "" : (ok ? text : console.styled(Style.RED, text)) + "\n";
  }

  /** The goals, in full if there are offers for them. */
  String goals(@Nullable List<GoalOffer> offers, Console console) {
    if (verification.isVerified()) {
      return console.styled(Style.GREEN, "Verified: no goal is open.") + "\n";
    }
    String unsupported = render(unsupported(), console);
    return unsupported
        + (verification.goals().isEmpty()
            ? console.styled(Style.RED, "dtac cannot judge this program.") + "\n"
            : offers == null
                ? new TextReport(console).goals(verification.goals())
                : new TextReport(console).offers(offers, findings));
  }

  /** Only the goals that have findings, under their usual numbers. */
  String goalsWithFindings(Console console) {
    StringBuilder text = new StringBuilder();
    List<Goal> goals = verification.goals();
    for (int i = 0; i < goals.size(); i++) {
      Finding finding = findings.get(goals.get(i));
      if (finding != null) {
        text.append(new TextReport(console).goal(i + 1, goals.get(i), finding));
      }
    }
    return text.toString();
  }

  private List<Message> unsupported() {
    return verification.unsupported().stream().map(Message::of).toList();
  }

  private static String render(List<Message> errors, Console console) {
    StringBuilder text = new StringBuilder();
    for (Message error : errors) {
      text.append(new TextReport(console).message(error, Style.RED, "Error"));
    }
    return text.toString();
  }
}
