package dtac.tactics.minimize;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.meter.ProofCost;
import dtac.mapping.meter.ProofMeter;
import dtac.tactics.guard.ProofState;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a version without some hints is as good as the one that has them. */
final class RemovalJudge {
  /** A proof that costs no more than this is cheap, whatever it cost before. */
  private static final long CHEAP = 100_000;

  /**
   * @param next null if the hints must stay
   * @param forOthers whether they must for the sake of another declaration
   * @param seeing the declarations that may have something else to prove in the next state
   */
  record Ruling(@Nullable ProofState next, boolean forOthers, Set<Id> seeing) {}

  private static final Ruling NEEDED = new Ruling(null, false, Set.of());
  private static final Ruling NEEDED_BY_OTHERS = new Ruling(null, true, Set.of());

  private final ProofMeter meter = new ProofMeter();
  private final MemberUses uses;

  RemovalJudge(MemberUses uses) {
    this.uses = uses;
  }

  /**
   * The most that a declaration's proof may come to cost; null if it has none. Ceilings are fixed
   * steps, so that a proof below one has no higher one, and removals cannot add up.
   */
  @Nullable ProofCost ceiling(Workspace version, Id id) {
    ProofCost cost = meter.cost(version, id, ProofCost.ANY);
    if (cost == null) {
      return null;
    }
    long step = CHEAP;
    while (step < cost.resources()) {
      step *= 2;
    }
    return new ProofCost(step, cost.secondOpinions());
  }

  /**
   * @param hidden whether the hints were all in the body of a method, which others do not see
   */
  Ruling judge(ProofState state, Workspace tried, Id member, ProofCost ceiling, boolean hidden) {
    if (!tried.isResolved() || meter.cost(tried, member, ceiling) == null) {
      return NEEDED;
    }
    ProofState next = state.propose(tried).next();
    if (next == null) {
      return NEEDED_BY_OTHERS;
    }
    Workspace before = state.workspace();
    Set<Id> seeing = seeing(before, tried, hidden);
    seeing.remove(member);
    for (Id other : seeing) {
      if (!ProofMeter.asksTheSame(before, tried, other)) {
        ProofCost theirs = ceiling(before, other);
        if (theirs == null || meter.cost(tried, other, theirs) == null) {
          return NEEDED_BY_OTHERS;
        }
      }
    }
    return new Ruling(next, false, seeing);
  }

  private Set<Id> seeing(Workspace before, Workspace after, boolean hidden) {
    Set<Id> touched = after.changesSince(before).touched();
    Set<Id> visible = new HashSet<>(hidden ? Set.of() : touched);
    after
        .callGraph()
        .regroupedSince(before.callGraph())
        .forEach(node -> visible.add(CallGraph.declarationOf(node)));
    Set<Id> seeing = uses.seeing(visible);
    seeing.addAll(touched);
    return new LinkedHashSet<>(after.inSourceOrder(seeing));
  }
}
