package dtac.tactics.stabilize;

import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A remedy that has been neither judged nor measured.
 *
 * @param result makes the edited version, which need not resolve; null if the remedy does not apply
 * @param isLocal whether it changes nothing that a caller can see
 */
record Proposal(Remedy remedy, boolean isLocal, Supplier<@Nullable Workspace> result) {
  static Proposal of(Remedy remedy, boolean isLocal, Workspace version, List<TextEdit> edits) {
    return new Proposal(remedy, isLocal, () -> version.step(edits));
  }
}
