package dtac.tactics.infer.invariants;

import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.sample.Samples;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Candidate invariants from the contract: each promise for the part that is done, and each given
 * for the part that is left.
 */
public final class PartialPromises {
  /** Of the variants of one formula that are borne out, the later are mostly weaker. */
  private static final int MOST_KEPT = 12;

  private final LoopStudy study;
  private final Set<Expr> tried = new HashSet<>();
  private final Set<Expr> found = new LinkedHashSet<>();

  private PartialPromises(LoopStudy study) {
    this.study = study;
  }

  /** The preconditions and what the body asks for, as they are and for the cursors. */
  public static List<Expr> ofGivens(LoopStudy study) {
    PartialPromises guesses = new PartialPromises(study);
    study
        .givens
        .parts
        .keySet()
        .forEach(
            given -> {
              if (study.loop.mayChange(given)) {
                guesses.keep(Stream.of(given), false);
              }
              if (study.loop.isSteady(given)) {
                guesses.keep(
                    study.milestones.stillLeft(given, Milestones.Reach.CURSORS).stream(), false);
              }
            });
    return List.copyOf(guesses.found);
  }

  public static List<Expr> of(LoopStudy study) {
    PartialPromises guesses = new PartialPromises(study);
    study.promises.parts.forEach(guesses::vary);
    return List.copyOf(guesses.found);
  }

  private void vary(Expr promise, boolean eitherWay) {
    if (study.isLate()) {
      return;
    }
    boolean isCompound = promise instanceof Expr.Binary both && study.promises.isConnective(both);
    if (study.loop.mayChange(promise)
        || (!isCompound && (!study.flags.isEmpty() || !study.sentinels().isEmpty()))) {
      keep(Stream.of(promise), eitherWay);
    }
    int before = found.size();
    // What an earlier loop has brought about is not this one's business, and an inner loop works on
    // one row of what is said about pairs.
    boolean isForOuterLoop =
        study.loop.outer != null
            && promise instanceof Expr.Quantifier
            && TermParts.bound(promise).size() > 1;
    // The sides of a connective are varied on their own, and get their conditions back from the
    // runs.
    boolean isSettled =
        !study.loop.mayChange(promise)
            && !study.member.isGhostMethod()
            && study.loop.outer == null
            && study.samples.judge(promise) == Samples.Verdict.HOLDS
            && !Collections.disjoint(Bodies.names(promise), study.member.results);
    boolean isVaried =
        !isSettled
            && !isForOuterLoop
            && !(isCompound
                && study.samples.areTelling()
                && TermParts.has(promise, Expr.Quantifier.class));
    if (isVaried) {
      keep(study.milestones.doneSoFar(promise, Milestones.Reach.SIMPLE).stream(), eitherWay);
    }
    if (promise instanceof Expr.Quantifier quantifier && !isSettled) {
      keep(
          Restrictions.of(study, quantifier, !isForOuterLoop).stream().map(study.tidier::tidied),
          eitherWay);
    }
    if (isVaried && (found.size() == before || !study.samples.areTelling())) {
      keep(study.milestones.doneSoFar(promise, Milestones.Reach.COMPOUND).stream(), eitherWay);
    }
  }

  private void keep(Stream<Expr> claims, boolean eitherWay) {
    int before = found.size();
    for (Expr claim : claims.toList()) {
      if (found.size() < before + MOST_KEPT && tried.add(claim)) {
        study.stated(claim, eitherWay).stream().filter(study.loop::mayChange).forEach(found::add);
      }
    }
  }
}
