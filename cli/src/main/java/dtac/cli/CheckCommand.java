package dtac.cli;

import dtac.cli.ProgramOptions.Setup;
import dtac.cli.options.InputException;
import dtac.front.load.Encoding;
import dtac.front.load.Loader;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac verify} and {@code dtac resolve}. */
final class CheckCommand extends Subcommand {
  /** Dafny's name for standard input, but Windows has no such path. */
  private static final String STDIN = File.separatorChar == '/' ? "<stdin>" : "stdin";

  private final PositionalParamSpec files = files("0..*", "Files, folders or a dfyconfig.toml.");
  private final EachOption each = new EachOption(this);
  private final OptionSpec watch = flag("--watch", "Check again whenever a file changes.");

  private final ProgramOptions programOptions =
      new ProgramOptions(this, ProgramOptions.Job.REPORTS);
  private final boolean verifies;

  CheckCommand(boolean verifies) {
    super(List.of("text", "json", "sarif"));
    this.verifies = verifies;
  }

  @Override
  int run(Console plain) {
    List<String> arguments = Objects.requireNonNullElse(files.getValue(), List.of());
    Console console = following(programOptions.given(), plain);
    if (each.isWorker()) {
      return serve(console);
    }
    boolean readsInput = programOptions.given().isOn("stdin");
    if (arguments.isEmpty() && !readsInput) {
      throw new UsageException(
          "Missing required parameter: 'FILE'; see '" + spec().name() + " --help'");
    }
    if ((isOn(watch) ? 1 : 0) + (each.isOn() ? 1 : 0) + (readsInput ? 1 : 0) > 1) {
      throw new UsageException("give only one of --watch and --each and --stdin");
    }
    if (isOn(watch) && console.sarif()) {
      throw new UsageException("--format sarif gives one log, so it cannot go with --watch");
    }
    Setup setup = programOptions.read(each.isOn() ? List.of() : arguments);
    ProgramCheck check = new ProgramCheck(setup, verifies);
    console = following(setup.plan().settings(), plain);
    if (isOn(watch)) {
      return new Watch(arguments, programOptions, verifies, console).run();
    }
    if (each.isOn()) {
      Options options = setup.options();
      return each.run(
          verifies ? "verify" : "resolve",
          arguments,
          options,
          2 * options.cores(),
          Duration.ZERO,
          console);
    }
    LogWriter logs = new LogWriter();
    Map<Path, String> texts = readsInput ? Map.of(Path.of(STDIN), standardInput()) : Map.of();
    ProgramCheck.Result result =
        check(
            check, setup, arguments.isEmpty() ? STDIN : arguments.get(0), texts, console, () -> {});
    console.print(result.report());
    logs.write(result.logs(), console);
    return result.report().exitCode();
  }

  private int serve(Console console) {
    if (verifies && !programOptions.hasCache()) {
      ProofRuntime.DEFAULT.preload();
    }
    ProofRuntime.DEFAULT.expectRepeats();
    // Standard output carries the answers, so progress goes to standard error.
    Console aside = new Console(console.err(), console.err(), Console.Format.TEXT, false, false);
    return BatchWorker.serve(
        System.in,
        console.out(),
        ProofRuntime.DEFAULT::isStrained,
        (file, alive) -> {
          try {
            Setup setup = programOptions.read(List.of(file));
            ProgramCheck.Result result =
                check(new ProgramCheck(setup, verifies), setup, file, Map.of(), aside, alive);
            return EachOption.answer(result.report(), console).with(result.logs());
          } catch (UsageException | InputException e) {
            return EachOption.answer(Report.of(file, e), console);
          }
        });
  }

  /** The texts are further roots. */
  private ProgramCheck.Result check(
      ProgramCheck check,
      Setup setup,
      String name,
      Map<Path, String> texts,
      Console console,
      Runnable alive) {
    long start = System.nanoTime();
    List<Path> roots = new ArrayList<>(setup.roots());
    roots.addAll(texts.keySet());
    ProgramCheck.Result result;
    try {
      Workspace workspace = Workspace.open(roots, texts, setup.options().withoutFingerprints());
      result = check.run(name, workspace, programOptions.libraries(), console, alive);
    } catch (RuntimeException | Error e) {
      result = new ProgramCheck.Result(Report.of(name, e));
    }
    return new ProgramCheck.Result(
        result.report().taking(Elapsed.millisSince(start)), result.verification(), result.logs());
  }

  private static String standardInput() {
    try {
      byte[] bytes = System.in.readNBytes(Loader.MAX_BYTES + 1);
      // The loader refuses a text past the limit, which a shorter decoding must not hide.
      return bytes.length > Loader.MAX_BYTES
          ? " ".repeat(bytes.length)
          : Encoding.of(bytes).decode(bytes);
    } catch (IOException e) {
      throw new UsageException("cannot read standard input: " + UserFiles.explain(e));
    }
  }
}
