package dtac.cli.manual;

import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The page dtac(1), in roff. */
final class ManPage {
  private ManPage() {}

  static String of(Map<String, CommandSpec> commands, String version) {
    StringBuilder sections = new StringBuilder();
    commands.forEach((name, spec) -> sections.append(section(name, spec)));
    return """
      .TH DTAC 1 "" "dtac %s"
      .ad l
      .nh
      .SH NAME
      dtac \\- a Dafny verifier with tactics
      .SH SYNOPSIS
      .B dtac
      .I COMMAND
      .RI [ OPTIONS ] " FILE" ...
      .br
      .B dtac \\-\\-help
      |
      .B \\-\\-version
      .SH DESCRIPTION
      dtac verifies Dafny programs, and applies tactics: named steps that edit a program's proof
      and leave its code and claims alone.
      .SH COMMANDS
      %s.SH EXIT STATUS
      0 on success; 1 for a bad command line or a file that cannot be read or written;
      2 for a syntax or type error;
      3 if dtac cannot judge; 4 if a goal is open, or a step or a change is refused.
      .SH ENVIRONMENT
      .TP
      .B JAVA_HOME
      The Java to run with, 17 or later; otherwise java on the path.
      .TP
      .B DTAC_JAVA_OPTS
      Options for the JVM, such as \\-Xmx8g.
      .TP
      .B XDG_CACHE_HOME
      Its folder dtac holds files that speed up the start. The default is \\(ti/.cache.
      .TP
      .B XDG_DATA_HOME
      Its folder dtac holds Dafny's standard library. The default is \\(ti/.local/share.
      .TP
      .B DTAC_STANDARD_LIBRARIES
      A folder with the standard library's .doo files or sources, in place of the installed one.
      .TP
      .B XDG_STATE_HOME
      Its folder dtac holds the REPL's history. The default is \\(ti/.local/state.
      .TP
      .B DTAC_TRACE
      If set, an internal error also prints its stack trace.
      .SH SEE ALSO
      The manual is README.md and the folder docs, beside the folder bin.
      """
        .formatted(version, sections);
  }

  private static String section(String name, CommandSpec spec) {
    StringBuilder text = new StringBuilder(".SS dtac " + name + "\n");
    text.append(line(spec.usageMessage().description()));
    for (ArgSpec argument : spec.args()) {
      if (!argument.hidden()) {
        text.append(".TP\n").append(heading(argument)).append('\n');
        text.append(line(argument.description()));
      }
    }
    return text.toString();
  }

  private static String heading(ArgSpec argument) {
    String value = "\\fI" + escape(argument.paramLabel()) + "\\fR";
    if (!(argument instanceof OptionSpec option)) {
      return argument.isMultiValue() ? value + "..." : value;
    }
    String names = "\\fB" + escape(String.join(", ", option.names())) + "\\fR";
    if (option.arity().max() == 0) {
      return names;
    }
    return option.arity().min() == 0 ? names + "[=" + value + "]" : names + " " + value;
  }

  /** The empty character in front keeps a leading dot or quote from starting a request. */
  private static String line(String[] parts) {
    return "\\&" + escape(String.join(" ", parts)) + "\n";
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-").replace('\n', ' ');
  }
}
