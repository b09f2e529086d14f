package dtac.cli.mcp.tools;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets plain Dafny statements stand for the step that puts them at a goal. */
final class StatementSteps {
  /** No tactic ends in a semicolon or a single brace. A position may follow, as after a tactic. */
  private static final Pattern STATEMENTS =
      Pattern.compile("(?s)(?!\\{\\{)(.*(?:;|(?<!})}))\\s*(\\[[^\\[\\]]*])?");

  private StatementSteps() {}

  static String asStep(String written) {
    Matcher statements = STATEMENTS.matcher(written.strip());
    if (!statements.matches()) {
      return written;
    }
    String code = statements.group(1);
    String gap = code.contains("\n") ? "\n" : " ";
    return "{{ }} ==> {{"
        + gap
        + code
        + gap
        + "}}"
        + Objects.requireNonNullElse(statements.group(2), "[goal(1)]");
  }
}
