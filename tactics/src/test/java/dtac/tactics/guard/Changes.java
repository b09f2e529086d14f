package dtac.tactics.guard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.util.List;

/** Judges a change that is written as one text, with {@code «old¦new»} where the two differ. */
final class Changes {
  private Changes() {}

  private static Workspace side(String text, boolean isNew) {
    String program = text.replaceAll("«([^¦]*)¦([^»]*)»", isNew ? "$2" : "$1");
    Workspace workspace = Workspace.of("test.dfy", program, Options.DEFAULT);
    assertTrue(workspace.isResolved(), () -> workspace.diagnostics() + "\n" + program);
    return workspace;
  }

  static List<Refusal> judge(String text, Visibility visibility) {
    return ProofState.initial(side(text, false), visibility).propose(side(text, true)).refusals();
  }

  static void allowed(String text) {
    assertEquals(List.of(), judge(text, Visibility.AS_MARKED), text);
  }

  /** The change is refused, and this rule is among the reasons. */
  static void refused(int rule, String text) {
    List<Refusal> refusals = judge(text, Visibility.AS_MARKED);
    assertTrue(
        refusals.stream().anyMatch(refusal -> refusal.rule().number() == rule),
        refusals + " for " + text);
  }
}
