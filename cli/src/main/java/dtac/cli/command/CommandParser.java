package dtac.cli.command;

import dtac.service.options.InputException;
import dtac.tactics.language.Words;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Gives a command's options their values from the command line. */
public final class CommandParser {
  private CommandParser() {}

  /**
   * Sets the options.
   *
   * @throws InputException if the command does not take these arguments
   */
  public static CommandLine parse(CommandSpec command, List<String> arguments) {
    CommandLine line =
        new CommandLine(command).setOverwrittenOptionsAllowed(true).setExpandAtFiles(false);
    try {
      line.parseArgs(withEqualsSigns(arguments));
    } catch (ParameterException e) {
      throw new InputException(explain(e, command));
    }
    return line;
  }

  /** Dafny also takes {@code --option:value}. */
  private static String[] withEqualsSigns(List<String> arguments) {
    String[] result = arguments.toArray(new String[0]);
    for (int i = 0; i < result.length && !result[i].equals("--"); i++) {
      int colon = result[i].indexOf(':');
      if (result[i].startsWith("--") && colon > 0 && result[i].lastIndexOf('=', colon) < 0) {
        result[i] = result[i].substring(0, colon) + "=" + result[i].substring(colon + 1);
      }
    }
    return result;
  }

  private static String explain(ParameterException e, CommandSpec command) {
    String help = "; see '" + command.name() + " --help'";
    if (!(e instanceof UnmatchedArgumentException unmatched)) {
      return e.getMessage() + help;
    }
    String first = unmatched.getUnmatched().get(0);
    if (!unmatched.isUnknownOption()) {
      return "the argument '" + first + "' is one too many" + help;
    }
    String name = first.split("=", 2)[0];
    List<String> known =
        command.options().stream()
            .filter(option -> !option.hidden())
            .map(OptionSpec::longestName)
            .toList();
    String hint = Words.suggestion(name, known);
    return "this command does not have the option " + name + (hint.isEmpty() ? help : hint);
  }
}
