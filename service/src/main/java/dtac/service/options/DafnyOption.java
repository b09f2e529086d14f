package dtac.service.options;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of Dafny's options.
 *
 * @param name without dashes
 * @param label what the help calls its value; empty for a switch
 * @param help empty for one that the help does not list
 */
public record DafnyOption(String name, String label, Use use, String help) {
  /** What dtac does with an option. */
  public enum Use {
    /** Every command that opens a program obeys it. */
    PROGRAM,
    /** It is about the input or the report of {@code verify}, and of {@code resolve}. */
    REPORT,
    /** It asks for an analysis that dtac does not make. */
    UNCHECKED,
    /** It steers a part of Dafny's verifier that dtac does not have. */
    FOREIGN,
    /** It is for Dafny's compilers or for debugging. No verdict depends on it. */
    IDLE
  }

  private static final List<String> LISTS = List.of("library", "log-format");

  public boolean isSwitch() {
    return label.isEmpty();
  }

  /** Whether the command line adds to a project's values instead of replacing them. */
  public boolean isList() {
    return LISTS.contains(name);
  }

  /** What the user must know of a value that has no effect; null if nothing is lost. */
  public @Nullable Notice note(String value, boolean onCommandLine) {
    if (isSwitch() && value.equalsIgnoreCase("false")) {
      return null;
    }
    String option = "--" + name;
    return switch (use) {
      case PROGRAM, REPORT -> null;
      case UNCHECKED -> Notice.note(option + " is accepted, but what it asks for is not checked");
      case FOREIGN -> Notice.note(option + " is ignored: dtac has its own encoding and its own Z3");
      case IDLE ->
          onCommandLine
              ? Notice.note(option + " is ignored: it is for Dafny's compilers or for debugging")
              : null;
    };
  }
}
