package dtac.cli.command;

import dtac.service.Output;
import dtac.service.files.Destination;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** Where a command writes an edited program. */
public final class OutputOptions {
  private final OptionSpec file;
  private final OptionSpec folder;
  private final OptionSpec inPlace;

  /** Adds the options to a command. */
  public OutputOptions(Subcommand to) {
    file = to.outOption("Write the result to this file.");
    folder =
        to.option(
            "--out-dir",
            "DIR",
            "Write the result into this folder; the files of a project keep their paths.");
    inPlace =
        to.add(
            OptionSpec.builder("--in-place")
                .type(boolean.class)
                .description("Overwrite each file that changes."));
  }

  /** Where the result for an input goes; null if it is not to be written. */
  public @Nullable Path target(Path input) {
    String out = file.getValue();
    String directory = folder.getValue();
    boolean overwrite = Subcommand.isOn(inPlace);
    if ((out == null ? 0 : 1) + (directory == null ? 0 : 1) + (overwrite ? 1 : 0) > 1) {
      throw new InputException("give only one of -o, --out-dir and --in-place");
    }
    if (directory != null) {
      return InputPaths.path(directory).resolve(input.getFileName());
    }
    return out != null ? InputPaths.path(out) : overwrite ? input : null;
  }

  /** What a command does with the result for a plan. */
  public Output of(Plan plan, boolean keepsMarks) {
    return new Output(destination(plan.request().inputs(), plan.roots()), keepsMarks, true);
  }

  private @Nullable Destination destination(List<String> arguments, List<Path> roots) {
    Path target = target(roots.get(0));
    String directory = folder.getValue();
    List<Path> given = arguments.stream().map(InputPaths::path).toList();
    if (target == null) {
      return null;
    } else if (Subcommand.isOn(inPlace)) {
      return new Destination.InPlace();
    } else if (directory != null && !(roots.size() == 1 && roots.equals(given))) {
      return new Destination.Folder(InputPaths.path(directory), given);
    } else if (roots.size() > 1) {
      throw new InputException(
          "-o names one file, and the program has "
              + roots.size()
              + "; give --in-place or --out-dir");
    }
    return new Destination.OneFile(target);
  }

  /** Refuses inputs whose results would overwrite each other. */
  public void requireDistinct(List<Path> inputs) {
    Set<Path> targets = new HashSet<>();
    for (Path input : inputs) {
      Path target = target(input);
      if (target != null && !targets.add(target)) {
        throw new InputException("two results would be written to " + target);
      }
    }
  }

  public boolean isOneFile() {
    return file.getValue() != null;
  }
}
