package dtac.front.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.analysis.Programs;
import dtac.front.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;

/** Checks a program whose lines are marked {@code // error: text} or {@code // warning: text}. */
final class Marked {
  private Marked() {}

  /** Fails on a marked line without such a message, and on a message on an unmarked line. */
  static void check(String text) {
    check(text, LanguageOptions.DEFAULT);
  }

  /** The marks hold with the option on; without it there is nothing to say. */
  static void checkOnlyWith(Switch option, String text) {
    check(text, LanguageOptions.DEFAULT.with(option, true));
    assertEquals(List.of(), Programs.resolve(text).diagnostics());
  }

  /** The marks hold with the option off; with it there is nothing to say. */
  static void checkOnlyWithout(Switch option, String text) {
    check(text);
    assertEquals(
        List.of(),
        Programs.resolve(text, LanguageOptions.DEFAULT.with(option, true)).diagnostics());
  }

  static void check(String text, LanguageOptions options) {
    List<Diagnostic> diagnostics = Programs.resolve(text, options).diagnostics();
    List<String> wrong = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      int line = i + 1;
      List<String> said =
          diagnostics.stream().filter(d -> d.span().line() == line).map(Marked::show).toList();
      int comment = lines.get(i).indexOf("// ");
      String mark = comment < 0 ? "" : lines.get(i).substring(comment + 3);
      if (mark.isEmpty() ? !said.isEmpty() : said.stream().noneMatch(s -> fits(s, mark))) {
        wrong.add(lines.get(i) + " got " + said);
      }
    }
    assertEquals(List.of(), wrong);
  }

  private static String show(Diagnostic diagnostic) {
    String kind =
        switch (diagnostic.kind()) {
          case RESOLUTION -> "error";
          case WARNING -> "warning";
          case SYNTAX, UNSUPPORTED -> "other";
        };
    return kind + ": " + diagnostic.message();
  }

  private static boolean fits(String said, String mark) {
    int start = mark.indexOf(": ") + 2;
    return said.startsWith(mark.substring(0, start)) && said.contains(mark.substring(start));
  }
}
