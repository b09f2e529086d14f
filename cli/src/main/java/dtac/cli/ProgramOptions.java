package dtac.cli;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** Dafny's options, from the command line and from a project file, which yields to it. */
final class ProgramOptions {

  private final Map<String, OptionSpec> declared = new LinkedHashMap<>();

  private final OptionSpec libraries;

  /** Not for project files: one that came with its own cache could have any program accepted. */
  private final OptionSpec cache;

  /** A program to open. */
  record Setup(List<Path> roots, Options options, boolean allowWarnings) {
    Workspace open() {
      return Workspace.open(roots, options);
    }
  }

  /** Adds the options to a command. */
  ProgramOptions(Subcommand to) {
    declare(to.option("--dialect", "1|4", "1: references are nullable, functions are ghost."));
    declare(to.option("--function-syntax", "3|4", "3: a plain function is ghost."));
    declare(to.flag("--allow-warnings", "Succeed in spite of warnings (default: true)."));
    declare(to.flag("--allow-axioms", "Do not warn of assumptions without {:axiom}."));
    declare(to.flag("--relax-definite-assignment", "Let variables begin with arbitrary values."));
    declare(to.flag("--disable-nonlinear-arithmetic", "Turn off Z3's nonlinear procedures."));
    declare(to.option("--quantifier-syntax", "3|4", "3: only the last variable has a range."));
    declare(to.flag("--unicode-char", "false: a char is a UTF-16 code unit (default: true)."));
    declare(to.flag("--type-system-refresh", "Use Dafny's new type system."));
    declare(to.flag("--general-newtypes", "Let a newtype have any base but a reference."));
    declare(to.option("--general-traits", "WHICH", "legacy, datatype or full."));
    declare(
        to.option(
            "--default-function-opacity", "HOW", "transparent, autoRevealDependencies or opaque."));
    declare(to.flag("--reads-clauses-on-methods", "Let methods have reads clauses."));
    declare(to.flag("--enforce-determinism", "Refuse compiled code that makes a choice."));
    declare(to.flag("--track-print-effects", "Let only methods with {:print} print."));
    declare(to.flag("--manual-lemma-induction", "No automatic induction for lemmas."));
    declare(to.flag("--manual-triggers", "Choose no triggers for quantifiers."));
    declare(to.flag("--allow-deprecation", "Do not warn of deprecated features."));
    declare(to.flag("--allow-external-contracts", "Do not warn of contracts on {:extern}."));
    declare(to.flag("--warn-shadowing", "Warn of a variable that hides another."));
    declare(to.flag("--warn-missing-constructor-parentheses", "Warn of a pattern C for C()."));
    declare(to.flag("--verify-included-files", "Verify included files too."));
    declare(to.flag("--isolate-assertions", "Give each check a query of its own."));
    declare(to.option("--filter-symbol", "TEXT", "Verify only names that contain this."));
    declare(to.option("--filter-position", "FILE:A-B", "Verify only the checks on these lines."));
    libraries =
        to.repeated("--library", "PATH", "Files to use without verifying; may be repeated.");
    declare(to.option("--error-limit", "N", "Errors per body (default: 5; 0: all)."));
    declare(to.option("--verification-time-limit", "SECONDS", "Per body (default: 30; 0: none)."));
    declare(to.option("--resource-limit", "N", "Z3's units per body, such as 50M (0: none)."));
    declare(to.option("--cores", "N", "How many to use, or a share such as 50% (default: all)."));
    cache = to.option("--cache", "DIR", "Keep verdicts in this folder between runs.");
    for (String name : DafnyOptions.FIXED.keySet()) {
      boolean isFlag = List.of("true", "false").contains(DafnyOptions.FIXED.get(name));
      OptionSpec.Builder option = OptionSpec.builder("--" + name).hidden(true);
      declare(
          to.add(
              isFlag
                  ? option.type(Boolean.class).arity("0..1").fallbackValue("true")
                  : option.type(String.class)));
    }
  }

  private void declare(OptionSpec option) {
    declared.put(option.longestName().substring(2), option);
  }

  /** The one program that these files, folders and project files make. */
  Setup setup(List<String> arguments) {
    Inputs inputs = Inputs.of(arguments);
    Map<String, String> settings = new LinkedHashMap<>(inputs.options());
    settings.keySet().removeAll(DafnyOptions.IDLE);
    settings.putAll(given());
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      String name = setting.getKey();
      String fixed = DafnyOptions.FIXED.get(name);
      if (!declared.containsKey(name) || (fixed != null && !fixed.equals(setting.getValue()))) {
        throw new UsageException(
            "dtac does not have the option --" + name + "=" + setting.getValue());
      }
    }
    OptionValues values = new OptionValues(settings);
    return new Setup(
        inputs.files(),
        values.options(cacheFolder(), libraries(inputs)),
        values.flag("allow-warnings", true));
  }

  /** The program of a command that edits it, which must be one file. */
  Setup setupToEdit(String command, String argument) {
    Setup setup = setup(List.of(argument));
    if (setup.roots().size() != 1) {
      throw new UsageException(
          command + " edits one file, and " + argument + " stands for " + setup.roots().size());
    }
    return setup;
  }

  /** Those of the command line, by their names without dashes. */
  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    for (Map.Entry<String, OptionSpec> option : declared.entrySet()) {
      Object value = option.getValue().getValue();
      if (value != null) {
        given.put(option.getKey(), value.toString());
      }
    }
    return given;
  }

  List<String> givenLibraries() {
    return Subcommand.all(libraries);
  }

  private List<Path> libraries(Inputs inputs) {
    List<String> names = givenLibraries().isEmpty() ? inputs.libraries() : givenLibraries();
    for (String name : names) {
      if (name.toLowerCase(Locale.ROOT).endsWith(".doo")) {
        throw new UsageException(
            "dtac does not read .doo libraries such as " + name + "; give their sources");
      }
    }
    return Inputs.of(names).files();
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
