package dtac.tactics.infer.rules;

import static java.util.Objects.requireNonNull;

import dtac.mapping.session.ProofSession;
import dtac.mapping.session.Region;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Patched;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the few candidates that close a goal, by giving the solver all and asking which it has
 * used.
 */
public final class CandidateChoice {
  private static final long RESOURCES = 1_200_000;
  private static final long LEAST_RESOURCES = 150_000;
  private static final long MILLIS = 600;
  private static final int MOST_ROUNDS = 5;
  private static final int MOST_GUESSES = 3;
  private static final int FEW = 10;

  private final Subgoal goal;
  private final Deadline deadline;
  private final List<Candidate> candidates = new ArrayList<>();
  private final ProofSession session;
  private final BitSet alive = new BitSet();
  private long resources = RESOURCES;
  private ProofSession.@Nullable Holds lastProof;

  private CandidateChoice(
      Subgoal goal, Map<Hint, Candidate> offered, CandidateText text, Deadline deadline) {
    this.goal = goal;
    this.deadline = deadline;
    List<Region> regions = new ArrayList<>();
    for (int i = 0; i < text.hints().size(); i++) {
      Candidate candidate = offered.get(text.hints().get(i));
      if (candidate != null) {
        candidates.add(candidate);
        regions.add(text.regions().get(i));
      }
    }
    alive.set(0, candidates.size());
    Patched patched = new Patched(text);
    this.session =
        new ProofSession(
            text.version(),
            goal.member.id,
            regions,
            check -> goal.marks().test(patched.markOf(check)) && patched.ownerOf(check) < 0);
  }

  /**
   * One attempt that leaves nothing, or else some that leave only the proofs of their guesses.
   *
   * @param candidates the likeliest first
   */
  public static List<Attempt> among(Subgoal goal, List<Candidate> candidates, Deadline deadline) {
    Map<Hint, Candidate> offered = new LinkedHashMap<>();
    candidates.forEach(each -> offered.putIfAbsent(goal.hint(each.text(goal)), each));
    CandidateText text =
        candidates.isEmpty() || deadline.isPast()
            ? null
            : CandidateText.of(
                goal.member.workspace,
                Stream.concat(
                        offered.keySet().stream(),
                        candidates.stream().flatMap(each -> each.lemmas().stream()))
                    .toList());
    if (text == null) {
      return List.of();
    }
    CandidateChoice choice = new CandidateChoice(goal, offered, text, deadline);
    try {
      if (choice.session.isNonlinear()) {
        choice.session.keepLinear(true);
        List<Attempt> linear = choice.attempts();
        if (!linear.isEmpty()) {
          return linear;
        }
        choice.session.keepLinear(false);
      }
      return choice.attempts();
    } finally {
      choice.session.close();
    }
  }

  private List<Attempt> attempts() {
    List<Attempt> found = new ArrayList<>();
    for (int round = 0; round < MOST_ROUNDS && found.size() < 2 && !deadline.isPast(); round++) {
      resources = RESOURCES;
      BitSet on = sufficient();
      BitSet chosen = on == null ? null : shrunk(requireNonNull(lastProof));
      Attempt attempt = chosen == null ? null : attempt(chosen);
      if (on != null && chosen != null && attempt != null && attempt.keepsGoal()) {
        // A candidate whose terms only fed a trigger is in no core, and a warm solver remembers
        // them.
        chosen = needed(new BitSet(), on, true);
        attempt = attempt(chosen);
      }
      if (chosen == null) {
        break;
      } else if (attempt != null && attempt.open().isEmpty()) {
        return List.of(attempt);
      }
      BitSet doubted = attempt == null ? new BitSet() : doubted(attempt, chosen);
      if (attempt != null
          && !attempt.keepsGoal()
          && doubted.cardinality() <= MOST_GUESSES
          && doubted.stream().allMatch(i -> candidates.get(i).trust() == Candidate.Trust.GUESS)) {
        found.add(attempt);
      }
      if (chosen.isEmpty()) {
        break;
      }
      // One at a time, as the others may still serve.
      alive.clear(doubted.isEmpty() ? chosen.length() - 1 : doubted.length() - 1);
      session.close();
    }
    return found;
  }

  private BitSet doubted(Attempt attempt, BitSet chosen) {
    Set<Hint> failing =
        attempt.open().stream()
            .map(each -> attempt.patched().ownerOf(each.obligation()))
            .filter(owner -> owner >= 0)
            .map(attempt.hints()::get)
            .collect(Collectors.toSet());
    BitSet doubted = new BitSet();
    chosen.stream()
        .filter(i -> !Collections.disjoint(hints(candidates.get(i)), failing))
        .forEach(doubted::set);
    return doubted;
  }

  private List<Hint> hints(Candidate candidate) {
    return Stream.concat(Stream.of(goal.hint(candidate.text(goal))), candidate.lemmas().stream())
        .toList();
  }

  private @Nullable Attempt attempt(BitSet chosen) {
    return goal.attempt(
        chosen.stream().mapToObj(candidates::get).flatMap(each -> hints(each).stream()).toList(),
        deadline);
  }

  private ProofSession.Outcome ask(BitSet on) {
    ProofSession.Outcome outcome =
        deadline.isPast()
            ? new ProofSession.Unknown()
            : session.ask(
                on,
                check -> true,
                resources,
                deadline.millis(MILLIS * Math.max(resources, RESOURCES / 3) / RESOURCES));
    lastProof = outcome instanceof ProofSession.Holds holds ? holds : lastProof;
    return outcome;
  }

  /**
   * Candidates with which the goal holds. Where all are too much for the solver, fewer are tried.
   */
  private @Nullable BitSet sufficient() {
    ProofSession.Outcome all = ask(alive);
    if (!(all instanceof ProofSession.Unknown)) {
      return all instanceof ProofSession.Holds ? (BitSet) alive.clone() : null;
    }
    resources = RESOURCES / 3;
    IntPredicate isHeavy = i -> candidates.get(i).trust() == Candidate.Trust.HEAVY;
    BitSet few = first(isHeavy.negate(), FEW);
    Set<BitSet> slices =
        new LinkedHashSet<>(
            List.of(
                few,
                first(
                    i -> !isHeavy.test(i) && candidates.get(i).kind() != Inference.EQUALITIES,
                    2 * FEW),
                first(isHeavy.negate(), 3 * FEW)));
    BitSet revealing =
        first(i -> candidates.get(i).kind() == Inference.UNFOLDINGS && isHeavy.test(i), FEW);
    revealing.or(few);
    slices.add(revealing);
    first(isHeavy, 3).stream()
        .forEach(
            i -> {
              BitSet one = first(isHeavy.negate(), FEW / 3);
              one.set(i);
              slices.add(one);
            });
    slices.remove(alive);
    for (BitSet slice : slices) {
      ProofSession.Outcome outcome = slice.isEmpty() ? null : ask(slice);
      if (outcome instanceof ProofSession.Holds) {
        return slice;
      }
      // If so few are too much, it is the goal that is hard, and the likeliest get a last try
      // alone.
      if (outcome instanceof ProofSession.Unknown && slice.equals(few)) {
        return Stream.of(first(isHeavy.negate(), FEW / 3), first(isHeavy, 1))
            .filter(each -> !each.isEmpty() && ask(each) instanceof ProofSession.Holds)
            .findFirst()
            .orElse(null);
      }
    }
    return null;
  }

  private BitSet first(IntPredicate wanted, int count) {
    BitSet some = new BitSet();
    alive.stream().filter(wanted).limit(count).forEach(some::set);
    return some;
  }

  /**
   * From the core, without each that can go: the guesses first, and the less likely before the
   * others.
   */
  private BitSet shrunk(ProofSession.Holds whole) {
    BitSet core = whole.core();
    for (int i :
        core.stream()
            .boxed()
            .sorted(
                Comparator.<Integer, Candidate.Trust>comparing(each -> candidates.get(each).trust())
                    .thenComparing(each -> each)
                    .reversed())
            .toList()) {
      BitSet fewer = (BitSet) core.clone();
      fewer.clear(i);
      resources = Math.min(RESOURCES, Math.max(LEAST_RESOURCES, 3 * whole.resources()));
      if (core.get(i) && ask(fewer) instanceof ProofSession.Holds holds) {
        core = holds.core();
      }
    }
    resources = RESOURCES;
    return core;
  }

  /**
   * Those of some that are needed beside others, by halves and with a new solver for each question.
   */
  private BitSet needed(BitSet given, BitSet some, boolean isKnownToFail) {
    session.close();
    if (deadline.isPast() || (!isKnownToFail && ask(given) instanceof ProofSession.Holds)) {
      return new BitSet();
    } else if (some.cardinality() <= 1) {
      return some;
    }
    BitSet front = new BitSet();
    some.stream().limit(some.cardinality() / 2).forEach(front::set);
    BitSet back = (BitSet) some.clone();
    back.andNot(front);
    BitSet late = needed(union(given, front), back, false);
    return union(late, needed(union(given, late), front, late.isEmpty()));
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }
}
