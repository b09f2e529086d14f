package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The verification conditions of one procedure, for any choice of its checks. Thread-safe. */
public final class ConditionGenerator {
  private final Passive passive;
  private final AxiomPruner pruner;
  private final Fingerprints hasher;
  private final Windows windows;
  private @Nullable List<String> fingerprints;

  /** The predicate names the functions of one argument that the axioms make the identity. */
  public ConditionGenerator(
      Procedure procedure, List<Axiom> axioms, Predicate<Function> isIdentity) {
    this.passive = Passifier.run(LoopCutter.cut(procedure.body(), isIdentity), isIdentity);
    this.pruner = new AxiomPruner(axioms);
    this.hasher = new Fingerprints(pruner);
    this.windows = new Windows(passive);
  }

  /** The checks in program order. A checked loop invariant is there twice. */
  public List<Provenance> checks() {
    return passive.checks();
  }

  /** The condition for the checks with the wanted indices. The others are taken to hold. */
  public synchronized VerificationCondition of(IntPredicate wanted) {
    return WeakestPrecondition.of(passive, pruner, wanted);
  }

  /** A hash of a check's own condition and axioms that ignores the names of variables. */
  public synchronized String fingerprint(int check) {
    if (fingerprints == null) {
      fingerprints = hasher.of(passive);
    }
    return fingerprints.get(check);
  }

  /** The value that was assigned to a variable of the conditions; null for any other term. */
  public @Nullable Term definition(Term variable) {
    return passive.definitions().get(variable);
  }

  /** Into how many stretches the procedure is cut; 0 unless it is long. */
  public int windowCount() {
    return windows.count();
  }

  /**
   * The condition for the wanted checks of a stretch, which assumes only what holds on entry and
   * shortly before.
   */
  public synchronized VerificationCondition ofWindow(int number, IntPredicate wanted) {
    return WeakestPrecondition.of(windows.window(number), pruner, wanted);
  }

  /**
   * A fingerprint that is equal for two checks only if the proof of one in its window holds for the
   * other; null without windows.
   */
  public synchronized @Nullable String windowFingerprint(int check) {
    Passive around = windows.around(check);
    return around == null ? null : hasher.ofOnly(around);
  }
}
