package dtac.tactics.guard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.source.Source;
import dtac.mapping.Options;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MovedFocusTest {
  @Test
  void aMemberThatIsSingledOutMayNotMoveToSilenceAnotherFile() {
    String only = "lemma {:only} Chosen() {}";
    Path one = Path.of("one.dfy");
    Path other = Path.of("other.dfy");
    Workspace before =
        Workspace.open(
            List.of(one, other),
            Map.of(one, only, other, "lemma Wrong() ensures false {}\n"),
            Options.DEFAULT);
    ProofState state = ProofState.initial(before, Visibility.AS_MARKED);
    Source from = before.source("one.dfy");
    Source to = before.source("other.dfy");
    Workspace after =
        before.step(
            List.of(
                new TextEdit(from, 0, from.length(), ""), TextEdit.insert(to, to.length(), only)));
    assertEquals(
        List.of("Wrong was to be proved, but now is not verified"),
        state.propose(after).refusals().stream().map(Refusal::reason).toList());
  }
}
