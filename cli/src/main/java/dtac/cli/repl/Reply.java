package dtac.cli.repl;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.cli.print.JsonReport;
import dtac.cli.print.TextReport;
import dtac.mapping.Verification;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report.Outcome;
import java.util.List;

/**
 * The REPL's answer to one line.
 *
 * @param ok if false, nothing has changed
 * @param message why not, or what the line asked for; may be empty
 * @param errors in the line or in a file
 * @param verification that of the current state
 */
record Reply(
    boolean ok,
    String message,
    List<Message> errors,
    Verification verification,
    int checked,
    int reused) {

  JsonObject json(String file, long millis) {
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
    json.add("goals", JsonReport.goals(verification.goals()));
    JsonArray all = JsonReport.messages(errors, file);
    all.addAll(JsonReport.messages(unsupported, file));
    json.add("errors", all);
    json.addProperty("checked", checked);
    json.addProperty("reused", reused);
    json.addProperty("millis", millis);
    return json;
  }

  /** The message, or the errors that it sums up. */
  String text(Console console) {
    if (!errors.isEmpty()) {
      return render(errors, console);
    }
    String text = Phrasing.printable(message);
    return text.isEmpty() ? "" : (ok ? text : console.styled(Style.RED, text)) + "\n";
  }

  /** The goals, each with the steps that are offered for it. */
  String goals(List<List<String>> steps, Console console) {
    if (verification.isVerified()) {
      return console.styled(Style.GREEN, "Verified: no goal is open.") + "\n";
    }
    String unsupported = render(unsupported(), console);
    return unsupported
        + (verification.goals().isEmpty()
            ? console.styled(Style.RED, "dtac cannot judge this program.") + "\n"
            : new TextReport(console).goals(verification.goals(), steps));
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
