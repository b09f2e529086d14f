package dtac.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.Console.Style;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Goal;
import dtac.mapping.TextEdit;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import dtac.tactics.language.TacticException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac apply}. Either all steps apply, or nothing is written. */
final class ApplyCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to edit.");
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
    List<String> arguments = files.getValue();
    String name = arguments.get(0);
    ProgramOptions.Setup setup = programOptions.setup(arguments);
    if (script.getValue() == null && steps.getValue() == null) {
      throw new UsageException("apply needs a step: give -t STEP or --script FILE");
    }
    Destination destination = output.destination(arguments, setup.roots());
    Library.preload();
    Workspace workspace = Destination.confine(setup.open(), destination);
    if (!workspace.isResolved()) {
      return console.conclude(Report.of(name, workspace));
    }
    DiskWatch disk = new DiskWatch(workspace, () -> programOptions.read(arguments));
    try {
      Library library = tactics.library();
      List<Step> all = readSteps(library);
      Session session = new Session(workspace, library, listed.visibility(workspace));
      return applyAll(all, session, console, name)
          ? finish(name, session, workspace, disk, destination, console, start)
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

  private static Workspace withTexts(Workspace program, Function<Source, String> texts) {
    List<TextEdit> edits =
        program.editableSources().stream()
            .filter(source -> !texts.apply(source).equals(source.text()))
            .map(source -> new TextEdit(source, 0, source.length(), texts.apply(source)))
            .toList();
    return edits.isEmpty() ? program : program.edit(edits);
  }

  private int finish(
      String name,
      Session session,
      Workspace original,
      DiskWatch disk,
      @Nullable Destination destination,
      Console console,
      long start) {
    Function<Source, String> texts = isOn(keepMarks) ? session::textWithMarks : Source::text;

    Workspace result = session.workspace();
    if (destination != null && result.verify().isVerified()) {
      result = withTexts(result, texts).fresh();
      progress(
          console,
          "Checked again from scratch: " + counts(result.goals(), result.verify().checked(), 0));
    }
    Verification verification = result.verify();
    Report judged =
        disk.judge(
            Report.of(Objects.requireNonNullElse(original.editable().main(), name), result)
                .with(verification));
    boolean outdated = verification.isVerified() && judged.outcome() != Report.Outcome.VERIFIED;
    List<Path> written =
        destination == null
            ? List.of()
            : new EditedProgram(original).writeOrRescue(destination, session.workspace(), texts);
    Report report = judged.taking(Elapsed.millisSince(start));
    String diff = Diff.between(original, session.workspace(), texts);
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.add("goals", JsonReport.goals(verification.goals()));
      json.add("steps", log);
      json.addProperty("diff", diff);
      console.out().println(json);
    } else {
      console.out().print("\n" + Diff.coloured(diff, console) + (diff.isEmpty() ? "" : "\n"));
      if (outdated) {
        console.print(report);
      } else if (verification.isVerified()) {
        console.out().println(console.styled(Style.GREEN, "Verified: no goal is open."));
      } else if (verification.unsupported().isEmpty()) {
        console.out().print(new TextReport(console).goals(verification.goals()));
      } else {
        console.print(report);
      }
      written.forEach(target -> progress(console, "Wrote " + target));
    }
    return outdated || !verification.unsupported().isEmpty() ? report.exitCode() : ExitCode.OK;
  }
}
