package dtac.cli.lsp.show;

import dtac.service.report.Phrasing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proof states and code as Markdown. All text of a program stands in code blocks. */
final class StateMarkdown {
  private static final int MOST_FACTS = 12;
  private static final int LONGEST_ROW = 200;

  private StateMarkdown() {}

  static String of(CursorState.OpenGoal goal) {
    List<String> rows = rows(goal.context());
    add(rows, "to prove", goal.toProve());
    add(rows, "failing part", goal.failingPart());
    add(rows, "fails on", goal.counterexample());
    return block(
        Stream.concat(
                Stream.of("// " + RunText.oneLine(goal.message(), LONGEST_ROW)), rows.stream())
            .collect(Collectors.joining("\n")));
  }

  /** Empty if nothing is known. */
  static String of(CursorState.Context context) {
    List<String> rows = rows(context);
    return rows.isEmpty() ? "" : block(String.join("\n", rows));
  }

  /** The fence is longer than any that the code could close it with. */
  static String block(String code) {
    String fence = "```";
    while (code.contains(fence)) {
      fence += fence;
    }
    return fence + "dafny\n" + code.replace("\r\n", "\n") + "\n" + fence;
  }

  private static List<String> rows(CursorState.Context context) {
    List<String> rows = new ArrayList<>();
    add(
        rows,
        "variables",
        context.variables().stream()
            .map(each -> each.name() + ": " + each.type())
            .collect(Collectors.joining(", ")));
    add(rows, "path", String.join(", ", context.path()));
    List<CursorState.Known> facts = context.facts();
    int leftOut = Math.max(0, facts.size() - MOST_FACTS);
    if (!facts.isEmpty()) {
      rows.add(
          leftOut == 0 ? "known:" : "known, after " + Phrasing.count(leftOut, "older fact") + ":");
    }
    facts.stream()
        .skip(leftOut)
        .forEach(
            fact ->
                rows.add(
                    "  " + RunText.oneLine(fact.text(), LONGEST_ROW) + "  // " + fact.source()));
    return rows;
  }

  private static void add(List<String> rows, String label, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      rows.add(label + ": " + RunText.oneLine(text, LONGEST_ROW));
    }
  }
}
