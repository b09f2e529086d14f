package dtac.tactics.infer.schedule;

import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.statements.Cases;
import dtac.tactics.infer.statements.Equalities;
import dtac.tactics.infer.statements.Inductions;
import dtac.tactics.infer.statements.LemmaCalls;
import dtac.tactics.infer.statements.QuantifierInstances;
import dtac.tactics.infer.statements.Unfoldings;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.ProofSite;
import dtac.tactics.infer.view.ProofSites;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The candidate statements of the kinds that are wanted, the likelier first. */
final class StatementHints {
  /** Each false candidate costs a query, so a member gets no more than this. */
  private static final int MOST = 120;

  private static final Map<Inference, Function<ProofSite, List<Hint>>> AT_SITES =
      new EnumMap<>(
          Map.<Inference, Function<ProofSite, List<Hint>>>of(
              Inference.EQUALITIES,
              Equalities::at,
              Inference.WITNESSES,
              QuantifierInstances::at,
              Inference.UNFOLDINGS,
              Unfoldings::at,
              Inference.CASES,
              Cases::at,
              Inference.CALLS,
              LemmaCalls::at));

  private StatementHints() {}

  /**
   * Those to try first. In a member with loops they are few, as they are part of every query for
   * its invariants.
   */
  static List<Hint> of(MemberView member, Inference wanted, Deadline deadline) {
    if (member.loops().isEmpty()) {
      return withoutNewLemmas(member, wanted);
    }
    Set<Hint> found = new LinkedHashSet<>();
    if (wanted.covers(Inference.UNFOLDINGS)) {
      found.addAll(Unfoldings.reveals(member));
    }
    List<Hint> lemmas =
        wanted.covers(Inference.LEMMAS) ? HelperLemmas.forLoops(member, deadline) : List.of();
    if ((wanted.covers(Inference.EQUALITIES) || !lemmas.isEmpty())
        && Equalities.mayMatter(member)) {
      member.loops().forEach(loop -> found.addAll(Equalities.around(loop)));
    }
    found.addAll(lemmas);
    return List.copyOf(found);
  }

  /** Those to try if goals are left after the first, and after the invariants. */
  static List<Hint> further(MemberView member, Inference wanted, Deadline deadline) {
    Set<Hint> found = new LinkedHashSet<>();
    if (!member.loops().isEmpty()) {
      found.addAll(withoutNewLemmas(member, wanted));
    }
    if (wanted.covers(Inference.LEMMAS)) {
      found.addAll(HelperLemmas.forClaims(member, ProofSites.of(member), deadline));
    }
    return List.copyOf(found);
  }

  static List<Hint> withoutNewLemmas(MemberView member, Inference wanted) {
    Set<Hint> found = new LinkedHashSet<>();
    if (wanted.covers(Inference.UNFOLDINGS)) {
      found.addAll(Unfoldings.reveals(member));
    }
    for (ProofSite site : ProofSites.of(member)) {
      AT_SITES.forEach(
          (kind, guesser) -> {
            if (wanted.covers(kind)) {
              found.addAll(guesser.apply(site));
            }
          });
    }
    List<Hint> first = new ArrayList<>(found.stream().limit(MOST).toList());
    if (wanted.covers(Inference.CALLS)) {
      first.addAll(Inductions.of(member));
    }
    return first.stream().distinct().toList();
  }
}
