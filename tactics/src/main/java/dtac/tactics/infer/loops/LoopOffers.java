package dtac.tactics.infer.loops;

import static dtac.front.term.Formula.and;

import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Trial;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a choice of candidates into hints, as a person would write them. */
final class LoopOffers {
  /** How many invariants a loop gets for a goal of which it is not known what it needs. */
  private static final int MOST_GUESSED = 5;

  private static final int MOST_CONSIDERED = 14;

  private final MemberView member;
  private final CandidateSession session;
  private final CoreChoice choice;
  private final List<Hint> fixed;
  private final Function<LoopSite, Samples> samples;

  LoopOffers(
      MemberView member,
      CandidateSession session,
      CoreChoice choice,
      List<Hint> fixed,
      Function<LoopSite, Samples> samples) {
    this.member = member;
    this.session = session;
    this.choice = choice;
    this.fixed = fixed;
    this.samples = samples;
  }

  /**
   * For a choice that proves all goals. The solver may fare worse on the text, which has fewer
   * terms.
   */
  List<Hint> proof() {
    BitSet needed = choice.needed();
    BitSet fewest = choice.fewest();
    List<Hint> hints = hints(fewest);
    return needed.equals(fewest) || session.isLate() || verifies(hints) || !verifies(hints(needed))
        ? hints
        : hints(needed);
  }

  boolean verifies(List<Hint> hints) {
    return Trial.verifiesAsWritten(member.workspace, List.of(member.id), hints);
  }

  /** What the goals are known to need, and what the proofs of the open checks are likely to. */
  List<Hint> partial() {
    choice.leaveOpen();
    int[] goals = choice.openGoals().stream().toArray();
    for (LoopSite loop : member.loops()) {
      boolean precedesGoal =
          Arrays.stream(goals)
              .anyMatch(goal -> session.offsetOf(goal) >= loop.statement.span().start());
      if (precedesGoal
          || choice.unproved().stream()
              .anyMatch(each -> session.candidates.get(each).loop().equals(loop))) {
        loop.counters().forEach(counter -> pinBounds(loop, counter));
      }
      if (precedesGoal) {
        pinTelling(loop);
      }
    }
    return hints(choice.fewest());
  }

  /** The first lower and the first upper bound of a counter that can be proved. */
  private void pinBounds(LoopSite loop, Expr counter) {
    for (boolean isLower : List.of(true, false)) {
      for (int bound :
          session
              .candidatesThat(
                  each ->
                      each.loop().equals(loop)
                          && each.isPlain()
                          && each.formula() instanceof Expr.Binary test
                          && test.op() == BinaryOp.LE
                          && (isLower ? test.right() : test.left()).equals(counter)
                          && loop.isSteady(isLower ? test.left() : test.right()))
              .stream()
              .toArray()) {
        if (choice.pin(bound, false)) {
          break;
        }
      }
    }
  }

  /**
   * The invariants that say something new, as far as disturbed states tell. An equation for a
   * variable of which nothing else is said is taken even without a proof.
   */
  private void pinTelling(LoopSite loop) {
    Samples seen = samples.apply(loop);
    BitSet own =
        session.candidatesThat(
            each -> each.loop().equals(loop) && each.isInvariant() && !each.isPlain());
    BitSet said = new BitSet();
    choice.needed().stream()
        .filter(own::get)
        .forEach(each -> said.or(seen.sensitivity(formula(each), loop.counters())));
    int room = MOST_GUESSED;
    for (boolean mayBeOwed : List.of(false, true)) {
      for (int each :
          own.stream()
              .filter(each -> !mayBeOwed || isDefinition(formula(each)))
              .limit(MOST_CONSIDERED)
              .toArray()) {
        BitSet news =
            room > 0 && !session.isLate()
                ? seen.sensitivity(formula(each), loop.counters())
                : new BitSet();
        int all = news.cardinality();
        news.andNot(said);
        if ((!seen.areTelling() || news.cardinality() > (mayBeOwed ? all / 2 : 0))
            && room > 0
            && choice.pin(each, mayBeOwed)) {
          said.or(news);
          room--;
        }
      }
    }
  }

  private static boolean isDefinition(Expr formula) {
    return formula instanceof Expr.Binary equation && equation.op() == BinaryOp.EQ;
  }

  private Expr formula(int candidate) {
    return session.candidates.get(candidate).formula();
  }

  private List<Hint> hints(BitSet numbers) {
    List<LoopCandidate> chosen = new ArrayList<>();
    numbers.stream().mapToObj(session.candidates::get).forEach(each -> addOrChain(chosen, each));
    session.candidates.stream().filter(LoopCandidate::isMeasure).forEach(chosen::add);
    return Stream.concat(fixed.stream(), chosen.stream().map(LoopCandidate::hint)).toList();
  }

  /** Makes {@code 0 <= i <= n} of {@code 0 <= i} and {@code i <= n}. */
  private static void addOrChain(List<LoopCandidate> chosen, LoopCandidate next) {
    for (int i = 0; i < chosen.size() && next.isPlain(); i++) {
      LoopCandidate earlier = chosen.get(i);
      if (earlier.loop().equals(next.loop()) && earlier.isPlain()) {
        for (Expr both :
            List.of(
                and(earlier.formula(), next.formula()), and(next.formula(), earlier.formula()))) {
          List<Expr.Binary> links = TermParts.links(both);
          if (!links.isEmpty()
              && links.stream()
                  .allMatch(link -> link.op() == BinaryOp.LE || link.op() == BinaryOp.LT)
              && links.stream().skip(1).noneMatch(link -> next.loop().isSteady(link.left()))) {
            chosen.set(i, LoopCandidate.invariant(next.loop(), both, true));
            return;
          }
        }
      }
    }
    chosen.add(next);
  }
}
