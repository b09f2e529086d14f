package dtac.tactics.infer.contracts;

import dtac.front.obligation.Obligation;
import dtac.front.typed.Id;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Chooses, among clauses that all hold, the cheapest that the goals need. */
final class ClauseChoice {
  private static final long RESOURCES_OF_PRUNING = 600_000;

  private final ClauseJudge judge;
  private final CallWeb web;
  private final ClauseSieve sieve;
  private final Deadline deadline;
  private final BitSet needed = new BitSet();

  /** For each member, the clauses whose checks in it have their support. */
  private final Map<Id, BitSet> supported = new HashMap<>();

  ClauseChoice(ClauseJudge judge, CallWeb web, ClauseSieve sieve, Deadline deadline) {
    this.judge = judge;
    this.web = web;
    this.sieve = sieve;
    this.deadline = deadline;
  }

  /** Adds what the members' own checks need, and gives all that is needed so far. */
  BitSet serve(List<Id> members) {
    members.forEach(member -> support(member, sieve.proved(member)));
    return withSupport();
  }

  /** Adds some clauses with those that they rest on, and gives all that is needed so far. */
  BitSet include(BitSet more) {
    needed.or(more);
    return withSupport();
  }

  private BitSet withSupport() {
    for (int before = -1; before != needed.cardinality(); ) {
      before = needed.cardinality();
      for (Id member : web.callersFirst()) {
        BitSet done = supported.computeIfAbsent(member, key -> new BitSet());
        BitSet fresh = (BitSet) needed.clone();
        fresh.andNot(done);
        done.or(fresh);
        support(member, judge.checksOf(member, fresh));
      }
    }
    return (BitSet) needed.clone();
  }

  private void support(Id member, List<Obligation> checks) {
    // Without the time to find out, every clause is needed.
    BiPredicate<Obligation, ProofSession.Outcome> keepAll =
        (check, outcome) -> {
          needed.or(sieve.valid());
          return false;
        };
    new ProofTrimmer(judge, deadline).support(member, checks, sieve.valid(), needed, keepAll);
  }

  /** Takes out the clauses that the others make needless, for as long as there is time. */
  BitSet pruned(BitSet enough, Deadline limit) {
    needed.clear();
    needed.or(enough);
    Comparator<Integer> byCost = Comparator.comparing(i -> judge.clauses.get(i).cost());
    for (int before = -1; before != needed.cardinality(); ) {
      before = needed.cardinality();
      for (int clause : needed.stream().boxed().sorted(byCost.reversed()).toList()) {
        needed.clear(clause);
        needed.set(
            clause,
            limit.isPast() || !web.members().stream().allMatch(member -> holds(member, limit)));
      }
    }
    return (BitSet) needed.clone();
  }

  private boolean holds(Id member, Deadline limit) {
    List<Obligation> checks =
        Stream.concat(sieve.proved(member).stream(), judge.checksOf(member, needed).stream())
            .toList();
    return judge.holds(member, checks, needed, RESOURCES_OF_PRUNING, limit);
  }
}
