package dtac.mapping;

import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import dtac.mapping.prove.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verdicts on one declaration in one snapshot.
 *
 * @param unsupported why it could not be lowered
 * @param lowered false if it is unaffected since an earlier snapshot, whose verdicts it has
 * @param checked how many of its VCs went to the solver for this snapshot
 */
public record MemberResult(
    Id id, List<Vc> vcs, @Nullable Diagnostic unsupported, boolean lowered, int checked) {
  public boolean isVerified() {
    return unsupported == null && vcs.stream().allMatch(vc -> vc.verdict() == Verdict.PROVED);
  }

  /** How many of its verdicts come from an earlier snapshot. */
  public int reused() {
    return (int) vcs.stream().filter(vc -> vc.verdict() != Verdict.NOT_REACHED).count() - checked;
  }
}
