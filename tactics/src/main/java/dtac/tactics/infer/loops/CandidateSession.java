package dtac.tactics.infer.loops;

import static java.util.Objects.requireNonNull;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.InstanceTooLarge;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A warm session on a member with many candidates. Candidates and checks are known by numbers. */
final class CandidateSession implements AutoCloseable {
  /** A question that takes more than this would not make a proof worth having. */
  private static final long RESOURCES = 600_000;

  /** What it costs to load a check, and to pass over it. */
  private static final long RESOURCES_OF_A_CHECK = 500;

  private static final long MILLIS = 1_000;

  final List<LoopCandidate> candidates;
  private final CandidateText text;
  private final ProofSession session;
  final Deadline deadline;
  private final List<Obligation> checks = new ArrayList<>();
  private final IdentityHashMap<Obligation, Integer> numbers = new IdentityHashMap<>();
  private final int[] owners;

  private CandidateSession(
      MemberView member, CandidateText text, List<LoopCandidate> candidates, Deadline deadline) {
    this.text = text;
    this.candidates = candidates;
    this.deadline = deadline;
    this.session = new ProofSession(text.version(), member.id, text.regions(), check -> true);
    // A question about no check shows them all, and costs nothing.
    session.ask(
        new BitSet(),
        check -> {
          if (numbers.putIfAbsent(check, checks.size()) == null) {
            checks.add(check);
          }
          return false;
        },
        RESOURCES,
        MILLIS);
    this.owners =
        checks.stream()
            .mapToInt(session::ownerOf)
            .map(
                owner ->
                    owner >= 0 && owner < candidates.size() && !candidates.get(owner).isMeasure()
                        ? owner
                        : -1)
            .toArray();
  }

  /**
   * Null if the member cannot be lowered with these candidates.
   *
   * @param fixed hints that cannot be switched off, as the measures among the candidates cannot
   */
  static @Nullable CandidateSession open(
      MemberView member, List<LoopCandidate> candidates, List<Hint> fixed, Deadline deadline) {
    Map<Hint, LoopCandidate> byHint = new LinkedHashMap<>();
    candidates.forEach(each -> byHint.putIfAbsent(each.onTrial(), each));
    CandidateText text =
        CandidateText.of(
            member.workspace, Stream.concat(byHint.keySet().stream(), fixed.stream()).toList());
    if (text == null || deadline.isPast()) {
      return null;
    }
    try {
      return new CandidateSession(
          member,
          text,
          text.hints().stream().filter(byHint::containsKey).map(byHint::get).toList(),
          deadline);
    } catch (UnsupportedException | InstanceTooLarge beyondTheLowering) {
      return null;
    }
  }

  boolean isLate() {
    return deadline.isPast();
  }

  BitSet candidatesThat(Predicate<LoopCandidate> test) {
    return where(candidates.size(), number -> test.test(candidates.get(number)));
  }

  BitSet checksThat(IntPredicate test) {
    return where(checks.size(), test);
  }

  private static BitSet where(int count, IntPredicate test) {
    BitSet found = new BitSet();
    IntStream.range(0, count).filter(test).forEach(found::set);
    return found;
  }

  /** The candidate that a check is about; -1 for a goal of the member. */
  int ownerOf(int check) {
    return owners[check];
  }

  ObligationKind kindOf(int check) {
    return checks.get(check).kind();
  }

  /** Where a check stands in the member's own text. */
  int offsetOf(int check) {
    Span place = checks.get(check).span();
    return place.centre()
        - text.regions().stream()
            .filter(region -> region.start() < place.centre())
            .mapToInt(region -> Math.min(region.end(), place.centre()) - region.start())
            .sum();
  }

  /** Whether a check is in a loop or after it. That for the end of a body stands at its start. */
  boolean follows(int check, LoopSite loop) {
    return offsetOf(check) >= loop.statement.span().start()
        || offsetOf(check) == loop.member.body.span().start();
  }

  /** Whether a check is about the end of a loop. */
  boolean ends(int check, LoopSite loop) {
    ObligationKind kind = kindOf(check);
    int offset = offsetOf(check);
    return owners[check] < 0
        && (offset == loop.body.span().start()
            || (offset == loop.statement.span().centre()
                && (kind == ObligationKind.TERMINATION
                    || kind == ObligationKind.DECREASES
                    || kind == ObligationKind.DECREASES_BOUND)));
  }

  /** Whether some checks hold with just these candidates on. */
  ProofSession.Outcome ask(BitSet on, BitSet wanted) {
    return ask(on, wanted, RESOURCES);
  }

  /** The same with fewer resources, for a question that can do without an answer. */
  ProofSession.Outcome glance(BitSet on, BitSet wanted) {
    return ask(on, wanted, RESOURCES / 4);
  }

  private ProofSession.Outcome ask(BitSet on, BitSet wanted, long resources) {
    if (deadline.isPast()) {
      return new ProofSession.Unknown();
    }
    return session.ask(
        on,
        check -> wanted.get(numberOf(check)),
        resources + RESOURCES_OF_A_CHECK * checks.size(),
        deadline.millis(MILLIS));
  }

  int numberOf(Obligation check) {
    return requireNonNull(numbers.get(check));
  }

  @Override
  public void close() {
    session.close();
  }
}
