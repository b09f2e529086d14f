package dtac.tactics.infer.schedule;

import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.mapping.Goal;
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
import dtac.tactics.infer.trial.Houdini;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Samples;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for the proof of one member, with the cheaper candidates first. */
final class MemberSearch {
  /** More candidates in one query make each of its many failures slow to find. */
  private static final int BATCH = 60;

  private final MemberView member;
  private final Inference wanted;
  private final Deadline deadline;
  private final Houdini houdini;
  private @Nullable Function<Stmt, Samples> runs;

  MemberSearch(MemberView member, Inference wanted, Deadline deadline) {
    this.wanted = wanted;

    this.member = member;
    this.deadline = deadline;
    this.houdini = new Houdini(member.workspace, List.of(member.id), deadline);
  }

  /** The hints that verify the member; none if none were found. */
  List<Hint> run() {
    if (wanted.covers(Inference.MEASURES)) {
      houdini.add(MeasureSearch.ofRecursion(member, deadline));
    }
    List<Hint> statements = StatementHints.of(member, wanted, deadline);
    Set<Hint> all = new LinkedHashSet<>(invariants(CounterBounds::of));
    houdini.add(List.copyOf(all));
    houdini.add(statements);
    for (BinaryOp order : List.of(BinaryOp.LE, BinaryOp.GE)) {
      houdini.add(invariants(loop -> telling(loop, Orders.of(loop, order))));
    }
    List<Hint> claims = invariants(loop -> telling(loop, written(loop)));
    // An outer invariant holds only together with the inner ones that carry it through.
    int size = member.loops().size() > 1 ? Math.max(1, claims.size()) : BATCH;
    for (int from = 0; from < claims.size(); from += size) {
      houdini.add(claims.subList(from, Math.min(claims.size(), from + size)));
    }
    all.addAll(claims);
    measuresIfAllElseHolds();
    all.addAll(observed(Observations::of));
    all.addAll(observed((loop, seen) -> Variants.of(loop, seen, deadline)));
    houdini.add(List.copyOf(all));
    all.addAll(observed((loop, seen) -> Segments.of(loop, seen, deadline)));
    houdini.add(List.copyOf(all));
    List<Expr> open = houdini.open().stream().map(Goal::formula).filter(Objects::nonNull).toList();
    houdini.add(invariants(loop -> open.stream().map(loop::adopted).toList()));
    houdini.add(statements);
    measures();
    List<Hint> further =
        houdini.isProved() ? List.of() : StatementHints.further(member, wanted, deadline);
    houdini.add(further);
    if (!member.loops().isEmpty()) {
      // An invariant may need a statement that in turn needs the invariant.
      all.addAll(statements);
      houdini.add(List.copyOf(all));
      houdini.add(invariants(MemberSearch::written));
    }
    return houdini.needed();
  }

  /** The candidates that are read off the text. */
  private static List<Expr> written(LoopSite loop) {
    return Stream.of(PartialPromises.of(loop), Effects.of(loop), Searches.of(loop))
        .flatMap(List::stream)
        .toList();
  }

  /** Leaves out the quantified formulas that seem to say nothing, as they slow the solver down. */
  private List<Expr> telling(LoopSite loop, List<Expr> formulas) {
    Samples seen = samples(loop);
    return formulas.stream()
        .filter(
            formula ->
                !(formula instanceof Expr.Quantifier all && all.universal())
                    || !seen.areTelling()
                    || !seen.isIdle(formula, loop.counters()))
        .toList();
  }

  private void measuresIfAllElseHolds() {
    if (!houdini.open().isEmpty() && MeasureSearch.count(houdini.open()) == houdini.open().size()) {
      measures();
    }
  }

  /** Each loop's own candidates, and those of the loops around it that it could break. */
  private List<Hint> invariants(Function<LoopSite, List<Expr>> guesser) {
    if (houdini.isProved() || deadline.isPast() || !wanted.covers(Inference.INVARIANTS)) {
      return List.of();
    }
    Set<Hint> hints = new LinkedHashSet<>();
    Map<LoopSite, List<Expr>> guesses = new HashMap<>();
    for (LoopSite loop : member.loops()) {
      Set<Expr> touched = new HashSet<>(loop.changed);
      touched.addAll(loop.writtenArrays());
      boolean writesObjects =
          !member.modifiesNothing()
              || loop.writes.stream().anyMatch(write -> !Bodies.isName(write.target()));
      for (LoopSite source = loop; source != null; source = source.outer) {
        for (Expr formula : guesses.computeIfAbsent(source, guesser)) {
          if ((writesObjects || !Collections.disjoint(Bodies.names(formula), touched))
              && samples(loop).judge(formula) != Samples.Verdict.REFUTED) {
            hints.add(Hint.invariant(loop, formula));
          }
        }
      }
    }
    return List.copyOf(hints);
  }

  private List<Hint> observed(BiFunction<LoopSite, Samples, List<Expr>> guesser) {
    return invariants(
        loop -> samples(loop).areTelling() ? guesser.apply(loop, samples(loop)) : List.of());
  }

  private Samples samples(LoopSite loop) {
    if (runs == null) {
      runs = Samples.of(member.id, member.workspace.program(), member.workspace.callGraph());
    }
    return runs.apply(loop.statement);
  }

  private void measures() {
    for (LoopSite loop : member.loops()) {
      if (!houdini.isProved() && wanted.covers(Inference.MEASURES) && loop.lacksMeasure()) {
        Hint measure =
            MeasureSearch.ofLoop(
                loop,
                houdini.kept(),
                houdini.kept().isEmpty() ? member.goals() : houdini.open(),
                deadline);
        if (measure != null) {
          houdini.add(List.of(measure));
        }
      }
    }
  }
}
