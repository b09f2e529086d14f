package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.mapping.Workspace;
import dtac.tactics.language.TacticException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac repl}: loads the program, and feeds a {@link Repl} its lines. */
final class ReplCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to edit.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final PublicOption listed = new PublicOption(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  int run(Console console) {
    long start = System.nanoTime();
    List<String> arguments = files.getValue();
    String name = arguments.get(0);
    Workspace workspace = programOptions.setup(arguments).open();
    if (!workspace.isResolved()) {
      return refuse(Report.of(name, workspace), console);
    }
    Repl repl;
    try {
      repl =
          new Repl(
              new ReplFiles(arguments, programOptions, workspace),
              workspace,
              tactics.library(),
              listed.visibility(workspace),
              console);
    } catch (TacticException e) {
      return refuse(Report.of(name, e.diagnostic()), console);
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
    return report.exitCode();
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
      throw new UsageException("cannot read standard input: " + e.getMessage());
    }
  }
}
