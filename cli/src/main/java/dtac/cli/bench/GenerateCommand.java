package dtac.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.benchmarks.programs.Generator;
import dtac.benchmarks.programs.HintKind;
import dtac.benchmarks.programs.ProgramShape;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.service.Service;
import dtac.service.files.InputPaths;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** {@code dtac generate}. */
public final class GenerateCommand extends Subcommand {
  private static final int USUAL_LINES = 1000;
  private static final int MOST_LINES = 1_000_000;

  private final OptionSpec lines =
      option("--lines", "N", "The size with all hints (default: " + USUAL_LINES + ").");
  private final OptionSpec seed =
      option("--seed", "N", "Another seed gives another program (default: 0).");
  private final KindsOption<ProgramShape> shapes =
      new KindsOption<>(this, "--shapes", ProgramShape.class);
  private final OptionSpec missing =
      option("--missing", "N", "Leave out this many needed hints (default: 0).");
  private final KindsOption<HintKind> kinds = new KindsOption<>(this, "--hints", HintKind.class);
  private final OptionSpec out = outOption("Write to this file, not to standard output.");

  public GenerateCommand() {
    super(List.of("text"));
  }

  @Override
  public int run(Service service, Console console) {

    int size = count(lines, USUAL_LINES);
    if (size > MOST_LINES) {
      throw new InputException("--lines takes at most " + MOST_LINES);
    }
    String text;
    try {
      text =
          new Generator(size, natural(seed), shapes.chosen(), natural(missing), kinds.chosen())
              .text();
    } catch (IllegalArgumentException tooFewHints) {
      throw new InputException(
          tooFewHints.getMessage() + "; ask for more --lines, --shapes or --hints");
    }
    String file = out.getValue();
    if (file == null) {
      console.out().print(text);
    } else {
      UserFiles.write(InputPaths.path(file), text.getBytes(UTF_8));
    }
    return ExitCode.OK;
  }

  private static int natural(OptionSpec option) {
    String digits = option.getValue();
    if (digits != null && !digits.matches("[0-9]{1,9}")) {
      throw new InputException(
          option.longestName() + " takes a whole number of up to 9 digits, not '" + digits + "'");
    }
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
