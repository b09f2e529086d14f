package dtac.service.project;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * A pattern of a project file, which is matched one name of a path at a time. Letter case does not
 * count, and only {@code *} and {@code **} are special.
 */
final class Glob {
  private static final String ANY_FOLDERS = "**";

  private final List<String> segments = new ArrayList<>();

  /** The names are divided by slashes, and none is {@code .} or {@code ..}. */
  Glob(String pattern) {
    for (String name : pattern.toLowerCase(Locale.ROOT).split("/", -1)) {
      if (name.startsWith("**.")) {
        segments.addAll(List.of(ANY_FOLDERS, name.substring(1)));
      } else if (!name.isEmpty()) {
        segments.add(name.equals("*.*") ? "*" : name);
      }
    }
    if (!segments.isEmpty() && segments.get(segments.size() - 1).equals(ANY_FOLDERS)) {
      segments.add("*");
    }
  }

  /** The numbers of segments that may have been matched before the first name. */
  BitSet start() {
    BitSet start = new BitSet();
    start.set(0);
    return skippingFolders(start);
  }

  /** The same after a further name. */
  BitSet after(BitSet matched, String name) {
    BitSet next = new BitSet();
    String plain = name.toLowerCase(Locale.ROOT);
    for (int i = matched.nextSetBit(0);
        i >= 0 && i < segments.size();
        i = matched.nextSetBit(i + 1)) {
      if (segments.get(i).equals(ANY_FOLDERS)) {
        next.set(i);
      } else if (fits(segments.get(i), plain)) {
        next.set(i + 1);
      }
    }
    return skippingFolders(next);
  }

  boolean isMatch(BitSet matched) {
    return matched.get(segments.size());
  }

  /** Whether something inside a folder with this state could match. */
  boolean goesDeeper(BitSet matched) {
    return !matched.isEmpty() && matched.nextSetBit(0) < segments.size();
  }

  private BitSet skippingFolders(BitSet matched) {
    for (int i = 0; i < segments.size(); i++) {
      if (matched.get(i) && segments.get(i).equals(ANY_FOLDERS)) {
        matched.set(i + 1);
      }
    }
    return matched;
  }

  private static boolean fits(String segment, String name) {
    String[] literals = segment.split("\\*", -1);
    if (literals.length == 1) {
      return segment.equals(name);
    }
    int at = name.startsWith(literals[0]) ? literals[0].length() : -1;
    for (int i = 1; i < literals.length - 1 && at >= 0; i++) {
      int found = name.indexOf(literals[i], at);
      at = found < 0 ? -1 : found + literals[i].length();
    }
    return at >= 0 && name.substring(at).endsWith(literals[literals.length - 1]);
  }
}
