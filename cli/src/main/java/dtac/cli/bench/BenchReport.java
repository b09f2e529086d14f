package dtac.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.benchmarks.report.Comparison;
import dtac.benchmarks.report.Csv;
import dtac.benchmarks.report.ReportPage;
import dtac.benchmarks.report.StoredRun;
import dtac.benchmarks.results.Results;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.service.files.InputPaths;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --report} and {@code --compare}: what {@code bench} makes of a folder of results. */
final class BenchReport {
  private final OptionSpec folder;
  private final OptionSpec base;

  /** Adds the options to a command. */
  BenchReport(Subcommand to) {
    folder = to.option("--report", "D", "Run nothing; merge the results in D into D/report.html.");
    base =
        to.option(
            "--compare", "BASE", "Name the regressions and gains against the results in BASE.");
  }

  /** The folder of {@code --report}; null if that is not given. */
  @Nullable Path wanted() {
    String name = folder.getValue();
    return name == null ? null : InputPaths.path(name);
  }

  /** Its options, which a worker or a shard has no use for. */
  List<OptionSpec> options() {
    return List.of(folder, base);
  }

  /** Refuses before a long run what would be refused after it. */
  void check(boolean isShard) {
    if (baseRun() != null && isShard) {
      throw new InputException(
          "a shard makes no report; give --compare with --report once all have run");
    }
  }

  private @Nullable StoredRun baseRun() {
    String name = base.getValue();
    return name == null ? null : StoredRun.in(InputPaths.path(name));
  }

  /** Writes and prints the report on a folder, and gives the exit code. */
  int write(Path results, Console console) {
    if (wanted() == null && Results.in(results).all().isEmpty()) {
      // The run has its own words and exit code for lost results.
      console.err().println("There are no results, so there is no report.");
      return ExitCode.OK;
    }
    StoredRun run = StoredRun.in(results);
    StoredRun earlier = baseRun();
    Comparison comparison = earlier == null ? null : new Comparison(earlier, run);
    BenchOutput output = new BenchOutput(console);
    output.summary(run);
    if (comparison != null) {
      output.comparison(comparison);
    }
    Path csv = results.resolve("report.csv");
    Path page = results.resolve("report.html");
    UserFiles.write(csv, Csv.of(run.results()).getBytes(UTF_8));
    UserFiles.write(page, ReportPage.render(run, comparison).getBytes(UTF_8));
    Path rules = results.resolve("report-rules.csv");
    UserFiles.write(rules, Csv.ofRules(run.ruleSummaries()).getBytes(UTF_8));
    output.written(page, csv, rules);
    return ExitCode.OK;
  }
}
