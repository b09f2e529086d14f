package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Origin;
import dtac.ivl.Procedure;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The verification conditions of one procedure, for any choice of its checks. Thread-safe. */
public final class Conditions {
  private final Passive passive;
  private final AxiomPruner pruner;
  private @Nullable List<String> fingerprints;

  /** The predicate names the functions of one argument that the axioms make the identity. */
  public Conditions(Procedure procedure, List<Axiom> axioms, Predicate<Function> isIdentity) {
    this.passive = Passifier.run(LoopCutter.cut(procedure.body(), isIdentity));
    this.pruner = new AxiomPruner(axioms);
  }

  /** The checks in program order. A checked loop invariant is there twice. */
  public List<Origin> checks() {
    return passive.checks();
  }

  /** The condition for the checks with the wanted indices. The others are taken to hold. */
  public synchronized Condition of(IntPredicate wanted) {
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
