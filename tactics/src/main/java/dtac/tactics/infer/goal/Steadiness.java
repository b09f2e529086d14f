package dtac.tactics.infer.goal;

import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Variation;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells a proof about products and quotients from luck. */
public final class Steadiness {
  private static final long RESOURCES = 1_000_000;
  private static final long MILLIS = 1_000;

  private Steadiness() {}

  /** Whether the member, or a function that it calls, multiplies unknowns or divides by one. */
  public static boolean isNeeded(MemberView member) {
    Vocabulary words =
        new Vocabulary(member.program(), member.workspace.callGraph(), member.id.module());
    return Stream.concat(
            member.find(Expr.class).stream(),
            member.find(Expr.Call.class).stream()
                .map(call -> call.target().member())
                .distinct()
                .flatMap(id -> Stream.ofNullable(words.body(id)))
                .flatMap(body -> TermParts.all(body).stream()))
        .anyMatch(words::isNonlinear);
  }

  /**
   * Whether some hints prove these checks under another seed, and with the arithmetic solver that
   * Dafny uses.
   */
  public static boolean holds(
      MemberView member, Predicate<GoalMark> checks, List<Hint> hints, Deadline deadline) {
    Attempt reseeded =
        Attempt.of(
            member.workspace,
            member.id,
            checks,
            hints,
            new ProverOptions(
                ProverOptions.DEFAULT.resourceLimit(),
                deadline.millis(MILLIS),
                1,
                null,
                false,
                new Variation(1)));
    if (reseeded == null || !reseeded.open().isEmpty()) {
      return false;
    }
    Patched patched = reseeded.patched();
    try (ProofSession session =
        new ProofSession(
            patched.version(),
            member.id,
            List.of(),
            check -> patched.ownerOf(check) >= 0 || checks.test(patched.markOf(check)))) {
      return session.ask(new BitSet(), check -> true, RESOURCES, deadline.millis(MILLIS))
          instanceof ProofSession.Holds;
    }
  }
}
