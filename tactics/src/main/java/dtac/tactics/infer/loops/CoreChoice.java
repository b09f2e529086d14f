package dtac.tactics.infer.loops;

import static java.util.Objects.requireNonNull;

import dtac.front.obligation.ObligationKind;
import dtac.mapping.session.ProofSession;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses candidates from the goals backwards: those that a goal's unsat core names, then those
 * that their own checks need, and so on. A candidate whose check fails is dropped, and what rested
 * on it is asked again. So most candidates are never checked at all.
 */
final class CoreChoice {
  /** Each question without an answer costs its whole limit, and a new solver. */
  private static final int MOST_UNANSWERED = 14;

  private static final int SHARES = 3;

  private final CandidateSession session;
  private final BitSet plain;
  private final BitSet alive;

  /** The candidates that are wanted although no goal is known to need them. */
  private final BitSet pinned = new BitSet();

  /** Dropped candidates that may come back, if a goal cannot do without them. */
  private final BitSet reserve = new BitSet();

  /** Those that have come back. Their checks may stay open. */
  private final BitSet owed = new BitSet();

  private final BitSet open = new BitSet();
  private final Map<Integer, BitSet> cores = new HashMap<>();
  private boolean isLenient;
  private int unanswered;

  CoreChoice(CandidateSession session) {
    this.session = session;
    this.plain = session.candidatesThat(LoopCandidate::isPlain);
    this.alive = session.candidatesThat(each -> !each.isMeasure());
  }

  /**
   * Drops the false ones among the invariants that no run has tested. Together they would prove any
   * goal, and so be found out only slowly.
   */
  void dropFalseGuesses() {
    BitSet guesses = session.candidatesThat(each -> each.isInvariant() && !each.wasSeen());
    for (boolean isEntry : List.of(true, false)) {
      while (session.ask(
              alive,
              session.checksThat(
                  check ->
                      session.ownerOf(check) >= 0
                          && guesses.get(session.ownerOf(check))
                          && alive.get(session.ownerOf(check))
                          && (!isEntry || session.kindOf(check) == ObligationKind.INVARIANT_ENTRY)))
          instanceof ProofSession.Fails fails) {
        int check = session.numberOf(fails.check());

        alive.clear(session.ownerOf(check));
      }
    }
  }

  /** Whether some goals can be proved. It stops at the first that cannot. */
  boolean proves(IntPredicate goals) {
    open.clear();
    while (open.isEmpty() && step(goals)) {}
    return open.isEmpty() && !session.isLate();
  }

  /** Whether all goals can be proved without some candidates, which it drops. */
  boolean provesWithout(BitSet candidates) {
    alive.andNot(candidates);
    return proves(goal -> true);
  }

  /**
   * Proves what it can of all goals, with the help of candidates that were seen to hold even if
   * their own checks fail.
   */
  void leaveOpen() {
    isLenient = true;
    open.clear();
    while (step(goal -> true)) {}
  }

  /** Makes a candidate part of the choice if it can be proved, or in any case if it may be owed. */
  boolean pin(int candidate, boolean mayBeOwed) {
    if (mayBeOwed && reserve.get(candidate)) {
      revive(candidate);
    }
    pinned.set(candidate);
    while (step(goal -> true)) {}
    if (mayBeOwed && reserve.get(candidate)) {
      return pin(candidate, true);
    }
    return alive.get(candidate);
  }

  /** Drops for good the candidates whose checks are open. False if there is none. */
  boolean forgetOwed() {
    BitSet unproved = unproved();
    alive.andNot(unproved);
    owed.andNot(unproved);
    pinned.clear();
    return !unproved.isEmpty();
  }

  /** The chosen candidates whose own checks are open. */
  BitSet unproved() {
    BitSet unproved = new BitSet();
    open.stream().map(session::ownerOf).filter(owner -> owner >= 0).forEach(unproved::set);
    unproved.and(needed());
    return unproved;
  }

  BitSet openGoals() {
    return session.checksThat(check -> open.get(check) && session.ownerOf(check) < 0);
  }

  /** The candidates that the goals rest on, directly or through others. */
  BitSet needed() {
    BitSet needed = copy(pinned);
    needed.and(alive);
    for (int before = -1; needed.cardinality() > before; ) {
      before = needed.cardinality();
      cores.forEach(
          (check, core) -> {
            if (concerns(check, needed) && isAlive(core)) {
              needed.or(core);
            }
          });
    }
    return needed;
  }

  /** The same without those that can be left out, the later first. */
  BitSet fewest() {
    BitSet kept = needed();
    for (int each = kept.length() - 1; each >= 0; each = kept.previousSetBit(each - 1)) {
      int spared = each;
      BitSet fewer = copy(kept);
      fewer.clear(spared);
      // Only the checks whose cores name it are in doubt.
      BitSet doubtful =
          session.checksThat(
              check ->
                  !open.get(check)
                      && concerns(check, fewer)
                      && cores.getOrDefault(check, only(spared)).get(spared));
      if (!pinned.get(spared) && glance(fewer, doubtful) instanceof ProofSession.Holds) {
        kept = fewer;
      }
    }
    return kept;
  }

  private boolean concerns(int check, BitSet candidates) {
    return session.ownerOf(check) < 0 || candidates.get(session.ownerOf(check));
  }

  private boolean isAlive(@Nullable BitSet core) {
    return core != null && core.stream().allMatch(alive::get);
  }

  /** Settles at least one check. False if none is left. */
  private boolean step(IntPredicate goals) {
    BitSet needed = needed();
    BitSet pending =
        session.checksThat(
            check ->
                !open.get(check)
                    && !isAlive(cores.get(check))
                    && (session.ownerOf(check) < 0
                        ? goals.test(check)
                        : needed.get(session.ownerOf(check))));
    if (pending.isEmpty() || session.isLate()) {
      return false;
    }
    // Few candidates give a quick answer and a small core.
    BitSet near = copy(plain);
    near.or(needed);
    near.and(alive);
    ProofSession.Outcome outcome = glance(near, pending);
    if (outcome instanceof ProofSession.Fails fails) {
      widen(session.numberOf(fails.check()), near, true);
    } else if (outcome instanceof ProofSession.Unknown) {
      for (int check : pending.stream().toArray()) {
        if (pending.cardinality() == 1
            || !(glance(near, only(check)) instanceof ProofSession.Holds)) {
          widen(check, near, false);
          break;
        }
      }
    }
    return true;
  }

  /** Tries a check that has failed among the near candidates with all the others. */
  private void widen(int check, BitSet near, boolean isRefuted) {
    int owner = session.ownerOf(check);
    boolean mayStayOpen = owner < 0 || owed.get(owner);
    if (!(isRefuted && near.equals(alive)) && holdsWith(check, near, alive, isRefuted)) {
      preferEarly(check, near, alive);
      return;
    }
    if (isLenient && mayStayOpen && holdsWithReserve(check, near)) {
      return;
    }
    if (mayStayOpen) {
      open.set(check);
    } else {
      alive.clear(owner);
      reserve.set(owner, session.candidates.get(owner).wasSeen() && !plain.get(owner));
    }
  }

  /** Some candidate may lead the solver astray, so without an answer they are tried in shares. */
  private boolean holdsWith(int check, BitSet near, BitSet far, boolean isRefuted) {
    BitSet all = copy(near);
    all.or(far);
    ProofSession.Outcome outcome = ask(all, only(check));
    if (!(outcome instanceof ProofSession.Unknown) || all.equals(near)) {
      return outcome instanceof ProofSession.Holds;
    }
    all.andNot(near);
    int[] others = all.stream().toArray();
    for (int share = 0;
        others.length >= SHARES && share < SHARES && unanswered < MOST_UNANSWERED;
        share++) {
      BitSet some = copy(near);
      Arrays.stream(others, share * others.length / SHARES, (share + 1) * others.length / SHARES)
          .forEach(some::set);
      if (glance(some, only(check)) instanceof ProofSession.Holds) {
        return true;
      }
    }
    return !isRefuted && ask(near, only(check)) instanceof ProofSession.Holds;
  }

  /** Brings back as few and as early candidates as will prove a check. */
  private boolean holdsWithReserve(int check, BitSet near) {
    BitSet far = copy(alive);
    far.or(reserve);
    if (reserve.isEmpty() || !holdsWith(check, near, far, true)) {
      return false;
    }
    preferEarly(check, alive, reserve);
    requireNonNull(cores.get(check)).stream().filter(reserve::get).forEach(this::revive);
    return true;
  }

  /** Trades the late candidates of a check's core for earlier ones, which are the more natural. */
  private void preferEarly(int check, BitSet free, BitSet others) {
    BitSet allowed = copy(free);
    allowed.or(others);
    for (int each = others.length() - 1;
        each >= 0 && unanswered < MOST_UNANSWERED;
        each = others.previousSetBit(each - 1)) {
      if (!free.get(each)) {
        allowed.clear(each);
        if (requireNonNull(cores.get(check)).get(each)
            && !(glance(allowed, only(check)) instanceof ProofSession.Holds)) {
          allowed.set(each);
        }
      }
    }
  }

  private void revive(int candidate) {
    reserve.clear(candidate);
    alive.set(candidate);
    owed.set(candidate);
  }

  private ProofSession.Outcome ask(BitSet on, BitSet checks) {
    return noted(checks, session.ask(on, checks));
  }

  private ProofSession.Outcome glance(BitSet on, BitSet checks) {
    return noted(checks, session.glance(on, checks));
  }

  private ProofSession.Outcome noted(BitSet checks, ProofSession.Outcome outcome) {
    if (outcome instanceof ProofSession.Holds holds) {
      checks.stream().forEach(check -> cores.put(check, holds.core()));
    }
    unanswered += outcome instanceof ProofSession.Unknown ? 1 : 0;
    return outcome;
  }

  private static BitSet only(int number) {
    BitSet one = new BitSet();
    one.set(number);
    return one;
  }

  private static BitSet copy(BitSet set) {
    return (BitSet) set.clone();
  }
}
