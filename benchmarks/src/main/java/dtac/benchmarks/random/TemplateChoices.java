package dtac.benchmarks.random;

import java.util.List;
import java.util.regex.Pattern;

/** Decides the alternatives of a template, before its holes are filled. */
final class TemplateChoices {
  /** How often a program takes the alternative that may be ill-formed. */
  private static final int RISK_PERCENT = 7;

  private static final Pattern BAR = Pattern.compile("(?<=\\s)\\?\\?(?=\\s)");

  private TemplateChoices() {}

  static String decide(String template, Chance chance) {
    String text = template;
    // The last one that opens has no other inside it.
    for (int open = lastOpening(text); open >= 0; open = lastOpening(text)) {
      char mark = text.charAt(open + 1);
      int close = text.indexOf(mark + "}", open);
      List<String> all = List.of(BAR.split(text.substring(open + 2, close), -1));
      String chosen =
          mark == '?'
              ? chance.oneOf(all)
              : chance.percent(RISK_PERCENT)
                  ? chance.oneOf(all.subList(1, all.size()))
                  : all.get(0);
      text = text.substring(0, open) + chosen.strip() + text.substring(close + 2);
    }
    return text;
  }

  private static int lastOpening(String text) {
    return Math.max(text.lastIndexOf("{? "), text.lastIndexOf("{! "));
  }
}
