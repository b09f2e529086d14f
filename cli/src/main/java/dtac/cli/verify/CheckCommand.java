package dtac.cli.verify;

import dtac.cli.batch.BatchWorker;
import dtac.cli.batch.EachOption;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.logs.LogWriter;
import dtac.cli.logs.TerminalProgress;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.front.load.Encoding;
import dtac.front.load.Loader;
import dtac.mapping.Options;
import dtac.service.Service;
import dtac.service.cache.RunCache;
import dtac.service.call.CallEvent;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import dtac.service.plan.Share;
import dtac.service.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac verify} and {@code dtac resolve}. */
public final class CheckCommand extends Subcommand {
  /** Dafny's name for standard input, but Windows has no such path. */
  private static final String STDIN = File.separatorChar == '/' ? "<stdin>" : "stdin";

  private final PositionalParamSpec files = files("0..*", "Files, folders or a dfyconfig.toml.");
  private final EachOption each = new EachOption(this);
  private final OptionSpec watch = flag("--watch", "Check again whenever a file changes.");

  private final ProgramOptions programOptions =
      new ProgramOptions(this, ProgramOptions.Job.REPORTS);
  private final @Nullable OptionSpec shardOption;
  private final boolean verifies;

  public CheckCommand(boolean verifies) {
    super(List.of("text", "json", "sarif"));
    this.verifies = verifies;
    this.shardOption =
        verifies
            ? option(
                "--shard",
                "K/N",
                "Verify only the K-th of N shares of the members, or with --each of the files.")
            : null;
  }

  @Override
  public int run(Service service, Console plain) {
    List<String> arguments = Objects.requireNonNullElse(files.getValue(), List.of());
    Console console = following(programOptions.given(), plain);
    if (each.isWorker()) {
      return serve(service, console);
    }
    boolean readsInput = programOptions.given().isOn("stdin");
    if (arguments.isEmpty() && !readsInput) {
      throw new InputException(
          "Missing required parameter: 'FILE'; see '" + spec().name() + " --help'");
    }
    if ((isOn(watch) ? 1 : 0) + (each.isOn() ? 1 : 0) + (readsInput ? 1 : 0) > 1) {
      throw new InputException("give only one of --watch and --each and --stdin");
    }
    if (isOn(watch) && console.sarif()) {
      throw new InputException("--format sarif gives one log, so it cannot go with --watch");
    }
    String share = shardOption == null ? null : shardOption.getValue();
    Share shard = share == null ? Share.WHOLE : Share.parse(share);
    if (isOn(watch) && share != null) {
      throw new InputException("--shard cannot go with --watch");
    }
    Request request = programOptions.request(each.isOn() ? List.of() : arguments);
    Plan plan = programOptions.plan(service, request.with(Request.Reuse.MEMBERS));
    ProgramCheck check = new ProgramCheck(service, plan, verifies, shard);
    console = following(plan.settings(), plain);
    if (isOn(watch)) {
      return new Watch(service, request, programOptions, verifies, console).run();
    }
    boolean showsProgress = verifies && plan.settings().get("progress") == null;
    if (each.isOn()) {
      Options options = plan.options();
      return each.run(
          verifies ? "verify" : "resolve",
          EachOption.share(arguments, shard, console),
          options,
          2 * options.cores(),
          Duration.ZERO,
          console,
          showsProgress);
    }
    LogWriter logs = new LogWriter();
    Map<Path, String> texts = readsInput ? Map.of(Path.of(STDIN), standardInput()) : Map.of();
    ProgramCheck.Result result;
    try (TerminalProgress progress = TerminalProgress.on(console.err(), showsProgress)) {
      result =
          check.load(
              arguments.isEmpty() ? STDIN : arguments.get(0),
              texts,
              cache(service),
              console,
              event -> count(event, progress));
    }
    console.print(result.report());
    logs.write(result.logs(), console);
    return ExitCode.of(result.report());
  }

  private static void count(CallEvent event, TerminalProgress progress) {
    if (event instanceof CallEvent.Verifying begun) {
      progress.begin(begun.members().size(), "members");
    } else if (event instanceof CallEvent.Verified) {
      progress.advance();
    }
  }

  private @Nullable RunCache cache(Service service) {
    Path folder = programOptions.request(List.of()).cache();
    return verifies && folder != null ? new RunCache(folder, service.runtime()) : null;
  }

  private int serve(Service service, Console console) {
    if (verifies && !programOptions.hasCache()) {
      service.runtime().preload();
    }
    service.runtime().expectRepeats();
    // Standard output carries the answers, so progress goes to standard error.
    Console aside = new Console(console.err(), console.err(), Console.Format.TEXT, false, false);
    RunCache cache = cache(service);
    return BatchWorker.serve(
        System.in,
        console.out(),
        service.runtime()::isStrained,
        (file, alive) -> {
          try {
            Plan plan =
                programOptions.plan(
                    service, programOptions.request(List.of(file)).with(Request.Reuse.MEMBERS));
            ProgramCheck.Result result =
                new ProgramCheck(service, plan, verifies)
                    .load(file, Map.of(), cache, aside, event -> alive.run());
            return EachOption.answer(result.report(), console).with(result.logs());
          } catch (InputException e) {
            return EachOption.answer(Report.of(file, e), console);
          }
        });
  }

  private static String standardInput() {
    try {
      byte[] bytes = System.in.readNBytes(Loader.MAX_BYTES + 1);
      // The loader refuses a text past the limit, which a shorter decoding must not hide.
      return bytes.length > Loader.MAX_BYTES
          ? " ".repeat(bytes.length)
          : Encoding.of(bytes).decode(bytes);
    } catch (IOException e) {
      throw new InputException("cannot read standard input: " + UserFiles.explain(e));
    }
  }
}
