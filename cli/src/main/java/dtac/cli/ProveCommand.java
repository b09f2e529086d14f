package dtac.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import dtac.tactics.search.Strategy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac prove}. A proof counts only once it has been checked from scratch. */
final class ProveCommand extends Subcommand {
  private static final Duration USUAL_BUDGET = Duration.ofSeconds(60);

  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to prove.");
  private final OptionSpec budget =
      option(
          "--budget",
          "SECONDS",
          "How long to search in a program (default: " + USUAL_BUDGET.toSeconds() + ").");
  private final OptionSpec script =
      option("--save-script", "FILE", "Write the steps, for apply --script.");
  private final OptionSpec strategy =
      option(
          "--strategy",
          "NAME",
          "guess (default), depth-first, iterative-deepening, best-first, a step or a .dtac file.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final EachOption each = new EachOption(this);
  private final PublicOption listed = new PublicOption(this);
  private final OutputOptions output = new OutputOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  private final Interruption interruption = new Interruption();

  @Override
  int run(Console console) {
    List<String> arguments = files.getValue();
    Duration time = seconds(budget, USUAL_BUDGET);
    if (each.isWorker()) {
      return BatchWorker.serve(
          System.in,
          console.out(),
          ProofRuntime.DEFAULT::isStrained,
          (file, progress) -> proveOrReport(file, time, console, progress));
    }
    if (each.isOn()) {
      if (output.isOneFile() || script.getValue() != null) {
        throw new UsageException(
            "-o and --save-script name one file, so they cannot go with --each");
      }
      output.requireDistinct(Inputs.withoutFolders(arguments));
      Options options = programOptions.options();
      return each.run("prove", arguments, options, options.cores(), time, console);
    }
    return interruption.guard(
        () -> {
          Batch.Answer answer =
              prove(
                  arguments,
                  time,
                  console,
                  member -> {
                    if (!console.json()) {
                      console.err().println(Wording.printable("Searching in " + member));
                    }
                  });
          console.out().print(answer.text());
          console.out().flush();
          return answer.exitCode();
        });
  }

  private Batch.Answer proveOrReport(
      String file, Duration time, Console console, Runnable progress) {
    try {
      return prove(List.of(file), time, console, member -> progress.run());
    } catch (RuntimeException | Error e) {
      return EachOption.answer(Report.of(file, e), console);
    }
  }

  private Batch.Answer prove(
      List<String> arguments, Duration time, Console console, Consumer<Id> progress) {
    long start = System.nanoTime();
    String name = arguments.get(0);
    ProgramOptions.Setup setup = programOptions.setup(arguments);
    Destination destination = output.destination(arguments, setup.roots());
    String scriptFile = script.getValue();
    Workspace original = Destination.confine(setup.open(), destination);
    if (!original.isResolved()) {
      return EachOption.answer(Report.of(name, original), console);
    }
    if (scriptFile != null) {
      Script.requireOwnFile(scriptFile, arguments.stream().map(Inputs::path).toList());
      Script.requireOwnFile(scriptFile, original);
      if (destination != null) {
        Script.requireOwnFile(
            scriptFile, List.copyOf(destination.targets(original, source -> false).values()));
      }
    }
    DiskWatch disk = new DiskWatch(original, () -> programOptions.read(arguments));
    Session session;
    try {
      session = search(original, Deadline.after(time, interruption::hasCome), progress);
    } catch (TacticException e) {
      return EachOption.answer(Report.of(name, e.diagnostic()), console);
    } catch (UnsupportedException e) {
      return EachOption.answer(Report.of(name, e.diagnostic()), console);
    }
    Workspace result = session.depth() == 0 ? original : session.workspace().fresh();
    Report report = Report.of(name, result).with(result.verify());
    report = disk.judge(setup.judge(report));
    if (destination != null) {
      new EditedProgram(original).writeOrRescue(destination, session.workspace(), Source::text);
    }
    String steps = Script.text(session.steps());
    if (scriptFile != null) {
      byte[] bytes = steps.getBytes(StandardCharsets.UTF_8);
      try {
        UserFiles.write(Inputs.path(scriptFile), bytes);
      } catch (UsageException refusal) {
        throw Rescue.of(refusal, List.of(new Rescue.Result(setup.roots().get(0), bytes, steps)));
      }
    }
    String diff = Diff.between(original, session.workspace());
    if (!console.json()) {
      String found =
          diff.isEmpty()
              ? ""
              : Diff.coloured(diff, console) + "\nSteps:\n" + steps.indent(2) + "\n";
      return new Batch.Answer(report.exitCode(), found + EachOption.answer(report, console).text());
    }
    JsonObject json = JsonReport.of(report.taking(Elapsed.millisSince(start)));
    JsonArray taken = new JsonArray();
    session.steps().forEach(taken::add);
    json.add("steps", taken);
    json.addProperty("diff", diff);
    return new Batch.Answer(report.exitCode(), json + "\n");
  }

  private Session search(Workspace original, Deadline deadline, Consumer<Id> progress) {
    Library library = tactics.library();
    Session session = new Session(original, library, listed.visibility(original));
    TacticOptions.strategy(
            Objects.requireNonNullElse(strategy.getValue(), Strategy.DEFAULT), library)
        .search(session, deadline, progress);
    return session;
  }
}
