package dtac.tactics.infer.rules;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Patched;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.theory.Conjecture;
import dtac.tactics.infer.theory.StateClauses;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A claim about the nth state of a run is seldom inductive. This finds clauses that are so together
 * and give the claim, and makes a lemma of them.
 */
final class Strengthening {
  private static final long RESOURCES = 400_000;
  private static final long MILLIS = 400;

  private final Subgoal goal;
  private final Expr state;
  private final Expr step;

  private Strengthening(Subgoal goal, Expr state, Expr step) {
    this.goal = goal;
    this.state = state;
    this.step = step;
  }

  /** For a lemma's own claim about a value of a datatype that a number picks. */
  static SearchRule.@Nullable Tries on(Subgoal goal, RuleContext context) {
    if (!context.isOriginal
        || !goal.member.isGhostMethod()
        || goal.whole == null
        || !goal.takesStatements()) {
      return null;
    }
    for (Expr state : TermParts.closed(List.of(goal.whole), Expr.class)) {
      for (Expr step : goal.member.integerParameters()) {
        if (goal.words.terms.constructors(state).size() == 1
            && !(state instanceof Expr.Construct)
            && goal.words.table.parts(state).stream()
                .anyMatch(part -> goal.words.table.same(part, step))) {
          return SearchRule.Tries.once(
              deadline ->
                  Stream.ofNullable(new Strengthening(goal, state, step).attempt(deadline))
                      .toList());
        }
      }
    }
    return null;
  }

  private List<Hint> lemmaAndCall(Expr claim) {
    List<Expr> parameters = goal.member.parameters;
    Hint lemma =
        new Conjecture(
                "Invariant",
                goal.member.declaration.parameters().stream().map(Formal::variable).toList(),
                goal.member.requires,
                claim)
            .declared(goal, new HashSet<>());
    String induction =
        "if "
            + goal.print(step)
            + " > 0 {\n"
            + Conjecture.call(
                goal,
                lemma,
                parameters.stream()
                    .map(each -> each.equals(step) ? goal.words.terms.plus(step, -1) : each)
                    .toList())
            + "\n}\n";
    return List.of(
        lemma.edited(lemma.text().length() - 1, lemma.text().length() - 1, induction),
        goal.hint(Conjecture.call(goal, lemma, parameters)));
  }

  private @Nullable Attempt attempt(Deadline deadline) {
    List<Expr> clauses = StateClauses.of(goal, state);
    List<Hint> frame = lemmaAndCall(Formula.TRUE);
    Patched framed = clauses.isEmpty() ? null : Patched.of(goal.member.workspace, frame);
    MemberView lemma =
        framed == null
            ? null
            : MemberView.of(framed.version(), requireNonNull(frame.get(0).callee()));
    if (lemma == null) {
      return null;
    }
    Map<Hint, Expr> offered = new LinkedHashMap<>();
    clauses.forEach(each -> offered.put(Hint.postcondition(lemma, each), each));
    CandidateText text = CandidateText.of(lemma.workspace, List.copyOf(offered.keySet()));
    BitSet needed = text == null ? null : needed(text, lemma.id, deadline);
    return text == null || needed == null
        ? null
        : goal.attempt(
            lemmaAndCall(Formula.and(text.chosen(needed).stream().map(offered::get).toList())),
            deadline);
  }

  /**
   * Those that the goal needs, and that they need themselves; null if the inductive ones are not
   * enough.
   */
  private @Nullable BitSet needed(CandidateText text, Id lemma, Deadline deadline) {
    try (ProofSession own = new ProofSession(text.version(), lemma, text.regions(), check -> true);
        ProofSession user =
            new ProofSession(
                text.version(),
                goal.member.id,
                text.regions(),
                check -> check.kind() == goal.goal.kind())) {
      BitSet alive = text.all();
      BiFunction<ProofSession, BitSet, ProofSession.Outcome> ask =
          (session, on) ->
              session.ask(
                  on,
                  check ->
                      session.equals(user)
                          || (own.ownerOf(check) >= 0 && on.get(own.ownerOf(check))),
                  RESOURCES,
                  deadline.millis(MILLIS));
      for (int size = -1; size != alive.cardinality(); ) {
        size = alive.cardinality();
        for (int i : alive.stream().toArray()) {
          if (deadline.isPast()) {
            return null;
          }
          alive.set(
              i,
              own.ask(alive, check -> own.ownerOf(check) == i, RESOURCES, deadline.millis(MILLIS))
                  instanceof ProofSession.Holds);
        }
      }
      if (!(ask.apply(user, alive) instanceof ProofSession.Holds)) {
        return null;
      }
      for (int i = alive.length() - 1; i >= 0; i = alive.previousSetBit(i - 1)) {
        alive.clear(i);
        alive.set(
            i,
            !(ask.apply(user, alive) instanceof ProofSession.Holds
                && ask.apply(own, alive) instanceof ProofSession.Holds));
      }
      return alive;
    }
  }
}
