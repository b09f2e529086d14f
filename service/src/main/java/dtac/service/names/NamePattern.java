package dtac.service.names;

import java.util.Comparator;

/**
 * What the user has typed to find a name: some of its letters in their order, in either case. The
 * first must begin a word of the name.
 */
public record NamePattern(String text) {
  public boolean fits(String name) {
    int matched = 0;
    for (int i = 0; i < name.length() && matched < text.length(); i++) {
      boolean same =
          Character.toLowerCase(name.charAt(i)) == Character.toLowerCase(text.charAt(matched));
      matched += same && (matched > 0 || beginsWord(name, i)) ? 1 : 0;
    }
    return matched == text.length();
  }

  /** Names that begin with it come first, and short ones before long ones. */
  public Comparator<String> bestFirst() {
    return Comparator.comparing(
            (String name) -> !name.regionMatches(true, 0, text, 0, text.length()))
        .thenComparingInt(String::length);
  }

  private static boolean beginsWord(String name, int at) {
    return at == 0
        || !Character.isLetter(name.charAt(at - 1))
        || Character.isUpperCase(name.charAt(at));
  }
}
