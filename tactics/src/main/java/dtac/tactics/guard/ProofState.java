package dtac.tactics.guard;

import dtac.mapping.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A resolved program that the guard has let through from the one that the user gave. */
public final class ProofState {
  private final Version version;

  private ProofState(Version version) {
    this.version = version;
  }

  /** The state of a program as the user gives it, which must resolve. */
  public static ProofState initial(Workspace workspace, Visibility visibility) {
    if (!workspace.isResolved()) {
      throw new IllegalArgumentException("the program does not resolve");
    }
    return new ProofState(new Version(workspace, visibility));
  }

  /** The state of a later program as the user gives it, which is not judged. It must resolve. */
  public ProofState given(Workspace edited) {
    if (!edited.isResolved()) {
      throw new IllegalArgumentException("the program does not resolve");
    }
    return new ProofState(version.next(edited));
  }

  /** Either the next state or, if that is null, at least one refusal. */
  public record Judgement(@Nullable ProofState next, List<Refusal> refusals) {}

  /** Judges the change from this program to another, which must resolve. */
  public Judgement propose(Workspace changed) {
    Version next = version.next(changed);
    List<Refusal> refusals = Guard.judge(version, next);
    return new Judgement(refusals.isEmpty() ? new ProofState(next) : null, refusals);
  }

  public Workspace workspace() {
    return version.workspace();
  }

  public Visibility visibility() {
    return version.visibility();
  }
}
