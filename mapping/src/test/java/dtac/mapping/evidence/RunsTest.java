package dtac.mapping.evidence;

import dtac.eval.Interpreter;
import dtac.eval.refute.Refutation;
import dtac.eval.refute.Refuter;
import dtac.front.analysis.directives.TrustSurvey;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;

/** A program that verifies must pass every check when it is run. */
class RunsTest {
  private static final long STEPS = 100_000;

  @Test
  @Tag("corpus")
  void noVerifiedProgramFailsOnGeneratedInputs(TestReporter reporter) throws IOException {
    int ran = 0;
    List<String> failures = new ArrayList<>();
    for (Sample sample : Sample.draw("dtac.sample.runs")) {
      Map<Id, Boolean> verdicts = sample.verdicts();
      if (verdicts.containsValue(false)) {
        continue;
      }
      Workspace workspace = sample.open();
      Interpreter interpreter = new Interpreter(workspace.program(), workspace.callGraph());
      for (Id member : verdicts.keySet()) {
        Refutation runs =
            new Refuter(interpreter, member)
                .search(STEPS, Collections.emptyIterator(), found -> !found.isEmpty());
        ran += runs.passed() > 0 ? 1 : 0;
        runs.found().stream()
            .filter(found -> isProved(found.member(), workspace))
            .forEach(found -> failures.add(found.place() + ": " + found.inputs()));
      }
    }
    Sample.assertRare(reporter, "verified declarations that fail", failures, ran, 0);
  }

  private static boolean isProved(Id id, Workspace workspace) {
    return TrustSurvey.of(workspace.program(), workspace.program().declaration(id), false)
        .isEmpty();
  }
}
