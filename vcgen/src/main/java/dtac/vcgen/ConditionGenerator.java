package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Provenance;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The verification conditions of one procedure, for any choice of its checks. Thread-safe. */
public final class ConditionGenerator {
  private final Passive passive;
  private final AxiomPruner pruner;
  private @Nullable List<String> fingerprints;

  /** The predicate names the functions of one argument that the axioms make the identity. */
  public ConditionGenerator(
      Procedure procedure, List<Axiom> axioms, Predicate<Function> isIdentity) {
    this.passive = Passifier.run(LoopCutter.cut(procedure.body(), isIdentity));
    this.pruner = new AxiomPruner(axioms);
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
      fingerprints = Fingerprints.of(passive, pruner);
    }
    return fingerprints.get(check);
  }
}
