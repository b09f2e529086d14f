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
  private final Fan fan;
  private @Nullable List<String> fingerprints;
  private @Nullable String wholeFingerprint;

  /** The predicate names the functions of one argument that the axioms make the identity. */
  public ConditionGenerator(
      Procedure procedure, List<Axiom> axioms, Predicate<Function> isIdentity) {
    this.passive = Passifier.run(LoopCutter.cut(procedure.body(), isIdentity), isIdentity);
    this.pruner = new AxiomPruner(axioms);
    this.hasher = new Fingerprints(pruner);
    this.windows = new Windows(passive);
    this.fan = new Fan(passive);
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

  /** The same for all checks together. */
  public synchronized String fingerprint() {
    if (wholeFingerprint == null) {
      wholeFingerprint = hasher.ofWhole(passive);
    }
    return wholeFingerprint;
  }

  /**
   * The values of which a variable of the conditions has one, if an assignment or a join made it;
   * otherwise none.
   */
  public List<Term> definition(Term variable) {
    return passive.definitions().getOrDefault(variable, List.of());
  }

  /**
   * Bounds on those integer terms of a claim that many joins in a row have changed.
   *
   * @param values gives for a term those of which it equals one, given the {@link #definition}s, or
   *     none
   */
  public List<Term> bounds(Term claim, java.util.function.Function<Term, List<Term>> values) {
    boolean hasJoins =
        passive.definitions().values().stream().filter(all -> all.size() > 1).count()
            >= JoinBounds.LEAST_JOINS;
    return hasJoins ? new JoinBounds(function -> false, values).ofApplicationsIn(claim) : List.of();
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

  /** Into how many groups the branches of the widest choice fall; 0 unless it has many. */
  public int groupCount() {
    return fan.groups();
  }

  /**
   * The condition for the runs that take no branch of another group, with only the axioms on the
   * cases that those name.
   */
  public synchronized VerificationCondition ofGroup(int number, IntPredicate wanted) {
    return WeakestPrecondition.of(fan.group(number), pruner, wanted, pruner::reachedWithinCases);
  }
}
