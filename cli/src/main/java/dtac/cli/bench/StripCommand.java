package dtac.cli.bench;

import dtac.benchmarks.programs.HintKind;
import dtac.benchmarks.programs.Stripped;
import dtac.cli.command.OutputOptions;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.files.Destination;
import dtac.service.files.EditedProgram;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac strip}. Its messages go to standard error, as its output is a program. */
public final class StripCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files or folders; each file is a program of its own.");
  private final KindsOption<HintKind> kinds = new KindsOption<>(this, "--hints", HintKind.class);
  private final OutputOptions output = new OutputOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  public StripCommand() {
    super(List.of("text"));
  }

  @Override
  public int run(Service service, Console console) {

    Set<HintKind> chosen = kinds.chosen();
    List<Path> inputs = InputPaths.withoutFolders(files.getValue());
    output.requireDistinct(inputs);
    if (inputs.size() > 1 && output.target(inputs.get(0)) == null) {
      throw new InputException("several files need --out-dir or --in-place");
    }
    int exitCode = ExitCode.OK;
    for (Path input : inputs) {
      int own = strip(service, input, chosen, console);
      exitCode = exitCode == ExitCode.OK ? own : exitCode;
    }
    return exitCode;
  }

  private int strip(Service service, Path input, Set<HintKind> chosen, Console console) {
    Plan plan = programOptions.prepare(service, programOptions.request(List.of(input.toString())));
    if (!plan.roots().equals(List.of(input))) {
      throw new InputException("strip takes Dafny files and folders, not the project " + input);
    }
    Path target = output.target(input);
    Workspace program = service.load(plan);
    if (!program.isResolved()) {
      return console.concludeAside(Report.of(input.toString(), program));
    }
    Stripped result = Stripped.of(program, chosen);
    if (target == null) {
      console.out().print(result.text());
    } else {
      new EditedProgram(program)
          .writeOrRescue(
              new Destination.OneFile(target),
              program,
              source -> source.equals(program.source()) ? result.text() : source.text());
    }
    String kept = result.kept() == 0 ? "" : ", " + result.kept() + " had to stay";
    console.err().println(Phrasing.printable(input + ": " + result.removed() + " removed" + kept));
    return ExitCode.OK;
  }
}
