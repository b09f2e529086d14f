package dtac.tactics.infer.contracts;

import dtac.front.obligation.Obligation;
import dtac.front.typed.Id;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Makes a proof do with cheaper and fewer clauses. */
record ProofTrimmer(ClauseJudge judge, Deadline deadline) {
  /** A proof without a clause may cost the solver so many times as much, and this on top. */
  private static final long SLOWDOWN = 2;

  private static final long SPARE_RESOURCES = 150_000;

  /**
   * Tries to do without each clause that a proof uses, the dearest first, and gives those that
   * stay.
   *
   * @param checks those of the proof's checks that matter
   * @param on the clauses that it may use
   * @param paid those that cost nothing more
   */
  private BitSet trim(
      Id member, Set<Obligation> checks, ClauseJudge.Shown proof, BitSet on, BitSet paid) {
    BitSet allowed = (BitSet) on.clone();
    BitSet core = proof.core();
    long resources = proof.resources();
    // A clause that is checked here and then assumed is a detour, so it goes first.
    Comparator<Integer> byCost =
        Comparator.<Integer, Boolean>comparing(i -> judge.clauses.get(i).isCheckedIn(member))
            .thenComparing(i -> judge.clauses.get(i).cost())
            .thenComparing(i -> i);
    for (int clause :
        on.stream().filter(i -> !paid.get(i)).boxed().sorted(byCost.reversed()).toList()) {
      allowed.clear(clause);
      if (!core.get(clause)) {
        continue;
      }
      if (judge.ask(
              member, checks, allowed, SLOWDOWN * proof.resources() + SPARE_RESOURCES, deadline)
          instanceof ProofSession.Holds holds) {
        core = holds.core();
        resources = holds.resources();
      } else {
        allowed.set(clause);
      }
    }
    judge.remember(member, new ClauseJudge.Shown(checks, core, resources, true));
    return core;
  }

  /**
   * Proves and trims as many of the checks as it can, and adds the clauses that they use to the
   * paid ones.
   */
  void support(
      Id member,
      List<Obligation> checks,
      BitSet on,
      BitSet paid,
      BiPredicate<Obligation, ProofSession.Outcome> goOn) {
    for (ClauseJudge.Shown proof : judge.prove(member, checks, on, deadline, goOn)) {
      Set<Obligation> own =
          checks.stream().filter(proof.checks()::contains).collect(Collectors.toSet());
      paid.or(
          proof.isTrimmed() && own.equals(proof.checks())
              ? proof.core()
              : trim(member, own, proof, on, paid));
    }
  }
}
