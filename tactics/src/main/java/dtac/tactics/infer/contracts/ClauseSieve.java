package dtac.tactics.infer.contracts;

import dtac.front.obligation.Obligation;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.contracts.guess.ClauseGuess;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Drops the clauses that fail, until the rest prove each other. Where the solver is slow, it looks
 * only at the clauses that the proofs of the goals use.
 */
final class ClauseSieve {
  private static final long RESOURCES_OF_SWEEP = 400_000;
  private static final long RESOURCES_OF_COMPARISON = 200_000;

  private final ClauseJudge judge;
  private final CallWeb web;
  private final BitSet on;
  private final Map<Id, Set<Obligation>> unproved = new HashMap<>();
  private final Set<Id> slow = new HashSet<>();
  private boolean isSwept;
  private boolean isExhaustive;
  private boolean isDone;

  ClauseSieve(ClauseJudge judge, CallWeb web, BitSet start) {
    this.judge = judge;
    this.web = web;
    this.on = (BitSet) start.clone();
  }

  /**
   * Goes on from where it has stopped, and tells whether it is done.
   *
   * @param mostLeft it stops once more checks than this are unproved
   */
  boolean sift(int mostLeft, Deadline deadline) {
    if (!isSwept) {
      isExhaustive = sweep(deadline);
      isSwept = true;
    }
    while (!isDone && left() <= mostLeft && !deadline.isPast()) {
      BitSet used = new BitSet();
      for (Id member : web.members()) {
        if (left() <= mostLeft) {
          prove(member, proved(member), used, deadline);
        }
      }
      isDone =
          left() <= mostLeft && (isExhaustive || justify(used, deadline)) && !deadline.isPast();
      if (isDone && !isExhaustive) {
        on.and(used);
      }
    }
    return isDone;
  }

  /** Once it is done, clauses that prove each other. */
  BitSet valid() {
    return (BitSet) on.clone();
  }

  /** Whether it has kept every clause that it could show, and not only those that were used. */
  boolean isExhaustive() {
    return isExhaustive;
  }

  /** How many of the members' own checks are unproved. */
  int left() {
    return unproved.values().stream().mapToInt(Set::size).sum();
  }

  /** The members in which the solver has given up on such a check. */
  Set<Id> slow() {
    return Set.copyOf(slow);
  }

  /** The member's own checks, but for those that are unproved. */
  List<Obligation> proved(Id member) {
    return judge.ownChecks(member).stream()
        .filter(check -> !unproved.getOrDefault(member, Set.of()).contains(check))
        .toList();
  }

  /** Drops what fails at once. Tells whether all that is left has been shown. */
  private boolean sweep(Deadline deadline) {
    Map<Id, BitSet> cores = new HashMap<>();
    Set<Id> hard = new HashSet<>();
    List<Id> order = new ArrayList<>(web.members());
    for (int before = -1; before != on.cardinality(); Collections.reverse(order)) {
      before = on.cardinality();
      for (Id member : order) {
        while (!hard.contains(member)
            && !(cores.containsKey(member) && cores.get(member).stream().allMatch(on::get))) {
          ProofSession.Outcome outcome =
              deadline.isPast()
                  ? new ProofSession.Unknown()
                  : judge.ask(
                      member,
                      Set.copyOf(judge.checksOf(member, on)),
                      on,
                      RESOURCES_OF_SWEEP,
                      deadline);
          if (outcome instanceof ProofSession.Holds holds) {
            cores.put(member, holds.core());
          } else if (outcome instanceof ProofSession.Fails fails) {
            on.clear(judge.ownerOf(member, fails.check()));
          } else {
            hard.add(member);
            weedComparisons(member, deadline);
          }
        }
      }
    }
    return hard.isEmpty();
  }

  /**
   * False comparisons are cheap and soon contradict each other, so proofs would try them all in
   * turn. One that nothing has suggested must be easy to show.
   */
  private void weedComparisons(Id member, Deadline deadline) {
    for (int number : on.stream().toArray()) {
      ClauseGuess guess = judge.clauses.get(number).guess();
      if (guess.formula() instanceof Expr.Binary test
          && TermParts.isComparison(test)
          && (test.op() != BinaryOp.EQ || test.left().type() instanceof Type.Basic)) {
        BitSet only = new BitSet();
        only.set(number);
        ProofSession.Outcome outcome =
            judge.ask(
                member,
                Set.copyOf(judge.checksOf(member, only)),
                on,
                RESOURCES_OF_COMPARISON,
                deadline);
        on.set(
            number,
            outcome instanceof ProofSession.Holds
                || (outcome instanceof ProofSession.Unknown && guess.isLikely()));
      }
    }
  }

  /** Shows some clauses, and adds those that they rest on. False if one fails, and is dropped. */
  private boolean justify(BitSet used, Deadline deadline) {
    int standing = on.cardinality();
    for (int before = 0; before != used.cardinality() && standing == on.cardinality(); ) {
      before = used.cardinality();
      for (Id member : web.callersFirst()) {
        used.and(on);
        prove(member, judge.checksOf(member, used), used, deadline);
      }
    }
    return standing == on.cardinality();
  }

  /**
   * Where clauses are shown only on demand, a trimmed proof leaves fewer to show, and better ones.
   */
  private void prove(Id member, List<Obligation> checks, BitSet used, Deadline deadline) {
    BiPredicate<Obligation, ProofSession.Outcome> giveUp =
        (check, outcome) -> {
          if (deadline.isPast()) {
            return false;
          }
          int owner = judge.ownerOf(member, check);
          if (owner >= 0) {
            on.clear(owner);
          } else {
            unproved.computeIfAbsent(member, key -> new HashSet<>()).add(check);
            if (outcome instanceof ProofSession.Unknown) {
              slow.add(member);
            }
          }
          return true;
        };
    if (isExhaustive) {
      judge.prove(member, checks, on, deadline, giveUp);
    } else {
      new ProofTrimmer(judge, deadline).support(member, checks, on, used, giveUp);
    }
  }

  /** The members that have an unproved check. */
  Set<Id> unfinished() {
    return Set.copyOf(unproved.keySet());
  }
}
