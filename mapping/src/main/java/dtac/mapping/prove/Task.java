package dtac.mapping.prove;

import dtac.ivl.Origin;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import java.util.List;

/** A procedure made ready for the solver. */
public final class Task {
  private Task() {}

  public static Task of(Unit unit, Procedure procedure) {
    return new Task();
  }

  /** The checks in program order. A checked loop invariant is there twice. */
  public List<Origin> checks() {
    throw new UnsupportedOperationException();
  }

  /**
   * Equal for two checks, of any procedures, only if they make the same claim. It ignores
   * positions, the names of variables and what cannot reach the check. Computed on first use.
   */
  public String fingerprint(int check) {
    throw new UnsupportedOperationException();
  }

  /** An SMT-LIB script that is unsatisfiable if all checks hold. */
  public String smtLib() {
    throw new UnsupportedOperationException();
  }
}
