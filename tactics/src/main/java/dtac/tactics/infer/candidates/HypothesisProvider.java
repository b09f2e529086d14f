package dtac.tactics.infer.candidates;

import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.goal.Subgoal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of a lemma by itself, each where its measure falls. */
record HypothesisProvider(Subgoal goal, Schema schema, SmallerArguments smaller)
    implements Provider {
  static @Nullable HypothesisProvider of(Subgoal goal) {
    return goal.member.isGhostMethod()
            && goal.member.results.isEmpty()
            && goal.member.modifiesNothing()
            && goal.member.declaration instanceof Member.Method lemma
        ? new HypothesisProvider(goal, Schema.of(lemma, goal.words), new SmallerArguments(goal))
        : null;
  }

  @Override
  public int cost() {
    return -2;
  }

  @Override
  public @Nullable Candidate instance(SchemaInstance instance) {
    Expr descent = smaller.descent(instance.arguments());
    if (descent == null
        || (descent instanceof Expr.DecreasesTo fall
            && instance.path().isEmpty()
            && goal.words.isRecursive(fall.after().get(0)))) {
      return null;
    }
    // The path reads better than a comparison of measures, and makes that needless.
    List<Expr> path = descent instanceof Expr.DecreasesTo ? instance.path() : List.of();
    List<Expr> guard =
        goal.reducer
            .known()
            .remaining(
                Stream.of(path, instance.defined(), instance.premises(), List.of(descent))
                    .flatMap(List::stream)
                    .toList());
    return guard == null
        ? null
        : new Candidate(
            Inference.CALLS,
            Candidate.Trust.PLAIN,
            guard,
            LemmaProvider.written(
                goal, (Member.Method) goal.member.declaration, instance.arguments()),
            instance.cost() + (descent instanceof Expr.DecreasesTo ? path.isEmpty() ? 5 : 1 : 0),
            instance.conclusions(),
            List.of());
  }
}
