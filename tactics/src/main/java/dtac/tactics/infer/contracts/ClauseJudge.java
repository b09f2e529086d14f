package dtac.tactics.infer.contracts;

import static java.util.Objects.requireNonNull;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.CandidateText;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the solver about checks under guessed clauses, with one warm session for each member. */
final class ClauseJudge implements AutoCloseable {
  private static final long RESOURCES_OF_SEVERAL = 1_000_000;
  private static final long RESOURCES_OF_ONE = 2_500_000;
  private static final long MILLIS = 2_000;

  /** Checks that are too hard together are split into so many parts. */
  private static final int PARTS = 6;

  /** That some checks hold with the clauses of the core. */
  record Shown(Set<Obligation> checks, BitSet core, long resources, boolean isTrimmed) {}

  final List<TrialClause> clauses;
  private final CandidateText text;
  private final List<Goal> goals;
  private final Deadline end;
  private final Set<Id> excused = new HashSet<>();
  private final Map<Id, Bench> benches = new LinkedHashMap<>();

  /**
   * The session of a member, if it can be lowered.
   *
   * @param owners for each check that may be asked about, its clause; -1 if it is the program's own
   * @param shown the last proof of each check
   */
  private record Bench(
      @Nullable ProofSession session,
      Map<Obligation, Integer> owners,
      Map<Obligation, Shown> shown) {}

  /**
   * @param goals those of the program without the clauses
   */
  ClauseJudge(CandidateText text, List<TrialClause> clauses, List<Goal> goals, Deadline end) {
    this.end = end;
    this.text = text;
    this.clauses = clauses;
    this.goals = goals;
  }

  BitSet where(Predicate<TrialClause> test) {
    BitSet found = new BitSet();
    IntStream.range(0, clauses.size()).filter(i -> test.test(clauses.get(i))).forEach(found::set);
    return found;
  }

  /** The checks that some clauses bring to a member. */
  List<Obligation> checksOf(Id member, BitSet some) {
    return checks(member, owner -> owner >= 0 && some.get(owner)).stream()
        .filter(
            check ->
                !(isExcusable(check)
                    && excused.contains(member)
                    && clauses.get(ownerOf(member, check)).isAskedFor()))
        .toList();
  }

  private static boolean isExcusable(Obligation check) {
    return check.kind() == ObligationKind.PRECONDITION
        || check.kind() == ObligationKind.POSTCONDITION;
  }

  /** From now on, these members need not show the clauses that others ask of them. */
  void excuse(Collection<Id> members) {
    excused.addAll(members);
  }

  /** The member's own checks that may fail without the clauses. */
  List<Obligation> ownChecks(Id member) {
    return checks(member, owner -> owner < 0);
  }

  private List<Obligation> checks(Id member, IntPredicate isOwner) {
    return bench(member).owners().entrySet().stream()
        .filter(each -> isOwner.test(each.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The clause of a check; -1 if it is the program's own. */
  int ownerOf(Id member, Obligation check) {
    return requireNonNull(bench(member).owners().get(check));
  }

  ProofSession.Outcome ask(
      Id member, Set<Obligation> checks, BitSet on, long resources, Deadline deadline) {
    ProofSession session = bench(member).session();
    if (checks.isEmpty()) {
      return new ProofSession.Holds(new BitSet(), 0);
    }
    return session == null || deadline.isPast()
        ? new ProofSession.Unknown()
        : session.ask(on, checks::contains, resources, deadline.millis(MILLIS));
  }

  /**
   * Proves as many of the checks as it can, and remembers the proofs.
   *
   * @param goOn is told of each check that is not proved, and says whether the others still matter
   */
  List<Shown> prove(
      Id member,
      List<Obligation> checks,
      BitSet on,
      Deadline deadline,
      BiPredicate<Obligation, ProofSession.Outcome> goOn) {
    Map<Obligation, Shown> shown = bench(member).shown();
    Predicate<Obligation> isShown = check -> isShown(member, check, on);
    Deque<List<Obligation>> waiting =
        new ArrayDeque<>(List.of(checks.stream().filter(isShown.negate()).toList()));
    while (!waiting.isEmpty()) {
      List<Obligation> some = waiting.pop();
      Set<Obligation> asked = Set.copyOf(some);
      ProofSession.Outcome outcome =
          ask(
              member,
              asked,
              on,
              some.size() == 1 ? RESOURCES_OF_ONE : RESOURCES_OF_SEVERAL,
              deadline);
      if (outcome instanceof ProofSession.Holds holds) {
        remember(member, new Shown(asked, holds.core(), holds.resources(), false));
      } else if (outcome instanceof ProofSession.Unknown && some.size() > 1) {
        int part = (some.size() + PARTS - 1) / PARTS;
        for (int start = 0; start < some.size(); start += part) {
          waiting.push(some.subList(start, Math.min(some.size(), start + part)));
        }
      } else {
        Obligation failed =
            outcome instanceof ProofSession.Fails fails ? fails.check() : some.get(0);
        if (!goOn.test(failed, outcome)) {
          break;
        }
        waiting.push(some.stream().filter(check -> !check.equals(failed)).toList());
      }
    }
    return checks.stream().filter(isShown).map(shown::get).distinct().toList();
  }

  /** Whether all the checks hold, by their last proofs or by one more question. */
  boolean holds(Id member, List<Obligation> checks, BitSet on, long resources, Deadline deadline) {
    Set<Obligation> asked =
        checks.stream().filter(check -> !isShown(member, check, on)).collect(Collectors.toSet());
    if (ask(member, asked, on, resources, deadline) instanceof ProofSession.Holds holds) {
      remember(member, new Shown(asked, holds.core(), holds.resources(), false));
      return true;
    }
    return false;
  }

  void remember(Id member, Shown proof) {
    proof.checks().forEach(check -> bench(member).shown().put(check, proof));
  }

  private boolean isShown(Id member, Obligation check, BitSet on) {
    Shown last = bench(member).shown().get(check);
    return last != null && last.core().stream().allMatch(on::get);
  }

  private Bench bench(Id member) {
    return benches.computeIfAbsent(member, this::open);
  }

  private Bench open(Id member) {
    List<Goal> own = goals.stream().filter(goal -> goal.member().equals(member)).toList();
    boolean mayHideMore =
        own.size() >= ProverOptions.DEFAULT.errorLimit() || own.stream().anyMatch(Goal::timedOut);
    Set<Obligation> askable = new LinkedHashSet<>();
    if (end.isPast()) {
      return new Bench(null, Map.of(), Map.of());
    }
    try {
      // What holds without the clauses holds with them.
      ProofSession session =
          new ProofSession(
              text.version(),
              member,
              text.regions(),
              check -> {
                boolean isAsked =
                    mayHideMore
                        || own.stream().anyMatch(goal -> isLike(goal, check))
                        || isOfClause(check);
                if (isAsked) {
                  askable.add(check);
                }
                return isAsked;
              });
      Map<Obligation, Integer> owners = new LinkedHashMap<>();
      askable.forEach(check -> owners.put(check, session.ownerOf(check)));
      if (mayHideMore) {
        owners
            .keySet()
            .removeAll(
                holdingAnyway(
                    session, own, askable.stream().filter(check -> session.ownerOf(check) < 0)));
      }
      return new Bench(session, owners, new HashMap<>());
    } catch (UnsupportedException e) {
      return new Bench(null, Map.of(), Map.of());
    }
  }

  /** Those checks that are no goals, not even behind the limit on errors. */
  private Set<Obligation> holdingAnyway(
      ProofSession session, List<Goal> own, Stream<Obligation> checks) {
    Set<Obligation> rest =
        checks
            .filter(check -> own.stream().noneMatch(goal -> isLike(goal, check)))
            .collect(Collectors.toCollection(HashSet::new));
    while (!end.isPast()) {
      ProofSession.Outcome outcome =
          session.ask(new BitSet(), rest::contains, RESOURCES_OF_SEVERAL, end.millis(MILLIS));
      if (outcome instanceof ProofSession.Fails fails) {
        rest.remove(fails.check());
      } else {
        rest.removeIf(
            check ->
                outcome instanceof ProofSession.Unknown
                    && own.stream().anyMatch(goal -> goal.kind() == check.kind()));
        break;
      }
    }
    return rest;
  }

  private boolean isOfClause(Obligation check) {
    return Stream.concat(
            Stream.of(check.span()), check.related().stream().map(Obligation.Related::span))
        .anyMatch(span -> text.regions().stream().anyMatch(region -> region.holds(span)));
  }

  /** The clauses have moved the text, so positions do not tell. */
  private static boolean isLike(Goal goal, Obligation check) {
    return goal.kind() == check.kind()
        && (goal.span().text().equals(check.span().text()) || goal.span().text().contains("{"));
  }

  @Override
  public void close() {
    benches.values().stream()
        .map(Bench::session)
        .filter(Objects::nonNull)
        .forEach(ProofSession::close);
  }
}
