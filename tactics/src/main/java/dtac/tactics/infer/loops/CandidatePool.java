package dtac.tactics.infer.loops;

import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.invariants.CounterBounds;
import dtac.tactics.infer.invariants.Effects;
import dtac.tactics.infer.invariants.Observations;
import dtac.tactics.infer.invariants.Orders;
import dtac.tactics.infer.invariants.PartialPromises;
import dtac.tactics.infer.invariants.Searches;
import dtac.tactics.infer.invariants.Segments;
import dtac.tactics.infer.invariants.Variants;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The candidates for a member's loops that its sampled runs do not refute. It grows in stages. */
final class CandidatePool {
  private static final int STAGES = 2;

  private final MemberView member;
  private final Inference wanted;
  private final Function<Stmt, Samples> runs;
  private final Map<Hint, LoopCandidate> invariants = new LinkedHashMap<>();
  private final Map<LoopSite, Set<Expr>> judged = new HashMap<>();
  private int stage;

  CandidatePool(MemberView member, Inference wanted, Deadline deadline) {
    this.member = member;
    this.wanted = wanted;
    this.runs =
        Samples.of(
            member.id, member.workspace.program(), member.workspace.callGraph(), deadline::isPast);
  }

  Samples samples(LoopSite loop) {
    return runs.apply(loop.statement);
  }

  boolean isComplete() {
    return stage == STAGES;
  }

  /** Adds the candidates of the next stage. False if none is new. */
  boolean grow(Deadline deadline) {
    int before = invariants.size();
    for (LoopSite loop :
        wanted.covers(Inference.INVARIANTS) ? member.loops() : List.<LoopSite>of()) {
      Samples seen = samples(loop);
      List<Expr> guesses = new ArrayList<>();
      if (stage == 0) {
        guesses.addAll(CounterBounds.of(loop));
        guesses.addAll(PartialPromises.of(loop));
        guesses.addAll(Effects.of(loop));
        guesses.addAll(Searches.of(loop));
      } else {
        guesses.addAll(Orders.of(loop, BinaryOp.LE));
        guesses.addAll(Orders.of(loop, BinaryOp.GE));
        if (seen.areTelling()) {
          guesses.addAll(Observations.of(loop, seen));
          guesses.addAll(Variants.of(loop, seen, deadline));
          guesses.addAll(Segments.of(loop, seen, deadline));
        }
      }
      for (LoopSite inner : member.loops()) {
        if (inner.isWithin(loop)) {
          guesses.stream()
              .takeWhile(each -> !deadline.isPast())
              .forEach(formula -> admit(inner, formula));
        }
      }
    }
    return stage++ == 0 || invariants.size() > before;
  }

  private void admit(LoopSite loop, Expr formula) {
    if (judged.computeIfAbsent(loop, unused -> new HashSet<>()).add(formula)
        && loop.canSay(formula)
        && loop.mayChange(formula)) {
      Samples.Verdict verdict = samples(loop).judge(formula);
      if (verdict != Samples.Verdict.REFUTED
          && !(formula instanceof Expr.Quantifier all
              && all.universal()
              && samples(loop).isIdle(formula, loop.counters()))) {
        LoopCandidate candidate =
            LoopCandidate.invariant(loop, formula, verdict == Samples.Verdict.HOLDS);
        invariants.putIfAbsent(candidate.hint(), candidate);
      }
    }
  }

  /** An invariant comes after those that it needs to be well-formed. */
  List<LoopCandidate> candidates() {
    List<LoopCandidate> all = new ArrayList<>(invariants.values());
    all.sort(Comparator.comparing(each -> !each.isPlain()));
    for (LoopSite loop :
        wanted.covers(Inference.EQUALITIES) ? member.loops() : List.<LoopSite>of()) {
      all.addAll(
          SliceSteps.of(
              loop,
              samples(loop),
              invariants.values().stream()
                  .filter(each -> each.loop().equals(loop))
                  .map(LoopCandidate::formula)
                  .toList()));
    }
    return all;
  }
}
