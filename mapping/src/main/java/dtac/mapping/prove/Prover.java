package dtac.mapping.prove;

import java.util.List;
import java.util.function.IntPredicate;

/** Proves procedures. Thread-safe; Z3 runs on the calling thread, which needs a large stack. */
public final class Prover {
  /** The stack size for threads that call the prover. */
  public static final long STACK_BYTES = 256L << 20;

  public Prover(ProverOptions options) {}

  /** Starts loading the solver in the background, so that the first proof need not wait. */
  public static void preload() {}

  /** A result for each check, in program order. */
  public List<CheckResult> prove(Task task) {
    return prove(task, check -> true);
  }

  /** A result for each wanted check, in program order. The others are taken to hold. */
  public List<CheckResult> prove(Task task, IntPredicate wanted) {
    throw new UnsupportedOperationException();
  }
}
