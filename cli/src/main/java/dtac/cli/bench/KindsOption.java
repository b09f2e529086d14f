package dtac.cli.bench;

import dtac.cli.command.Subcommand;
import dtac.service.options.InputException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;

/** An option that chooses some constants of an enum, with commas between. The default is all. */
final class KindsOption<E extends Enum<E>> {
  private final Map<String, E> byName = new LinkedHashMap<>();
  private final OptionSpec option;

  /** Adds the option to a command. */
  KindsOption(Subcommand to, String name, Class<E> type) {
    for (E kind : type.getEnumConstants()) {
      byName.put(kind.name().toLowerCase(Locale.ROOT).replace('_', '-'), kind);
    }
    option = to.repeated(name, "A,B", "Some of " + names() + " (default: all).");
  }

  Set<E> chosen() {
    Set<E> chosen = new HashSet<>();
    for (String list : Subcommand.all(option)) {
      for (String name : list.split(",", -1)) {
        E kind = byName.get(name);
        if (kind == null) {
          throw new InputException(
              option.longestName() + " takes some of " + names() + ", not '" + name + "'");
        }
        chosen.add(kind);
      }
    }
    return chosen.isEmpty() ? Set.copyOf(byName.values()) : chosen;
  }

  private String names() {
    return String.join(", ", byName.keySet());
  }
}
