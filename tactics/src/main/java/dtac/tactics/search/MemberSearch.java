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

/** Looks for the proof of one member, with the cheaper candidates first. */
final class MemberSearch {
  /** More candidates in one query make each of its many failures slow to find. */
  private static final int BATCH = 60;

  private final Workspace base;
  private final MemberView member;
  private final Deadline deadline;
  private final Houdini houdini;

  MemberSearch(Workspace base, MemberView member, Deadline deadline) {
    this.base = base;
    this.member = member;
    this.deadline = deadline;
    this.houdini = new Houdini(base, List.of(member.id), deadline);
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
    houdini.add(bounds);
    houdini.add(facts);
    houdini.add(Lemmas.of(member));
    for (String order : List.of(" <= ", " >= ")) {
      houdini.add(invariants(loop -> Orders.of(loop, order)));
    }
    boolean nested = member.loops.stream().anyMatch(loop -> loop.outer != null);
    // An outer invariant holds only together with the inner ones that carry it through.
    int size = nested || member.loops.size() > 1 ? Math.max(1, claims.size()) : BATCH;
    for (int from = 0; from < claims.size(); from += size) {
      houdini.add(claims.subList(from, Math.min(claims.size(), from + size)));
    }
    if (claims.size() > size) {
      houdini.add(claims);
    }
    houdini.add(bounds);
    List<String> wanted =
        houdini.open().stream().map(Goal::property).filter(Objects::nonNull).toList();
    houdini.add(invariants(loop -> wanted));
    houdini.add(facts);
    if (!houdini.isProved()) {
      measures();
    }
    return houdini.needed();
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

  private void measures() {
    for (LoopSite loop : member.loops) {
      if (loop.statement instanceof Statement.While && !Measures.isGiven(loop.specs())) {
        Hint measure =
            Measures.choose(base, member.id, houdini.kept(), Measures.of(loop), deadline);
        if (measure != null) {
          houdini.add(List.of(measure));
        }
      }
    }
  }
}
