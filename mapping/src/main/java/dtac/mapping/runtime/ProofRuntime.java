package dtac.mapping.runtime;

import dtac.front.load.Fence;
import dtac.smt.SolverMissing;
import dtac.smt.SolverPool;
import dtac.smt.Z3Process;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Owns the threads and solvers of some workspaces, and counts their work. A workspace hands its
 * runtime on to every version that is made from it. Thread-safe.
 */
public final class ProofRuntime implements AutoCloseable {
  /**
   * For callers that name none. It lasts as long as the process; its threads do not hold that up.
   */
  public static final ProofRuntime DEFAULT = new ProofRuntime();

  private final Map<Integer, Workers> workersByCores = new HashMap<>();
  private final SolverPool solvers = new SolverPool();
  private final ProvedConditions proved = new ProvedConditions();
  private final SharedParses parses = new SharedParses();
  private final LongAdder solverCalls = new LongAdder();
  private final LongAdder solverNanos = new LongAdder();
  private final LongAdder checked = new LongAdder();
  private final LongAdder reused = new LongAdder();
  private final Fence fence;
  private boolean closed;

  public ProofRuntime() {
    this(Fence.NONE);
  }

  /** One whose workspaces read no source outside a fence. */
  public ProofRuntime(Fence fence) {
    this.fence = fence;
  }

  public Fence fence() {
    return fence;
  }

  /** Starts loading the solver in the background, so that the first proof need not wait. */
  public void preload() {
    solvers.preload();
  }

  /** What the machine lacks, if a fault comes of Z3 not loading; otherwise null. */
  public static @Nullable String whySolverIsMissing(Throwable fault) {
    for (Throwable each = fault; each != null; each = each.getCause()) {
      if (each instanceof SolverMissing) {
        return each.getMessage();
      }
    }
    return null;
  }

  /** Tells that many small proofs will follow with pauses between, as after edits. */
  public void expectEdits() {
    solvers.keepSpares();
  }

  /** Tells that many programs will follow, which may have files and conditions in common. */
  public void expectRepeats() {
    proved.keep(true);
    parses.keep(true);
  }

  /**
   * Whether a search has taken memory or a core from the others, so that they may give up early.
   */
  public boolean isStrained() {
    return Z3Process.isStrained();
  }

  /** Those that all its workspaces with this number of cores share. */
  public synchronized Workers workers(int cores) {
    if (closed) {
      throw new IllegalStateException("the runtime has been closed");
    }
    return workersByCores.computeIfAbsent(cores, Workers::new);
  }

  public SolverPool solvers() {
    return solvers;
  }

  public SharedParses parses() {
    return parses;
  }

  public ProvedConditions proved() {
    return proved;
  }

  /**
   * Counts a call of the solver that began at this {@link System#nanoTime()} and has just ended.
   */
  public void countSolverCall(long start) {
    solverCalls.increment();
    solverNanos.add(System.nanoTime() - start);
  }

  public void countChecked(int vcs) {
    checked.add(vcs);
  }

  public void countReused(int vcs) {
    reused.add(vcs);
  }

  /** Its work so far. */
  public Effort effort() {
    return new Effort(solverCalls.sum(), solverNanos.sum(), checked.sum(), reused.sum());
  }

  /**
   * Cancels the work that goes on, and frees the threads and solvers. Its workspaces keep the
   * verdicts that they have, and can get no others. {@link #DEFAULT} stays open.
   */
  @Override
  public void close() {
    if (equals(DEFAULT)) {
      return;
    }
    synchronized (this) {
      closed = true;
      workersByCores.values().forEach(Workers::stop);
    }
    solvers.close();
    proved.keep(false);
    parses.keep(false);
  }
}
