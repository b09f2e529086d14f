package dtac.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.service.Service;
import dtac.service.options.InputException;
import dtac.service.plan.Request;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac repl}: loads the program, and feeds a {@link Repl} its lines. */
public final class ReplCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to edit.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    Repl repl;
    try {
      repl =
          new Repl(
              programOptions.open(service, files.getValue(), Request.Reuse.ALL, tactics.rules()),
              console,
              programOptions::tellNotices);
    } catch (Rejection e) {
      return refuse(e.report(), console);
    }
    repl.greet(start);
    if (console.json() || !isOnTerminal()) {
      readLines(repl, console);
    } else {
      ReplTerminal.run(repl, console);
    }
    return ExitCode.OK;
  }

  /** From JDK 22 on, a pipe may have a console too; the method that tells is not in JDK 17. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isOnTerminal() {
    Object console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  private static int refuse(Report report, Console console) {
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.addProperty("ok", false);
      json.addProperty("message", report.errors().get(0).headline());
      json.add("goals", new JsonArray());
      console.out().println(json);
    } else {
      console.print(report);
    }
    return ExitCode.of(report);
  }

  private static void readLines(Repl repl, Console console) {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try {
      while (!repl.isFinished() && !console.out().checkError()) {
        String line = in.readLine();
        if (line == null) {
          return;
        }
        repl.answer(line);
      }
    } catch (IOException e) {
      throw new InputException("cannot read standard input: " + e.getMessage());
    }
  }
}
