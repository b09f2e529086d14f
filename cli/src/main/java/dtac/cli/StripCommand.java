package dtac.cli;

import dtac.benchmarks.programs.HintKind;
import dtac.benchmarks.programs.Stripped;
import dtac.mapping.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac strip}. Its messages go to standard error, as its output is a program. */
final class StripCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files or folders; each file is a program of its own.");
  private final KindsOption<HintKind> kinds = new KindsOption<>(this, "--hints", HintKind.class);
  private final OutputOptions output = new OutputOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  StripCommand() {
    super(List.of("text"));
  }

  @Override
  int run(Console console) {

    Set<HintKind> chosen = kinds.chosen();
    List<Path> inputs = Inputs.withoutFolders(files.getValue());
    output.requireDistinct(inputs);
    if (inputs.size() > 1 && output.target(inputs.get(0)) == null) {
      throw new UsageException("several files need --out-dir or --in-place");
    }
    int exitCode = ExitCode.OK;
    for (Path input : inputs) {
      int own = strip(input, chosen, console);
      exitCode = exitCode == ExitCode.OK ? own : exitCode;
    }
    return exitCode;
  }

  private int strip(Path input, Set<HintKind> chosen, Console console) {
    ProgramOptions.Setup setup = programOptions.setup(List.of(input.toString()));
    if (!setup.roots().equals(List.of(input))) {
      throw new UsageException("strip takes Dafny files and folders, not the project " + input);
    }
    Path target = output.target(input);
    Workspace program = setup.open();
    if (!program.isResolved()) {
      Report report = Report.of(input.toString(), program);
      console.err().print(console.render(report));
      return report.exitCode();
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
    console.err().println(Wording.printable(input + ": " + result.removed() + " removed" + kept));
    return ExitCode.OK;
  }
}
