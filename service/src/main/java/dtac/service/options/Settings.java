package dtac.service.options;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a command line, a project file or a manifest sets, by the names without dashes. */
public record Settings(Map<String, List<String>> values) {
  public static final Settings NONE = new Settings(Map.of());

  public Settings {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** The last value; null if there is none. */
  public @Nullable String get(String name) {
    List<String> all = all(name);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  public boolean flag(String name, boolean otherwise) {
    String value = get(name);
    if (value != null && !value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new InputException("--" + name + " takes true or false, not '" + value + "'");
    }
    return value == null ? otherwise : value.equalsIgnoreCase("true");
  }

  public boolean isOn(String name) {
    return flag(name, false);
  }

  /** These and then the later ones, which therefore win, or add to a list. */
  public Settings then(Settings later) {
    Map<String, List<String>> both = new LinkedHashMap<>(values);
    later.values.forEach(
        (name, more) -> {
          List<String> all = new ArrayList<>(all(name));
          all.addAll(more);
          both.put(name, List.copyOf(all));
        });
    return new Settings(both);
  }

  /** With these values in place of any that the option has. */
  public Settings with(String name, List<String> replacement) {
    Map<String, List<String>> changed = new LinkedHashMap<>(values);
    changed.put(name, replacement);
    return new Settings(changed);
  }

  public Settings without(Predicate<String> unwanted) {
    Map<String, List<String>> kept = new LinkedHashMap<>(values);
    kept.keySet().removeIf(unwanted);
    return new Settings(kept);
  }
}
