package dtac.cli;

import dtac.cli.library.StandardLibrary;
import dtac.cli.options.DafnyOption;
import dtac.cli.options.DafnyOptions;
import dtac.cli.options.InputException;
import dtac.cli.options.Notice;
import dtac.cli.options.OptionValues;
import dtac.cli.options.Settings;
import dtac.cli.plan.Plan;
import dtac.cli.plan.Planner;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** Dafny's options on the command line, and the programs that they help to open. */
final class ProgramOptions {
  /** What a command does with its program. */
  enum Job {
    /** It verifies nothing, so it trusts its libraries too. */
    READS,
    VERIFIES,
    /** It gives Dafny's report, and so takes the options about that. */
    REPORTS
  }

  private final Subcommand command;
  private final Job job;
  private final Map<DafnyOption, OptionSpec> declared = new LinkedHashMap<>();
  private final OptionSpec cache;
  private final LibraryChecks libraries = new LibraryChecks();
  private final Set<String> told = ConcurrentHashMap.newKeySet();

  /** A program to open. */
  record Setup(Plan plan) {
    List<Path> roots() {
      return plan.roots();
    }

    Options options() {
      return plan.options();
    }

    Workspace open() {
      return Workspace.open(roots(), options());
    }

    /** Whether a workspace has these files and options, so that reloading it will do. */
    boolean isThatOf(Workspace workspace) {
      return roots().equals(workspace.roots()) && options().equals(workspace.options());
    }

    /** Those about the options, the project file and the libraries. */
    List<Message> warnings() {
      return plan.notices().stream()
          .filter(notice -> notice.level() != Notice.Level.NOTE)
          .map(Message::of)
          .toList();
    }

    /** The report with those warnings, and failed by warnings if they say so. */
    Report judge(Report report) {
      Report whole = report.warnedOf(warnings());
      return new OptionValues(plan.settings()).allowsWarnings() ? whole : whole.refusingWarnings();
    }
  }

  /** Adds the options to a command that verifies. */
  ProgramOptions(Subcommand to) {
    this(to, Job.VERIFIES);
  }

  ProgramOptions(Subcommand to, Job job) {
    this.command = to;
    this.job = job;
    for (DafnyOption option : DafnyOptions.all()) {
      if (to.spec().findOption("--" + option.name()) != null) {
        // As with emit's --boogie, the command's own meaning wins.
        continue;
      }
      OptionSpec.Builder builder =
          OptionSpec.builder("--" + option.name()).paramLabel(option.label());
      if (option.isSwitch()) {
        builder = Subcommand.flag("--" + option.name());
      } else if (option.isList()) {
        builder.type(List.class).auxiliaryTypes(String.class);
      } else {
        builder.type(String.class);
      }
      if (job == Job.REPORTS && List.of("target", "output").contains(option.name())) {
        // Other commands have their own -t and -o.
        builder.names("-" + option.name().charAt(0), "--" + option.name());
      }
      builder.description(option.help()).hidden(option.help().isEmpty() || !obeys(option));
      declared.put(option, obeys(option) ? to.add(builder) : to.addWithoutEffect(builder));
    }
    cache = to.option("--cache", "DIR", "Keep verdicts in this folder between runs.");
  }

  private boolean obeys(DafnyOption option) {
    return option.use() == DafnyOption.Use.PROGRAM
        || (option.use() == DafnyOption.Use.REPORT && job == Job.REPORTS);
  }

  /**
   * The one program that these files, folders and project files make. Its libraries are verified
   * first, and the warnings about its options go to standard error.
   */
  Setup setup(List<String> arguments) {
    Setup setup = read(arguments);
    if (setup.roots().isEmpty()) {
      throw new UsageException("the program has no source file, only libraries");
    }
    for (Notice notice : setup.plan().notices()) {
      tell(notice);
    }
    requireRightLibraries(setup);
    return setup;
  }

  /** The same without verifying or warning, for a command that does both in its report. */
  Setup read(List<String> arguments) {
    declared.forEach(this::tellIfIgnored);
    try {
      Planner planner = new Planner(new StandardLibrary(System.getenv()), cacheFolder());
      Plan plan = planner.plan(Inputs.withoutFolders(arguments), given());
      plan.notices().stream()
          .filter(notice -> notice.level() == Notice.Level.NOTE)
          .forEach(this::tell);
      return new Setup(plan);
    } catch (InputException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Those of the command line alone. */
  Options options() {
    return read(List.of()).options();
  }

  LibraryChecks libraries() {
    return libraries;
  }

  void requireRightLibraries(Setup setup) {
    Report failure = job == Job.READS ? null : libraries.failure("", setup.plan(), () -> {});
    if (failure != null) {
      throw new UsageException(
          failure.errors().stream().map(Message::headline).collect(Collectors.joining("\n")));
    }
  }

  /** What the command line sets, but for the options that have no effect. */
  Settings given() {
    Map<String, List<String>> given = new LinkedHashMap<>();
    declared.forEach(
        (option, spec) -> {
          Object value = spec.getValue();
          if (value != null && obeys(option)) {
            given.put(
                option.name(), option.isList() ? Subcommand.all(spec) : List.of(value.toString()));
          }
        });
    return new Settings(given);
  }

  private void tellIfIgnored(DafnyOption option, OptionSpec spec) {
    Object value = spec.getValue();
    if (value != null && !obeys(option)) {
      Notice note =
          option.use() == DafnyOption.Use.REPORT
              ? Notice.note(spec.longestName() + " is ignored: only verify and resolve have it")
              : option.note(value.toString(), true);
      if (note != null) {
        tell(note);
      }
    }
  }

  private void tell(Notice notice) {
    if (told.add(notice.text())) {
      command.tell((notice.level() == Notice.Level.NOTE ? "note: " : "warning: ") + notice.text());
    }
  }

  boolean hasCache() {
    return cache.getValue() != null;
  }

  private @Nullable Path cacheFolder() {
    String name = cache.getValue();
    if (name == null) {
      return null;
    }
    if (name.isEmpty()) {
      throw new UsageException("--cache needs a folder");
    }
    Path folder = Inputs.path(name);
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UsageException("cannot keep a cache in " + name + ": " + UserFiles.explain(e));
    }
  }
}
