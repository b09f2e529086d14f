package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Source;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Example;
import dtac.tactics.language.Library;
import java.util.List;

/** Applies steps to programs that are written as an {@link Example}. */
final class Steps {
  private Steps() {}

  static Session session(String program, String definitions) {
    Workspace workspace = Workspace.of("test.dfy", program, Options.DEFAULT);
    assertTrue(workspace.isResolved(), () -> workspace.diagnostics().toString());
    Library library = Library.standard().with(new Source("test.dtac", definitions));
    return new Session(workspace, library, Visibility.AS_MARKED);
  }

  /** The steps give just the text that the example shows. */
  static Session check(String text) {
    Example example = new Example(text);
    Session session = session(example.before(), example.definitions());
    example.steps().lines().forEach(step -> apply(session, step));
    assertEquals(example.after(), session.text());
    return session;
  }

  static void proves(String text) {
    assertEquals(List.of(), check(text).goals());
  }

  /** The last step does not apply, for a reason that has these words, and changes nothing. */
  static void fails(String words, String text) {
    Example example = new Example(text);
    Session session = session(example.before(), example.definitions());
    List<String> steps = example.steps().lines().toList();
    steps.subList(0, steps.size() - 1).forEach(step -> apply(session, step));
    String before = session.text();
    Session.Result result = session.apply(steps.get(steps.size() - 1));
    String reason =
        result instanceof Session.Failed failed ? failed.reason() : "it gives\n" + session.text();
    assertTrue(result instanceof Session.Failed && reason.contains(words), reason);
    assertEquals(before, session.text());
  }

  static Session.Applied apply(Session session, String step) {
    Session.Result result = session.apply(step);
    assertTrue(result instanceof Session.Applied, () -> step + ": " + result);
    return (Session.Applied) result;
  }
}
