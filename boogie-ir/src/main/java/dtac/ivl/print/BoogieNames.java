package dtac.ivl.print;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives things distinct names that are legal in Boogie and, between bars, in SMT-LIB. */
public final class BoogieNames {
  private final Map<Object, String> given = new HashMap<>();
  private final Map<String, Integer> clashes = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** The text with a stand-in for each character that a name cannot have. */
  public static String plain(String text) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean legal = (c < 128 && Character.isLetterOrDigit(c)) || "#$_.'?".indexOf(c) >= 0;
      name.append(legal ? c : '_');
    }
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "_" + name : name.toString();
  }

  /** The same name for equal things, as near to the wish as can be. */
  public String of(Object thing, String wish) {
    return given.computeIfAbsent(thing, unnamed -> fresh(wish));
  }

  public String fresh(String wish) {
    String stem = plain(wish);
    // No keyword or built-in name of either language has one of these signs.
    if (stem.indexOf('#') < 0 && stem.indexOf('$') < 0) {
      stem += "#";
    }
    String name = stem;
    while (!taken.add(name)) {
      name = stem + "." + clashes.merge(stem, 1, Integer::sum);
    }
    return name;
  }

  /** From now on, things get new names even if they had one. */
  public void forget() {
    given.clear();
  }
}
