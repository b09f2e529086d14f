package dtac.tactics.infer.loops;

import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.invariants.Accumulators;
import dtac.tactics.infer.invariants.CounterBounds;
import dtac.tactics.infer.invariants.Effects;
import dtac.tactics.infer.invariants.ElementPairs;
import dtac.tactics.infer.invariants.LoopFrames;
import dtac.tactics.infer.invariants.LoopStudy;
import dtac.tactics.infer.invariants.Observations;
import dtac.tactics.infer.invariants.Overlaps;
import dtac.tactics.infer.invariants.PartialPromises;
import dtac.tactics.infer.invariants.Searches;
import dtac.tactics.infer.invariants.Segments;
import dtac.tactics.infer.invariants.Strengthenings;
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
import java.util.stream.Stream;

/** The candidates for a member's loops that its sampled runs do not refute. It grows in stages. */
final class CandidatePool {
  private static final int STAGES = 2;

  /** So many invariants of a loop are taken as promises for the loops inside it and before it. */
  private static final int MOST_PASSED_ON = 8;

  private final MemberView member;
  private final Inference wanted;
  private final Function<Stmt, Samples> runs;
  private final Map<LoopSite, LoopStudy> studies = new HashMap<>();
  private final Map<LoopSite, List<Expr>> central = new HashMap<>();
  private final Map<Hint, LoopCandidate> invariants = new LinkedHashMap<>();
  private final Map<LoopSite, Set<Expr>> judged = new HashMap<>();
  private final Map<LoopSite, Overlaps> overlaps = new HashMap<>();
  private int stage;
  private Deadline deadline;

  CandidatePool(MemberView member, Inference wanted, Deadline deadline) {
    this.member = member;
    this.wanted = wanted;
    this.deadline = deadline;
    this.runs =
        Samples.of(
            member.id, member.workspace.program(), member.workspace.callGraph(), this::isLate);
  }

  Samples samples(LoopSite loop) {
    return runs.apply(loop.statement);
  }

  private boolean isLate() {
    return deadline.isPast();
  }

  boolean isComplete() {
    return stage == STAGES;
  }

  /** Adds the candidates of the next stage. False if none is new. */
  boolean grow(Deadline later) {
    deadline = later;
    int before = invariants.size();
    for (LoopSite loop :
        wanted.covers(Inference.INVARIANTS) ? member.loops() : List.<LoopSite>of()) {
      LoopStudy study = study(loop);

      List<Expr> guesses = stage == 0 ? written(loop, study) : observed(loop, study);
      // An outer invariant holds only if the inner loops carry it through.
      for (LoopSite inner : member.loops()) {
        if (inner.isWithin(loop)) {
          admit(inner, guesses);
        }
      }
    }
    return stage++ == 0 || invariants.size() > before;
  }

  private List<Expr> written(LoopSite loop, LoopStudy study) {
    return Stream.of(
            CounterBounds.of(loop, samples(loop)),
            samples(loop).areTelling() ? Observations.linear(study) : List.<Expr>of(),
            PartialPromises.ofGivens(study),
            LoopFrames.of(study),
            central(loop),
            Effects.of(study),
            Searches.of(study))
        .flatMap(List::stream)
        .toList();
  }

  private List<Expr> observed(LoopSite loop, LoopStudy study) {
    List<Expr> found = new ArrayList<>();
    for (LoopSite earlier : member.loops()) {
      if (earlier.statement.span().end() <= loop.statement.span().start()) {
        found.addAll(LoopFrames.after(study, earlier, central(earlier)));
      }
    }
    if (samples(loop).areTelling()) {
      found.addAll(Strengthenings.of(study, central(loop)));
      found.addAll(Observations.of(study));
      found.addAll(ElementPairs.of(study));
      found.addAll(Segments.of(study));
    }
    return found;
  }

  private LoopStudy study(LoopSite loop) {
    LoopStudy study = studies.get(loop);
    if (study == null) {
      study =
          new LoopStudy(
              loop,
              samples(loop),
              other ->
                  central(other).stream()
                      .filter(each -> !LoopCandidate.isPlainFormula(each))
                      .limit(MOST_PASSED_ON)
                      .toList(),
              this::isLate);
      studies.put(loop, study);
    }
    return study;
  }

  /** The candidates that come from what is to hold after a loop. */
  private List<Expr> central(LoopSite loop) {
    List<Expr> found = central.get(loop);
    if (found == null) {
      LoopStudy study = study(loop);
      found =
          new Overlaps(loop, samples(loop))
              .thinned(
                  Stream.concat(Accumulators.of(study).stream(), PartialPromises.of(study).stream())
                      .distinct()
                      .toList());
      central.put(loop, found);
    }
    return found;
  }

  private void admit(LoopSite loop, List<Expr> guesses) {
    Samples seen = samples(loop);
    Set<Expr> known = judged.computeIfAbsent(loop, unused -> new HashSet<>());
    List<Expr> unrefuted =
        guesses.stream()
            .takeWhile(each -> !isLate())
            .filter(
                each ->
                    known.add(each)
                        && !isTrivial(each)
                        && loop.canSay(each)
                        && loop.mayChange(each)
                        && seen.judge(each) != Samples.Verdict.REFUTED)
            .toList();
    for (Expr formula :
        overlaps.computeIfAbsent(loop, unused -> new Overlaps(loop, seen)).thinned(unrefuted)) {
      LoopCandidate candidate = LoopCandidate.invariant(loop, formula, seen.bearsOut(formula));
      invariants.putIfAbsent(candidate.hint(), candidate);
    }
  }

  private static boolean isTrivial(Expr formula) {
    return formula instanceof Expr.Binary both
        && (both.left().equals(both.right())
            || (both.op() == BinaryOp.IMPLIES && isTrivial(both.right())));
  }

  /**
   * A predicate on a slice says what its body says on a range, but through triggers that are harder
   * to meet. And a swap is hard to follow into the elements of an array's middle.
   */
  private boolean isBrittle(LoopCandidate candidate) {
    LoopSite loop = candidate.loop();
    return candidate.isInvariant()
        && TermParts.all(candidate.formula()).stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Call call
                        ? member.terms.isTruth(call)
                            && !member.callees.anyRecursive(List.of(call))
                            && call.arguments().stream()
                                .anyMatch(
                                    argument ->
                                        argument instanceof Expr.Slice && !loop.isSteady(argument))
                        : part instanceof Expr.Unary bag
                            && bag.op() == Expr.UnaryOp.MULTISET_OF
                            && bag.operand() instanceof Expr.Slice middle
                            && middle.from() != null
                            && middle.to() != null
                            && !TermParts.isNumber(middle.from(), 0)
                            && loop.isSteady(middle)
                            && loop.writtenArrays().contains(middle.collection()));
  }

  /**
   * In the order of preference, in which an invariant comes after those that make it well-formed.
   */
  List<LoopCandidate> candidates() {
    List<LoopCandidate> all = new ArrayList<>(invariants.values());

    for (LoopSite loop :
        wanted.covers(Inference.EQUALITIES) ? member.loops() : List.<LoopSite>of()) {
      List<Expr> own =
          invariants.values().stream()
              .filter(each -> each.loop().equals(loop))
              .map(LoopCandidate::formula)
              .toList();
      all.addAll(SliceSteps.of(loop, samples(loop), own));
      all.addAll(SetSteps.of(loop, own));
    }
    all.sort(
        Comparator.<LoopCandidate, Boolean>comparing(each -> !each.isPlain())
            .thenComparing(this::isBrittle));
    return all;
  }
}
