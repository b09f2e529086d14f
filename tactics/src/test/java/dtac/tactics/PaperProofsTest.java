package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Source;
import dtac.mapping.Goal;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaperProofsTest {
  private static Session open(String name) {
    Workspace workspace =
        Workspace.open(List.of(Path.of("../examples", name + ".dfy")), Options.DEFAULT);
    return new Session(workspace, Library.standard(), Visibility.AS_MARKED);
  }

  private static void replay(String name) throws IOException {
    Session session = open(name);
    ProofState start = ProofState.initial(session.workspace(), Visibility.AS_MARKED);
    Source script = new Source(name, Files.readString(Path.of("../examples", name + ".steps")));
    Library.standard().script(script).forEach(step -> Steps.apply(session, step.text()));
    assertTrue(session.workspace().fresh().verify().isVerified());
    assertEquals(List.of(), start.propose(session.workspace()).refusals());
  }

  @Test
  void lemmaLength() throws IOException {
    replay("lemma-length");
  }

  @Test
  void safer() throws IOException {
    replay("safer");
  }

  @Test
  void nullSafetyLeavesOnlyTheFourThrusterProperty() {
    Session session = open("safer");
    Steps.apply(session, "null-safety");
    assertEquals(
        List.of("|thrusters| <= 4"), session.goals().stream().map(Goal::property).toList());
    assertFalse(session.text().contains("assert"));
  }
}
