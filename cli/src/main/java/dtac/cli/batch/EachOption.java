package dtac.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.cli.print.DafnyJsonReport;
import dtac.cli.print.ExitCode;
import dtac.cli.print.SarifReport;
import dtac.cli.print.TextReport;
import dtac.mapping.Options;
import dtac.service.files.InputPaths;
import dtac.service.plan.Share;
import dtac.service.report.Report;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --each}: a command runs on every file alone, in a worker process. */
public final class EachOption {
  private static final String WORKER = "--as-worker";

  /** A long proof that starts last would leave the other cores idle. */
  private static final Comparator<Path> LARGEST_FIRST =
      Comparator.comparingLong(file -> -file.toFile().length());

  private final Subcommand command;
  private final OptionSpec each;
  private final OptionSpec worker;

  /** Adds the option to a command. */
  public EachOption(Subcommand to) {
    command = to;
    each = to.flag("--each", "Take every file as a program of its own.");
    worker = to.add(OptionSpec.builder(WORKER).hidden(true));
  }

  public boolean isOn() {
    return Subcommand.isOn(each);
  }

  /** Whether this process is the worker, which must run {@link BatchWorker}. */
  public boolean isWorker() {
    return Subcommand.isOn(worker);
  }

  /**
   * Runs the command on each file, and returns the combined exit code.
   *
   * @param window how many programs are worked on at a time
   * @param silence how long the command may show no progress, beyond the solver's limits
   */
  public int run(
      String name,
      List<String> arguments,
      Options options,
      int window,
      Duration silence,
      Console console) {
    return run(
        name, share(arguments, Share.WHOLE, console), options, window, silence, console, false);
  }

  /**
   * The files that some arguments stand for and that fall to a shard, in the order of their runs.
   */
  public static List<String> share(List<String> arguments, Share shard, Console console) {
    Stream<Path> files = InputPaths.withoutFolders(arguments).stream();
    // Every job must deal from the same order, however its shell sorts names.
    List<String> all =
        (shard.isWhole() ? files : files.distinct().sorted())
            .sorted(LARGEST_FIRST)
            .map(Path::toString)
            .toList();
    if (!shard.isWhole()) {
      console.status(shard.note(all.size(), "program"));
    }
    return shard.of(all);
  }

  /**
   * The same as the other {@code run} for such files, perhaps with a line of progress on a
   * terminal.
   */
  public int run(
      String name,
      List<String> programs,
      Options options,
      int window,
      Duration silence,
      Console console,
      boolean showsProgress) {
    // A declaration has a few bodies, each with the time limit; isolated checks have one each.
    long limit = options.prover().timeLimitMillis() * (options.isolateAssertions() ? 100 : 4);
    Batch batch =
        new Batch(
            WorkerProcess.command(workerArguments(name, console), options.cores()),
            window,
            limit == 0 ? Duration.ofDays(365) : silence.plusMillis(limit).plusSeconds(30),
            report -> answer(report, console),
            showsProgress);
    return console.sarif() ? runIntoOneLog(batch, programs, console) : batch.run(programs, console);
  }

  private static int runIntoOneLog(Batch batch, List<String> programs, Console console) {
    ByteArrayOutputStream parts = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(parts, true, UTF_8);
    int exitCode =
        batch.run(programs, new Console(out, console.err(), console.format(), false, false));
    console.out().print(SarifReport.log(parts.toString(UTF_8), exitCode));
    return exitCode;
  }

  /** This command line, without its files. */
  private List<String> workerArguments(String name, Console console) {
    List<String> arguments = new ArrayList<>(List.of(name));
    arguments.addAll(command.givenOptions(Set.of()));
    arguments.addAll(List.of("--color=" + (console.colour() ? "always" : "never"), WORKER, "-"));
    return arguments;
  }

  /** Among several programs, the closing line must say which it is about. */
  public static Batch.Answer answer(Report report, Console console) {
    if (console.sarif()) {
      return new Batch.Answer(ExitCode.of(report), SarifReport.part(report));
    }
    if (console.json()) {
      return new Batch.Answer(ExitCode.of(report), console.render(report));
    }
    if (console.format() == Console.Format.DAFNY_JSON) {
      return new Batch.Answer(
          ExitCode.of(report),
          DafnyJsonReport.lines(report, report.file() + ": " + report.outcome().verdict()));
    }
    Style style = report.isGood() ? Style.GREEN : Style.RED;
    String verdict = console.styled(style, report.outcome().verdict());
    return new Batch.Answer(
        ExitCode.of(report),
        new TextReport(console).messages(report) + report.file() + ": " + verdict + "\n");
  }
}
