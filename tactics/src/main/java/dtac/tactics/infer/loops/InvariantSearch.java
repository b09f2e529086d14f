package dtac.tactics.infer.loops;

import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.invariants.CounterBounds;
import dtac.tactics.infer.invariants.Effects;
import dtac.tactics.infer.invariants.Observations;
import dtac.tactics.infer.invariants.PartialPromises;
import dtac.tactics.infer.invariants.Searches;
import dtac.tactics.infer.invariants.Segments;
import dtac.tactics.infer.invariants.Variants;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Houdini;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Samples;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks for the invariants and measures of a member's loops, a stage at a time. */
public final class InvariantSearch {
  private final MemberView member;
  private final Inference wanted;
  private final Set<Hint> all = new LinkedHashSet<>();
  private @Nullable Function<Stmt, Samples> runs;
  private int stage;

  public InvariantSearch(MemberView member, Inference wanted) {
    this.member = member;
    this.wanted = wanted;
  }

  /**
   * Does the next stage of the work. Each call may come from another thread, with a large stack.
   *
   * @return hints that verify the member, or would if some goals were proved; none if this stage
   *     has found nothing; null if there is no more to try
   */
  public @Nullable List<Hint> next(Deadline deadline) {
    switch (stage++) {
      case 0 -> {
        guess(CounterBounds::of);
        guess(PartialPromises::of);
        guess(Effects::of);
        guess(Searches::of);
      }
      case 1 -> {
        guess(loop -> Observations.of(loop, samples(loop)));
        guess(loop -> Variants.of(loop, samples(loop), deadline));
      }
      case 2 -> guess(loop -> Segments.of(loop, samples(loop), deadline));
      default -> {
        return null;
      }
    }
    Houdini houdini = new Houdini(member.workspace, List.of(member.id), deadline);
    houdini.add(List.copyOf(all));
    return houdini.needed();
  }

  private void guess(Function<LoopSite, List<Expr>> guesser) {
    for (LoopSite loop :
        wanted.covers(Inference.INVARIANTS) ? member.loops() : List.<LoopSite>of()) {
      guesser.apply(loop).stream()
          .filter(formula -> samples(loop).judge(formula) != Samples.Verdict.REFUTED)
          .forEach(formula -> all.add(Hint.invariant(loop, formula)));
    }
  }

  private Samples samples(LoopSite loop) {
    if (runs == null) {
      runs = Samples.of(member.id, member.workspace.program(), member.workspace.callGraph());
    }
    return runs.apply(loop.statement);
  }
}
