package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.cli.command.CommandParser;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.cli.print.Versions;
import dtac.service.Service;
import dtac.service.options.InputException;
import dtac.service.report.Faults;
import dtac.service.report.Phrasing;
import dtac.service.report.Rejection;
import dtac.smt.NativeLibrary;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine;

/** The entry point: finds the command, parses its options and runs it. */
public final class Main {
  /** The commands that are sure to need the solver, which loads while the program is parsed. */
  private static final List<String> PROVING =
      List.of("verify", "goals", "apply", "prove", "repl", "map");

  private Main() {}

  public static void main(String[] args) {
    List<String> arguments = List.of(args);
    // It is never closed: the process ends sooner than it could free its solvers.
    Service service = new Service();
    if (needsSolver(arguments)) {
      service.runtime().preload();
    }
    // picocli would otherwise load the classes of all the types that it can convert to.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    PrintStream out = open(FileDescriptor.out);
    PrintStream err = open(FileDescriptor.err);
    Runnable command =
        () -> {
          int code = run(service, arguments, out, err);
          if (out.checkError() && !isPipe(FileDescriptor.out)) {
            err.println("dtac: cannot write all of standard output; is the disk full?");
            code = ExitCode.USAGE;
          }
          err.flush();
          System.exit(code);
        };
    new Thread(null, command, "dtac", Service.STACK_BYTES).start();
  }

  private static boolean needsSolver(List<String> arguments) {
    for (String argument : arguments) {
      if (argument.equals("--each") || argument.startsWith("--cache")) {
        return false;
      }
    }
    return arguments.size() > 1 && PROVING.contains(arguments.get(0));
  }

  /** Runs a command line and returns its {@link ExitCode}. */
  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    try (Service service = new Service()) {
      return run(service, arguments, out, err);
    }
  }

  private static int run(
      Service service, List<String> arguments, PrintStream out, PrintStream err) {
    try {
      return dispatch(service, arguments, out, err);
    } catch (InputException e) {
      err.println("dtac: " + Phrasing.printable(String.valueOf(e.getMessage())));
      return ExitCode.USAGE;
    } catch (RuntimeException | Error e) {
      err.println("dtac: " + Faults.describe(e));
      return ExitCode.CANNOT_JUDGE;
    }
  }

  private static int dispatch(
      Service service, List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.isEmpty()) {
      err.print(CommandSpecs.usage());
      return ExitCode.USAGE;
    }
    String name = arguments.get(0);
    if (name.equals("help") && arguments.size() > 1 && !arguments.get(1).startsWith("-")) {
      return dispatch(service, List.of(arguments.get(1), "--help"), out, err);
    }
    if (List.of("-h", "--help", "help").contains(name)) {
      out.print(CommandSpecs.usage());
      return ExitCode.OK;
    }
    if (name.equals("--version")) {
      out.println("dtac " + Versions.dtac() + ", with Z3 " + NativeLibrary.VERSION);
      return ExitCode.OK;
    }
    Subcommand command = CommandSpecs.create(name);
    CommandLine line = CommandParser.parse(command.spec(), arguments.subList(1, arguments.size()));
    if (line.isUsageHelpRequested()) {
      line.usage(out);
      return ExitCode.OK;
    }
    Console console = command.console(out, err);
    try {
      return command.run(service, console);
    } catch (Rejection e) {
      return console.conclude(e.report());
    }
  }

  /** A reader may stop early, as {@code head} does. Unlike a file, a pipe has no position. */
  private static boolean isPipe(FileDescriptor descriptor) {
    try {
      return new FileOutputStream(descriptor).getChannel().position() < 0;
    } catch (IOException e) {
      return true;
    }
  }

  private static PrintStream open(FileDescriptor descriptor) {
    return new PrintStream(new BufferedOutputStream(new FileOutputStream(descriptor)), true, UTF_8);
  }
}
