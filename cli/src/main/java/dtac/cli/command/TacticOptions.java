package dtac.cli.command;

import dtac.service.ProofRules;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --tactics} and {@code --public}. */
public final class TacticOptions {
  private final @Nullable OptionSpec files;
  private final @Nullable OptionSpec names;

  private TacticOptions(@Nullable OptionSpec files, @Nullable OptionSpec names) {
    this.files = files;
    this.names = names;
  }

  /** Adds both options to a command. */
  public TacticOptions(Subcommand to) {
    this(files(to), names(to));
  }

  /** Adds {@code --tactics} alone. */
  public static TacticOptions ofFiles(Subcommand to) {
    return new TacticOptions(files(to), null);
  }

  /** Adds {@code --public} alone. */
  public static TacticOptions ofNames(Subcommand to) {
    return new TacticOptions(null, names(to));
  }

  private static OptionSpec files(Subcommand to) {
    return to.repeated("--tactics", "LIB.dtac", "Load definitions; may be given more than once.");
  }

  private static OptionSpec names(Subcommand to) {
    return to.option("--public", "A,B", "Only these members are public (default: all unmarked).");
  }

  public ProofRules rules() {
    String listed = publicNames();
    return new ProofRules(
        files == null ? List.of() : Subcommand.all(files),
        listed == null
            ? null
            : Stream.of(listed.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList());
  }

  /** As they were given. */
  public @Nullable String publicNames() {
    return names == null ? null : names.getValue();
  }
}
