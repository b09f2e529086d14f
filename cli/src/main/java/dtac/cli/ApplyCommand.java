package dtac.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.Console.Style;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import dtac.tactics.language.TacticException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac apply}. Either all steps apply, or nothing is written. */
final class ApplyCommand extends Subcommand {
  private final PositionalParamSpec file = files("1", "The file to edit.");
  private final OptionSpec steps =
      add(
          OptionSpec.builder("-t", "--step")
              .type(List.class)
              .auxiliaryTypes(String.class)
              .paramLabel("STEP")
              .description("A step; may be given more than once."));
  private final OptionSpec script =
      option("--script", "FILE", "Steps, one a line, to apply before those of -t.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final PublicOption listed = new PublicOption(this);
  private final OutputOptions output = new OutputOptions(this);
  private final OptionSpec keepMarks = flag("--keep-marks", "Write the marks that tactics make.");
  private final ProgramOptions programOptions = new ProgramOptions(this);

  private final JsonArray log = new JsonArray();

  @Override
  int run(Console console) {
    long start = System.nanoTime();
    String name = file.<List<String>>getValue().get(0);
    ProgramOptions.Setup setup = programOptions.setupToEdit("apply", name);
    if (script.getValue() == null && steps.getValue() == null) {
      throw new UsageException("apply needs a step: give -t STEP or --script FILE");
    }
    Path target = output.target(setup.roots().get(0));
    Library.preload();
    Workspace workspace = setup.open();
    if (!workspace.isResolved()) {
      return console.conclude(Report.of(name, workspace));
    }
    try {
      Library library = tactics.library();
      List<Step> all = readSteps(library);
      Session session = new Session(workspace, library, listed.visibility(workspace));
      return applyAll(all, session, console, name)
          ? finish(session, workspace, target, console, start)
          : ExitCode.OPEN;
    } catch (TacticException e) {
      return console.conclude(Report.of(name, e.diagnostic()));
    } catch (UnsupportedException e) {
      return console.conclude(Report.of(name, e.diagnostic()));
    }
  }

  private List<Step> readSteps(Library library) {
    List<Step> all = new ArrayList<>();
    String path = script.getValue();
    if (path != null) {
      all.addAll(library.script(UserFiles.read(path)));
    }
    for (String step : all(steps)) {
      all.add(library.step(new Source("<step " + (all.size() + 1) + ">", step)));
    }
    return all;
  }

  private boolean applyAll(List<Step> all, Session session, Console console, String name) {
    Verification loaded = session.workspace().verify();
    progress(console, "Loaded: " + counts(loaded.goals(), loaded.checked(), loaded.reused()));
    for (Step step : all) {
      Session.Result result = session.apply(step);
      if (result instanceof Session.Failed failed) {
        Message message =
            new Message(
                step.span(), "step", "the step does not apply: " + failed.reason(), List.of());
        console.print(new Report(name, Report.Outcome.FAILED, List.of(message), List.of(), "", 0));
        return false;
      }
      Session.Applied applied = (Session.Applied) result;
      JsonObject entry = new JsonObject();
      entry.addProperty("step", step.text());
      entry.addProperty("checked", applied.checked());
      entry.addProperty("reused", applied.reused());
      log.add(entry);
      progress(
          console,
          "Step "
              + log.size()
              + ", "
              + step.text()
              + ": "
              + counts(session.goals(), applied.checked(), applied.reused()));
    }
    return true;
  }

  private static String counts(List<Goal> goals, int checked, int reused) {
    return Wording.count(goals.size(), "goal") + "; " + Wording.work(checked, reused);
  }

  private static void progress(Console console, String line) {
    if (!console.json()) {
      console.out().println(Wording.printable(line));
    }
  }

  private int finish(
      Session session, Workspace original, @Nullable Path target, Console console, long start) {
    Source source = original.source();
    String text = isOn(keepMarks) ? session.textWithMarks() : session.text();
    Workspace result = session.workspace();
    if (target != null) {
      if (result.verify().isVerified()) {
        result = (text.equals(session.text()) ? result : result.withText(text)).fresh();
        progress(
            console,
            "Checked again from scratch: " + counts(result.goals(), result.verify().checked(), 0));
      }
      new EditedFile(original).writeOrRescue(target, text);
    }
    Verification verification = result.verify();
    Report report =
        Report.of(source.name(), result).with(verification).taking(Elapsed.millisSince(start));
    String diff = Diff.between(source.name(), source.text(), text);
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.add("goals", JsonReport.goals(verification.goals()));
      json.add("steps", log);
      json.addProperty("diff", diff);
      console.out().println(json);
    } else {
      console.out().print("\n" + Diff.coloured(diff, console) + (diff.isEmpty() ? "" : "\n"));
      if (verification.isVerified()) {
        console.out().println(console.styled(Style.GREEN, "Verified: no goal is open."));
      } else if (verification.unsupported().isEmpty()) {
        console.out().print(new TextReport(console).goals(verification.goals()));
      } else {
        console.print(report);
      }
      if (target != null) {
        progress(console, "Wrote " + target);
      }
    }
    return verification.unsupported().isEmpty() ? ExitCode.OK : ExitCode.CANNOT_JUDGE;
  }
}
