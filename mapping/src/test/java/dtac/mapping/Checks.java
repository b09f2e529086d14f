package dtac.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Verifies a program whose comments say where it must fail. */
public final class Checks {
  private static final String MARK = "// error:";

  /** The refreshed type system, with general newtypes and general traits in full. */
  public static final LanguageOptions NEW_TYPES =
      LanguageOptions.DEFAULT
          .with("type-system-refresh", "true")
          .with("general-newtypes", "true")
          .with("general-traits", "full");

  private Checks() {}

  /**
   * Asserts that the program resolves and that its goals are exactly the marked ones. A mark is
   * {@code // error: kind-id}, or several ids with commas between, on the line where Dafny reports
   * the failure. Goals of one kind on one line need one mark. A timeout matches no mark.
   */
  public static void check(String program) {
    check(program, LanguageOptions.DEFAULT);
  }

  public static void check(String program, LanguageOptions language) {
    Options options = Options.of(language).withoutFingerprints();
    Verification verification = resolved(Workspace.of("test.dfy", program, options)).verify();
    assertEquals(List.of(), verification.unsupported());
    TreeSet<String> found = new TreeSet<>();
    for (Goal goal : verification.goals()) {
      found.add(at(goal.span().line(), goal.kind().id() + (goal.timedOut() ? " timed out" : "")));
    }
    assertEquals(new TreeSet<>(marks(program)), found, () -> "goals: " + verification.goals());
    assertEquals(found.isEmpty(), verification.isVerified());
  }

  /** The workspace of a program that must resolve. */
  public static Workspace open(String program) {
    return resolved(Workspace.of("test.dfy", program, Options.DEFAULT));
  }

  private static Workspace resolved(Workspace workspace) {
    assertTrue(workspace.isResolved(), () -> workspace.diagnostics().toString());
    return workspace;
  }

  private static List<String> marks(String program) {
    List<String> marks = new ArrayList<>();
    List<String> lines = program.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      int mark = lines.get(i).indexOf(MARK);
      if (mark >= 0) {
        for (String id : lines.get(i).substring(mark + MARK.length()).split(",", -1)) {
          marks.add(at(i + 1, id.strip()));
        }
      }
    }
    return marks;
  }

  private static String at(int line, String what) {
    return "line " + line + ": " + what;
  }
}
