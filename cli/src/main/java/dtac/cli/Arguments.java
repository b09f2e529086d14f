package dtac.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Gives a command's options their values from the command line. */
final class Arguments {
  private Arguments() {}

  /**
   * @throws UsageException if the command does not take these arguments
   */
  static CommandLine parse(CommandSpec command, List<String> arguments) {
    CommandLine line =
        new CommandLine(command)
            .setOverwrittenOptionsAllowed(true)
            .setExpandAtFiles(false)
            .setInterpolateVariables(false);
    try {
      line.parseArgs(withEqualsSigns(arguments));
    } catch (ParameterException e) {
      throw new UsageException(explain(e) + "; see '" + command.name() + " --help'");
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

  private static String explain(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      String name = unmatched.getUnmatched().get(0).split("=", 2)[0];
      return "dtac does not have the option " + name + " for this command";
    }
    return String.valueOf(e.getMessage());
  }
}
