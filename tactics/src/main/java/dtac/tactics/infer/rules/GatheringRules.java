package dtac.tactics.infer.rules;

import dtac.front.typed.Expr;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.candidates.LemmaProvider;
import dtac.tactics.infer.candidates.Provider;
import dtac.tactics.infer.candidates.Saturation;
import dtac.tactics.infer.candidates.Schema;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.KnownFacts;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.theory.ArithmeticStock;
import dtac.tactics.infer.theory.Conjecture;
import dtac.tactics.infer.theory.Exploration;
import dtac.tactics.infer.theory.Guesses;
import dtac.tactics.infer.trial.Hint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that give the solver many statements at once. */
final class GatheringRules {
  private static final int MOST_ALONE = 3;
  private static final long MILLIS_ALONE = 700;

  private GatheringRules() {}

  /** A single try, if the goal has a place for statements. */
  private static SearchRule.@Nullable Tries once(
      Subgoal goal, Function<Deadline, List<Attempt>> work) {
    return goal.takesStatements() ? SearchRule.Tries.once(work) : null;
  }

  /** What is nearest to the claim. */
  static SearchRule.@Nullable Tries near(Subgoal goal, RuleContext context) {
    return once(
        goal,
        deadline -> {
          List<Candidate> all =
              Stream.concat(
                      context.offered.apply(goal, deadline).stream(),
                      context.near(deadline).stream())
                  .toList();
          List<Attempt> found = CandidateChoice.among(goal, all, deadline);
          context.failed(
              all.stream()
                  .filter(
                      each -> each.kind() == Inference.CALLS || each.kind() == Inference.UNFOLDINGS)
                  .map(Candidate::statement)
                  .distinct()
                  .limit(3)
                  .toList());
          return found;
        });
  }

  /**
   * The likeliest calls, each by itself and with all the prover's rounds: for a goal that is hard
   * already, many are too much.
   */
  static SearchRule.@Nullable Tries alone(Subgoal goal, RuleContext context) {
    return !context.isOriginal || !goal.goal.timedOut()
        ? null
        : once(
            goal,
            deadline ->
                context.near(deadline).stream()
                    .filter(each -> each.kind() == Inference.CALLS && each.lemmas().isEmpty())
                    .limit(MOST_ALONE)
                    .flatMap(
                        each ->
                            Stream.ofNullable(
                                Attempt.of(
                                    goal.member.workspace,
                                    goal.member.id,
                                    goal.marks(),
                                    List.of(goal.hint(each.text(goal))),
                                    new ProverOptions(
                                        ProverOptions.DEFAULT.resourceLimit(),
                                        deadline.millis(MILLIS_ALONE),
                                        0))))
                    .filter(attempt -> attempt.open().isEmpty())
                    .limit(1)
                    .toList());
  }

  /** Longer chains, with the stock of arithmetic. */
  static SearchRule.@Nullable Tries far(Subgoal goal, RuleContext context) {
    return once(
        goal,
        deadline -> {
          List<Candidate> all =
              context.wanted(
                  new Saturation(goal, context.index, stock(goal, context))
                      .run(Saturation.Reach.FAR, deadline));
          return context.near(deadline).stream()
                  .map(Candidate::statement)
                  .toList()
                  .containsAll(all.stream().map(Candidate::statement).toList())
              ? List.of()
              : CandidateChoice.among(goal, all, deadline);
        });
  }

  private static List<Provider> stock(Subgoal goal, RuleContext context) {
    return context.wanted.covers(Inference.LEMMAS)
        ? ArithmeticStock.of(goal, context.bank())
        : List.of();
  }

  /** The sizes of two sets are related only through an equation between the sets. */
  private static boolean comparesSizes(Subgoal goal) {
    return goal.claim != null
        && goal.words.table.subterms(goal.claim).stream()
            .flatMap(
                part ->
                    part instanceof Expr.Call call
                        ? Stream.ofNullable(goal.words.body(call.target().member()))
                        : Stream.of(part))
            .anyMatch(
                part ->
                    part instanceof Expr.Unary size
                        && size.op() == Expr.UnaryOp.CARDINALITY
                        && !goal.words.terms.isSeq(size.operand()));
  }

  /** With equations, and preconditions of lemmas, that may need proofs of their own. */
  static SearchRule.@Nullable Tries guess(Subgoal goal, RuleContext context, boolean forSizes) {
    return forSizes != comparesSizes(goal)
        ? null
        : once(
            goal,
            deadline -> {
              List<Candidate> near = context.near(deadline);
              List<Candidate> guesses =
                  context.wanted(
                      new Guesses(goal, context.nearBank(deadline)).beside(near, deadline));
              return guesses.isEmpty()
                  ? List.of()
                  : CandidateChoice.among(
                      goal, Stream.concat(near.stream(), guesses.stream()).toList(), deadline);
            });
  }

  /** With lemmas that testing suggests. */
  static SearchRule.@Nullable Tries conjecture(Subgoal goal, RuleContext context) {
    return once(
        goal,
        deadline -> {
          Set<String> names = new HashSet<>();
          List<Conjecture> conjectures = Exploration.of(goal, context.nearBank(deadline), deadline);
          List<Provider> providers = new ArrayList<>();
          for (Conjecture each : conjectures) {
            Hint lemma = each.declared(goal, names);
            providers.add(
                new LemmaProvider(
                    goal,
                    Schema.of(
                        each.parameters(),
                        each.premises(),
                        List.of(each.claim()),
                        new Reducer(goal.words, new KnownFacts(goal.words))),
                    0,
                    arguments -> Conjecture.call(goal, lemma, arguments),
                    List.of(lemma),
                    Candidate.Trust.GUESS));
          }
          context.failed(
              conjectures.stream()
                  .limit(2)
                  .map(each -> "a lemma that " + goal.print(each.claim()))
                  .toList());
          return providers.isEmpty()
              ? List.of()
              : CandidateChoice.among(
                  goal,
                  new Saturation(goal, context.index, providers)
                      .run(Saturation.Reach.CHAINED, deadline),
                  deadline);
        });
  }
}
