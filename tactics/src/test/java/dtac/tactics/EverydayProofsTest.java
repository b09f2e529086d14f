package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Source;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Everyday tasks, each proved by a script that names no statement of Dafny. */
class EverydayProofsTest {
  private static final Path TASKS = Path.of("src/test/resources/dtac/tactics/everyday");

  @Test
  void eachScriptProvesItsProgramAndAllAddTwiceTheirLines() throws IOException {
    long steps = 0;
    long added = 0;
    List<String> failures = new ArrayList<>();
    try (Stream<Path> files = Files.list(TASKS)) {
      for (Path script :
          files.filter(file -> file.toString().endsWith(".steps")).sorted().toList()) {
        String program = Files.readString(Path.of(script.toString().replace(".steps", ".dfy")));
        String text = Files.readString(script);
        assertFalse(text.contains("{{"), script::toString);
        Session session =
            new Session(
                Workspace.of("task.dfy", program, Options.DEFAULT),
                Library.standard(),
                Visibility.AS_MARKED);
        assertFalse(session.goals().isEmpty(), script + " needs no proof");
        String failure =
            run(session, Library.standard().script(new Source(script.toString(), text)));
        if (failure != null) {
          failures.add(
              script.getFileName()
                  + ": "
                  + failure
                  + "\n"
                  + session.text().substring(Math.max(0, session.text().length() - 900)));
        }
        steps += text.split("[;\n]").length;
        added +=
            session.text().lines().filter(line -> !line.isBlank()).count()
                - program.lines().filter(line -> !line.isBlank()).count();
      }
    }
    assertEquals("", String.join("\n", failures));
    assertTrue(2 * steps <= added, steps + " steps add " + added + " lines");
  }

  private static String run(Session session, List<Step> steps) {
    for (Step step : steps) {
      if (session.apply(step) instanceof Session.Failed failed) {
        return step.text() + ": " + failed.reason();
      }
    }
    return session.workspace().fresh().verify().isVerified() ? null : session.goals().toString();
  }
}
