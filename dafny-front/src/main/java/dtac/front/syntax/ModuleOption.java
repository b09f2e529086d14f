package dtac.front.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One setting of {@code {:options}}. The name is in lower case and without dashes. */
public record ModuleOption(String name, String value) {
  public static final String FUNCTION_SYNTAX = "functionsyntax";
  public static final String QUANTIFIER_SYNTAX = "quantifiersyntax";

  /** The function syntax that is like 4, except that every predicate is ghost. */
  public static final String GHOST_PREDICATES = "experimentalPredicateAlwaysGhost";

  /**
   * The settings of one attribute, in either spelling: {@code --function-syntax=3} or {@code
   * /functionSyntax:3}. As in Dafny, the first spelling sets the option that it leaves out to 4.
   */
  public static List<ModuleOption> of(List<String> strings) {
    String line = String.join(" ", strings).strip();
    List<ModuleOption> settings = new ArrayList<>();
    if (line.startsWith("--")) {
      settings.add(new ModuleOption(FUNCTION_SYNTAX, "4"));
      settings.add(new ModuleOption(QUANTIFIER_SYNTAX, "4"));
    }
    if (!line.isEmpty()) {
      Arrays.stream(line.split("\\s+(?=[-/])", -1)).map(ModuleOption::of).forEach(settings::add);
    }
    return settings;
  }

  /** What the strings of an attribute last set an option to, if they set it. */
  public static @Nullable ModuleOption find(List<String> strings, String name) {
    return of(strings).stream()
        .filter(setting -> setting.name.equals(name))
        .reduce((first, second) -> second)
        .orElse(null);
  }

  /** The arguments of an attribute that are string literals. */
  public static List<String> stringsOf(Attr attribute) {
    return attribute.arguments().stream()
        .map(Argument::value)
        .filter(Expression.StringLiteral.class::isInstance)
        .map(text -> ((Expression.StringLiteral) text).value())
        .toList();
  }

  private static ModuleOption of(String text) {
    String[] parts = text.split("[:=]|\\s+", 2);
    return new ModuleOption(
        parts[0].replaceAll("[-/]", "").toLowerCase(Locale.ROOT),
        parts.length == 1 ? "" : parts[1]);
  }

  /** Whether a plain {@code function} is ghost under this function syntax. */
  public boolean makesFunctionsGhost() {
    return value.equals("3") || value.equals("experimentalDefaultGhost");
  }
}
