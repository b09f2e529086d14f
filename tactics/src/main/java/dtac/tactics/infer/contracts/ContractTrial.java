package dtac.tactics.infer.contracts;

import dtac.front.obligation.Obligation;
import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One text of guessed clauses, from the first question about it to the choice of those to keep. */
final class ContractTrial implements AutoCloseable {
  private static final long RESOURCES_OF_PROBE = 400_000;

  private static final int MOST_SPARE = 10;

  private final ClauseJudge judge;
  private final CallWeb web;
  private final Memo<ClauseSieve> sieve;

  private ContractTrial(ClauseJudge judge, CallWeb web, Deadline deadline) {
    this.judge = judge;
    this.web = web;
    this.sieve = new Memo<>(() -> new ClauseSieve(judge, web, satisfiable(judge, deadline)));
  }

  /** Null if the time has run out, or there is nothing to try. */
  static @Nullable ContractTrial of(
      Workspace scratch,
      CallWeb web,
      List<Goal> goals,
      List<TrialClause> clauses,
      Deadline deadline) {
    Map<Hint, TrialClause> all = new LinkedHashMap<>();
    clauses.forEach(clause -> all.putIfAbsent(clause.hint(), clause));
    CandidateText text =
        deadline.isPast() || all.isEmpty() ? null : written(scratch, all.values(), deadline);
    return text == null
        ? null
        : new ContractTrial(
            new ClauseJudge(text, text.hints().stream().map(all::get).toList(), goals, deadline),
            web,
            deadline);
  }

  /** Some errors are reported far from the clause that causes them. Then its member gets none. */
  private static @Nullable CandidateText written(
      Workspace scratch, Collection<TrialClause> clauses, Deadline deadline) {
    CandidateText text =
        CandidateText.of(scratch, clauses.stream().map(TrialClause::hint).toList());
    if (text != null) {
      return text;
    }
    List<Hint> kept = List.of();
    for (Id member : clauses.stream().map(TrialClause::member).distinct().toList()) {
      Stream<Hint> own =
          clauses.stream().filter(clause -> clause.member().equals(member)).map(TrialClause::hint);
      CandidateText more =
          deadline.isPast()
              ? null
              : CandidateText.of(scratch, Stream.concat(kept.stream(), own).toList());
      if (more != null) {
        text = more;
        kept = more.hints();
      }
    }
    return text;
  }

  ClauseSieve sieve() {
    return sieve.get();
  }

  /** No call holds the preconditions of a member without callers in check, so a probe does. */
  private static BitSet satisfiable(ClauseJudge judge, Deadline deadline) {
    BitSet on = judge.where(clause -> clause.role() != TrialClause.Role.PROBE);
    for (int probe :
        judge.where(clause -> clause.role() == TrialClause.Role.PROBE).stream().toArray()) {
      Id member = judge.clauses.get(probe).member();
      BitSet only = new BitSet();
      only.set(probe);
      Set<Obligation> checks = Set.copyOf(judge.checksOf(member, only));
      on.set(probe);
      while (judge.ask(member, checks, on, RESOURCES_OF_PROBE, deadline)
          instanceof ProofSession.Holds holds) {
        Integer dearest =
            holds.core().stream()
                .filter(i -> i != probe)
                .boxed()
                .max(Comparator.comparingInt(i -> judge.clauses.get(i).cost()))
                .orElse(null);
        if (dearest == null) {
          break;
        }
        on.clear(dearest);
      }
      on.clear(probe);
    }
    return on;
  }

  /**
   * A precondition that only serves a postcondition is kept only if no other postcondition will do.
   */
  List<TrialClause> needed(Deadline deadline) {
    ClauseChoice choice = new ClauseChoice(judge, web, sieve(), deadline.withGrace());
    if (!sieve().isExhaustive()) {
      return clauses(choice.pruned(sieve().valid(), deadline.withGrace()));
    }
    BitSet spare = judge.where(clause -> clause.role() == TrialClause.Role.REQUIRES);
    spare.andNot(choice.serve(web.members().stream().filter(web.open()::containsKey).toList()));
    BitSet needed =
        choice.serve(web.members().stream().filter(id -> !web.open().containsKey(id)).toList());
    ClauseSieve leanest = sieve();
    for (Id member : web.members()) {
      BitSet own = judge.where(clause -> clause.member().equals(member));
      own.and(spare);
      if (own.intersects(needed)) {
        BitSet fewer = leanest.valid();
        fewer.andNot(own);
        ClauseSieve lean = new ClauseSieve(judge, web, fewer);
        leanest =
            lean.sift(sieve().left(), deadline.share(2)) && lean.isExhaustive() ? lean : leanest;
      }
    }
    if (!leanest.equals(sieve())) {
      choice = new ClauseChoice(judge, web, leanest, deadline.withGrace());
      needed = choice.serve(web.members());
    }
    return clauses(choice.pruned(needed, deadline));
  }

  /**
   * Clauses for bodies that have yet to get hints.
   *
   * @param spare those among them that no goal is known to need
   */
  record Outlook(List<TrialClause> clauses, List<TrialClause> spare) {}

  /**
   * Takes it on trust that members without invariants can show what is asked of them. Those, and
   * the members with unproved checks, get more to go on than they are known to need. This ends the
   * trial.
   */
  @Nullable Outlook outlook(
      Set<Id> lackingInvariants, List<Id> lackingContracts, Deadline deadline) {
    ClauseSieve hopeful = sieve();
    if (!lackingInvariants.isEmpty()) {
      judge.excuse(lackingInvariants);
      hopeful = new ClauseSieve(judge, web, satisfiable(judge, deadline));
      if (!hopeful.sift(Integer.MAX_VALUE, deadline)) {
        return null;
      }
    }
    ClauseChoice choice = new ClauseChoice(judge, web, hopeful, deadline);
    BitSet needed = choice.serve(web.members());
    Set<Id> unfinished = new HashSet<>(hopeful.unfinished());
    unfinished.addAll(lackingInvariants);
    BitSet offered = new BitSet();
    for (Id member : lackingContracts) {
      if (unfinished.contains(member)) {
        offered.or(
            best(
                hopeful,
                member,
                TrialClause.Role.REQUIRES,
                clause ->
                    !clause.isAskedFor()
                        || Collections.disjoint(web.callersOf(member), lackingInvariants)));
      }
      if (!Collections.disjoint(web.callersOf(member), unfinished)) {
        offered.or(
            best(
                hopeful,
                member,
                TrialClause.Role.ENSURES,
                clause -> !clause.isAskedFor() || !lackingInvariants.contains(member)));
      }
    }
    BitSet all = choice.include(offered);
    BitSet spare = (BitSet) all.clone();
    spare.andNot(needed);
    return new Outlook(clauses(all), clauses(spare));
  }

  private BitSet best(
      ClauseSieve sieve, Id member, TrialClause.Role role, Predicate<TrialClause> isShown) {
    BitSet own =
        judge.where(
            clause ->
                clause.member().equals(member) && clause.role() == role && isShown.test(clause));
    own.and(sieve.valid());
    BitSet best = new BitSet();
    own.stream()
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(i -> !judge.clauses.get(i).guess().isLikely())
                .thenComparing(i -> judge.clauses.get(i).cost()))
        .limit(MOST_SPARE)
        .forEach(best::set);
    return best;
  }

  private List<TrialClause> clauses(BitSet numbers) {
    return numbers.stream().mapToObj(judge.clauses::get).toList();
  }

  @Override
  public void close() {
    judge.close();
  }
}
