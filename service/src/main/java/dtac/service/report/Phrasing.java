package dtac.service.report;

/** Small pieces of what the commands print. */
public final class Phrasing {
  private Phrasing() {}

  /** As in "1 goal" and "2 goals". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** A program's text must not steer the terminal. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) && chars[i] != '\t' && chars[i] != '\n') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  /** What a verification has cost. */
  public static String work(int checked, int reused) {
    return count(checked, "VC") + " checked, " + reused + " reused";
  }
}
