package dtac.tactics.search;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Statement;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Looks for the proof of one member: adds many candidates at once, drops those that fail until the
 * rest prove each other (Houdini), and then drops those that are not needed.
 */
final class MemberSearch {
  /** More candidates in one query make each of its many failures slow to find. */
  private static final int BATCH = 60;

  private final Workspace base;
  private final MemberView member;
  private final Deadline deadline;
  private List<Hint> kept = List.of();
  private List<Goal> open = List.of();
  private boolean proved;

  MemberSearch(Workspace base, MemberView member, Deadline deadline) {
    this.base = base;
    this.member = member;
    this.deadline = deadline;
  }

  /** The hints that verify the member; none if none were found. */
  List<Hint> run() {
    List<Hint> bounds = invariants(Bounds::of);
    List<Hint> facts = Facts.of(member);
    List<Hint> claims =
        invariants(
            loop -> {
              List<String> all = new ArrayList<>(Claims.of(loop));
              all.addAll(Effects.of(loop));
              return all;
            });
    add(bounds);
    add(facts);
    add(Lemmas.of(member));
    for (String order : List.of(" <= ", " >= ")) {
      add(invariants(loop -> Orders.of(loop, order)));
    }
    boolean nested = member.loops.stream().anyMatch(loop -> loop.outer != null);
    // An outer invariant holds only together with the inner ones that carry it through.
    int size = nested || member.loops.size() > 1 ? Math.max(1, claims.size()) : BATCH;
    for (int from = 0; from < claims.size(); from += size) {
      add(claims.subList(from, Math.min(claims.size(), from + size)));
    }
    if (claims.size() > size) {
      add(claims);
    }
    add(bounds);
    List<String> wanted = open.stream().map(Goal::property).filter(Objects::nonNull).toList();
    add(invariants(loop -> wanted));
    add(facts);
    if (!proved) {
      measures();
    }
    return proved ? minimal() : List.of();
  }

  private interface Guesser {
    List<String> of(LoopSite loop);
  }

  /** Each loop's own candidates, and those of the loops around it that it could break. */
  private List<Hint> invariants(Guesser guesser) {
    Set<Hint> hints = new LinkedHashSet<>();
    for (LoopSite loop : member.loops) {
      Set<String> touched = new HashSet<>(loop.changed);
      touched.addAll(loop.writtenArrays());
      boolean writesObjects =
          !member.modifiesNothing()
              || loop.writes.stream()
                  .anyMatch(write -> !(write.target() instanceof Expression.Identifier));
      for (LoopSite source = loop; source != null; source = source.outer) {
        for (String text : guesser.of(source)) {
          Expression formula = Formulas.parse(text);
          if (writesObjects || !Collections.disjoint(Formulas.names(formula), touched)) {
            hints.add(Hint.invariant(loop, Formulas.text(formula)));
          }
        }
      }
    }
    return List.copyOf(hints);
  }

  /** Keeps the largest set of these and the earlier hints that holds. */
  private void add(List<Hint> candidates) {
    Set<Hint> alive = new LinkedHashSet<>(kept);
    if (proved || !alive.addAll(candidates)) {
      return;
    }
    while (!deadline.isPast()) {
      Trial trial = Trial.run(base, member.id, List.copyOf(alive));
      if (!alive.removeAll(trial.refuted())) {
        if (trial.isConclusive()) {
          kept = List.copyOf(alive);
          open = trial.open();
          proved = trial.verified();
        }
        return;
      }
    }
  }

  private void measures() {
    for (LoopSite loop : member.loops) {
      if (loop.statement instanceof Statement.While && !Measures.isGiven(loop.specs())) {
        Hint measure = Measures.choose(base, member.id, kept, Measures.of(loop), deadline);
        if (measure != null) {
          add(List.of(measure));
        }
      }
    }
  }

  /** Drops ever smaller runs of hints, the later and more far-fetched ones first. */
  private List<Hint> minimal() {
    List<Hint> needed = new ArrayList<>(kept);
    for (int run = Math.max(1, needed.size() / 3); ; run = Math.max(1, run / 3)) {
      for (int end = needed.size(); end > 0 && !deadline.withGrace().isPast(); end -= run) {
        List<Hint> fewer = new ArrayList<>(needed);
        fewer.subList(Math.max(0, end - run), end).clear();
        if (Trial.run(base, member.id, fewer).verified()) {
          needed = fewer;
        }
      }
      if (run == 1) {
        return needed;
      }
    }
  }
}
