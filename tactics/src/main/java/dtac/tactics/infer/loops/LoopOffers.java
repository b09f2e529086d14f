package dtac.tactics.infer.loops;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.equal;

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
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a choice of candidates into hints, as a person would write them. */
final class LoopOffers {
  /** How many invariants a loop gets for a goal of which it is not known what it needs. */
  private static final int MOST_GUESSED = 5;

  private static final int MOST_CONSIDERED = 14;
  private static final int MOST_TEXTS = 2;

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
   * terms for its triggers, and then another choice is tried.
   */
  List<Hint> proof() {
    List<Hint> first = List.of();
    for (int i = 0; i < MOST_TEXTS; i++) {
      BitSet needed = choice.needed();
      List<Hint> hints = hints(choice.fewest());
      first = i == 0 ? hints : first;
      Trial trial = session.isLate() ? null : asWritten(hints);
      if (trial == null || trial.verified()) {
        return hints;
      }
      BitSet culprits =
          session.candidatesThat(
              each ->
                  trial.refuted().stream().anyMatch(hint -> hint.text().equals(each.hint().text()))
                      && !each.isPlain());
      if (culprits.isEmpty() || !choice.provesWithout(culprits)) {
        return Objects.requireNonNullElse(withAllStatements(needed, hints), first);
      }
    }
    return first;
  }

  /** What the cores name, with each statement that holds; null unless that is a proof. */
  private @Nullable List<Hint> withAllStatements(BitSet needed, List<Hint> tried) {
    needed.or(session.candidatesThat(each -> each.hint().kind() == Hint.Kind.STATEMENT));
    List<Hint> hints = new ArrayList<>(hints(needed));
    for (int i = 0; i < MOST_TEXTS && !hints.equals(tried) && !session.isLate(); i++) {
      Trial trial = asWritten(hints);
      if (trial.verified()) {
        return hints;
      } else if (!hints.removeIf(
          hint -> hint.kind() == Hint.Kind.STATEMENT && trial.refuted().contains(hint))) {
        break;
      }
    }
    return null;
  }

  private Trial asWritten(List<Hint> hints) {
    return Trial.run(member.workspace, List.of(member.id), hints, session.deadline);
  }

  /** What the goals are known to need, and what the proofs of the open checks are likely to. */
  List<Hint> partial() {
    choice.leaveOpen();
    int[] goals = choice.openGoals().stream().toArray();
    for (LoopSite loop : member.loops()) {
      boolean precedesGoal = Arrays.stream(goals).anyMatch(goal -> session.follows(goal, loop));
      if (precedesGoal
          || choice.unproved().stream()
              .anyMatch(each -> session.candidates.get(each).loop().equals(loop))) {
        loop.counters().forEach(counter -> pinBounds(loop, counter));
        pinDefinitions(loop, precedesGoal);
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
   * For each variable of which nothing is said yet, an equation with a call; if need be, one
   * without a proof.
   */
  private void pinDefinitions(LoopSite loop, boolean mayBeOwed) {
    for (Expr variable :
        loop.changed.stream()
            .filter(name -> !loop.counters().contains(name) || loop.counters().indexOf(name) > 0)
            .toList()) {
      BitSet equations =
          session.candidatesThat(
              each ->
                  each.loop().equals(loop)
                      && each.isInvariant()
                      && defines(each.formula(), variable));
      if (!equations.isEmpty()
          && !equations.intersects(choice.needed())
          && equations.stream().limit(MOST_GUESSED).noneMatch(each -> choice.pin(each, false))
          && mayBeOwed) {
        choice.pin(equations.nextSetBit(0), true);
      }
    }
  }

  private static boolean defines(Expr formula, Expr variable) {
    return formula instanceof Expr.Binary equation
        && equation.op() == BinaryOp.EQ
        && TermParts.operands(equation.left(), BinaryOp.ADD).contains(variable)
        && (TermParts.has(formula, Expr.Call.class)
            || TermParts.has(formula, Expr.SetComprehension.class));
  }

  /** The invariants that can be proved and say something new, as far as disturbed states tell. */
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
    for (int each : own.stream().limit(MOST_CONSIDERED).toArray()) {
      if (room > 0 && !session.isLate()) {
        BitSet news = seen.sensitivity(formula(each), loop.counters());
        news.andNot(said);
        if ((!seen.areTelling() || !news.isEmpty()) && choice.pin(each, false)) {
          said.or(news);
          room--;
        }
      }
    }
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
            Expr.Binary first = links.get(0);
            boolean isCircle = links.size() == 2 && first.left().equals(links.get(1).right());
            chosen.set(
                i,
                LoopCandidate.invariant(
                    next.loop(), isCircle ? equal(first.left(), first.right()) : both, true));
            return;
          }
        }
      }
    }
    chosen.add(next);
  }
}
