package dtac.tactics.infer.polish;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Indents text that has each statement, clause and closing brace on a line of its own. */
final class ProofLayout {
  private static final String STEP = "  ";

  private ProofLayout() {}

  static String of(String text) {
    List<String> lines = new ArrayList<>();
    // For each open block, whether a case of it has begun.
    Deque<Boolean> blocks = new ArrayDeque<>();
    for (String line : text.lines().map(String::strip).filter(each -> !each.isEmpty()).toList()) {
      boolean isCase = line.startsWith("case ") && !blocks.isEmpty();
      if (line.startsWith("}") || isCase) {
        blocks.poll();
      }
      boolean isClause =
          Stream.of("requires ", "ensures ", "decreases ").anyMatch(line::startsWith);
      int depth =
          blocks.stream().mapToInt(inCase -> inCase ? 2 : 1).sum() + (isCase || isClause ? 1 : 0);
      lines.add(STEP.repeat(depth) + line);
      if (isCase || line.endsWith("{")) {
        blocks.push(isCase);
      }
    }
    return String.join("\n", lines);
  }
}
