package dtac.front.analysis.ghost;

import dtac.front.typed.Stmt;
import org.jspecify.annotations.Nullable;

/** Tells an aggregate assignment from a {@code forall} statement that proves something. */
public final class ForallBodies {
  private ForallBodies() {}

  /** The single assignment that is the whole body of a statement without {@code ensures}. */
  public static Stmt.@Nullable Assign assignment(Stmt.Forall s) {
    Stmt body = s.body();
    while (body instanceof Stmt.Block block && block.statements().size() == 1) {
      body = block.statements().get(0);
    }
    return s.ensures().isEmpty()
            && body instanceof Stmt.Assign assign
            && assign.targets().size() == 1
        ? assign
        : null;
  }
}
