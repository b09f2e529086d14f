package dtac.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.ProgramOptions.Setup;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.language.TacticException;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac goals}. Open goals are its answer, not a failure. */
final class GoalsCommand extends Subcommand {
  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final PublicOption listed = new PublicOption(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  int run(Console console) {
    long start = System.nanoTime();
    List<String> arguments = files.getValue();
    Setup setup = programOptions.setup(arguments);
    Workspace workspace = Workspace.open(setup.roots(), setup.options().withoutFingerprints());
    Report report = Report.of(arguments.get(0), workspace);
    if (workspace.isResolved()) {
      Verification verification = workspace.verify();
      report = report.with(verification).taking(Elapsed.millisSince(start));
      if (verification.unsupported().isEmpty()) {
        try {
          print(report, verification, steps(workspace), console);
        } catch (TacticException e) {
          return console.conclude(Report.of(arguments.get(0), e.diagnostic()));
        }
        return ExitCode.OK;
      }
    }
    return console.conclude(report);
  }

  private List<List<String>> steps(Workspace workspace) {
    Session session = new Session(workspace, tactics.library(), listed.visibility(workspace));
    String note = noteOnSteps(session);
    if (!note.isEmpty()) {
      tell(note);
    }
    return session.suggestions();
  }

  /** Empty if every goal gets its steps. */
  static String noteOnSteps(Session session) {
    int tried = session.suggestedGoals();
    return tried == session.goals().size()
        ? ""
        : "note: in a project of this size, steps are offered for "
            + Wording.count(tried, "goal")
            + "; --filter-symbol chooses others";
  }

  private static void print(
      Report report, Verification verification, List<List<String>> steps, Console console) {
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.remove("errors");
      JsonArray goals = JsonReport.goals(verification.goals());
      for (int i = 0; i < goals.size(); i++) {
        JsonArray offered = new JsonArray();
        steps.get(i).forEach(offered::add);
        goals.get(i).getAsJsonObject().add("steps", offered);
      }
      json.add("goals", goals);
      console.out().println(json);
    } else {
      console.out().print(new TextReport(console).goals(verification.goals(), steps));
    }
  }
}
