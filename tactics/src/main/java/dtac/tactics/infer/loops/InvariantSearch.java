package dtac.tactics.infer.loops;

import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.measures.MeasureSearch;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for the invariants and measures of a member's loops, a stage at a time. */
public final class InvariantSearch {
  private static final int MOST_PARTIAL_OFFERS = 2;

  private final MemberView member;
  private final Inference wanted;
  private final Deque<List<Hint>> offers = new ArrayDeque<>();
  private final Set<List<Hint>> offered = new HashSet<>();
  private @Nullable CandidatePool pool;
  private @Nullable LoopMeasures measures;
  private List<Hint> fixed = List.of();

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
    if (deadline.isPast()) {
      return null;
    }
    if (pool == null || measures == null) {
      pool = new CandidatePool(member, wanted, deadline);
      measures = new LoopMeasures(pool::samples);
      fixed =
          wanted.covers(Inference.MEASURES)
              ? MeasureSearch.ofRecursion(member, deadline)
              : List.of();
    }
    if (offers.isEmpty()) {
      if (pool.isComplete()) {
        return null;
      }
      if (pool.grow(deadline) || pool.isComplete()) {
        choose(pool, measures, deadline);
      }
    }
    return offers.isEmpty() ? List.of() : offers.remove();
  }

  /**
   * Measures come first, as a check of termination that fails is assumed afterwards, and may so
   * hide that an invariant is false.
   */
  private void choose(CandidatePool pool, LoopMeasures measures, Deadline deadline) {
    List<LoopSite> unmeasured = new ArrayList<>(member.loops());
    unmeasured.removeIf(loop -> !loop.lacksMeasure() || !wanted.covers(Inference.MEASURES));
    while (!deadline.isPast()) {
      List<LoopCandidate> all =
          Stream.concat(pool.candidates().stream(), measures.current().stream()).toList();
      try (CandidateSession session = CandidateSession.open(member, all, fixed, deadline)) {
        if (session == null) {
          return;
        }
        CoreChoice choice = new CoreChoice(session);
        choice.dropFalseGuesses();
        LoopSite endless =
            unmeasured.stream()
                .filter(loop -> !choice.proves(check -> session.ends(check, loop)))
                .findFirst()
                .orElse(null);
        if (endless == null) {
          gather(pool, choice, new LoopOffers(member, session, choice, fixed, pool::samples));
          return;
        }
        if (!measures.advance(endless)) {
          unmeasured.remove(endless);
          if (!pool.isComplete() || !measures.settle(endless)) {
            return;
          }
        }
      }
    }
  }

  private void gather(CandidatePool pool, CoreChoice choice, LoopOffers writer) {
    if (choice.proves(goal -> true)) {
      offer(writer.proof());
    } else if (pool.isComplete()) {
      for (int i = 0; i < MOST_PARTIAL_OFFERS && (i == 0 || choice.forgetOwed()); i++) {
        List<Hint> hints = writer.partial();
        // Without the others, some goal that they proved is open, and so is no better off.
        if (i == 0 || choice.openGoals().isEmpty()) {
          offer(hints);
        }
      }
    }
  }

  private void offer(List<Hint> hints) {
    if (!hints.isEmpty() && offered.add(hints)) {
      offers.add(hints);
    }
  }
}
