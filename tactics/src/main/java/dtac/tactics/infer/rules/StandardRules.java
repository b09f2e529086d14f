package dtac.tactics.infer.rules;

import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.loops.InvariantSearch;
import dtac.tactics.infer.measures.MeasureSearch;
import dtac.tactics.infer.theory.Conjecture;
import dtac.tactics.infer.theory.Generalisations;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in rules. {@code dtac bench --each-member} tells what each solves and costs. */
public final class StandardRules {
  private static final Set<Inference> STATEMENTS =
      EnumSet.of(
          Inference.EQUALITIES,
          Inference.WITNESSES,
          Inference.UNFOLDINGS,
          Inference.CASES,
          Inference.CALLS,
          Inference.LEMMAS);

  public static final List<SearchRule> ALL =
      List.of(
          new SearchRule("measure", 0, EnumSet.of(Inference.MEASURES), StandardRules::measure),
          new SearchRule("enclose", 0, true, STATEMENTS, ShapingRules::enclose),
          new SearchRule(
              "invariants",
              1,
              EnumSet.of(Inference.INVARIANTS, Inference.MEASURES),
              StandardRules::invariants),
          new SearchRule("near", 1, STATEMENTS, GatheringRules::near),
          new SearchRule("alone", 1, EnumSet.of(Inference.CALLS), GatheringRules::alone),
          new SearchRule("arms", 1, true, STATEMENTS, ShapingRules::arms),
          new SearchRule("intro", 2, true, STATEMENTS, ShapingRules::intro),
          new SearchRule(
              "match",
              2,
              true,
              STATEMENTS,
              (goal, context) -> ShapingRules.split(goal, context, true)),
          new SearchRule(
              "split", 4, STATEMENTS, (goal, context) -> ShapingRules.split(goal, context, false)),
          new SearchRule(
              "sizes",
              2,
              EnumSet.of(Inference.EQUALITIES, Inference.CALLS),
              (goal, context) -> GatheringRules.guess(goal, context, true)),
          new SearchRule("far", 3, STATEMENTS, GatheringRules::far),
          new SearchRule(
              "obtain", 4, EnumSet.of(Inference.WITNESSES, Inference.CALLS), ShapingRules::obtain),
          new SearchRule(
              "induction-measure",
              4,
              EnumSet.of(Inference.MEASURES),
              StandardRules::inductionMeasure),
          new SearchRule(
              "guess",
              4,
              EnumSet.of(Inference.EQUALITIES, Inference.CALLS),
              (goal, context) -> GatheringRules.guess(goal, context, false)),
          new SearchRule("conjecture", 4, EnumSet.of(Inference.LEMMAS), GatheringRules::conjecture),
          new SearchRule("strengthen", 5, EnumSet.of(Inference.LEMMAS), Strengthening::on),
          new SearchRule(
              "extensionality", 4, EnumSet.of(Inference.EQUALITIES), ShapingRules::extensionality),
          new SearchRule("generalise", 6, EnumSet.of(Inference.LEMMAS), StandardRules::generalise));

  private StandardRules() {}

  private static SearchRule.@Nullable Tries measure(Subgoal goal, RuleContext context) {
    return !context.isOriginal || !Attempt.isTermination(goal.goal.kind())
        ? null
        : SearchRule.Tries.once(
            deadline -> attempts(goal, MeasureSearch.ofRecursion(goal.member, deadline), deadline));
  }

  private static List<Attempt> attempts(Subgoal goal, List<Hint> hints, Deadline deadline) {
    return Stream.ofNullable(hints.isEmpty() ? null : goal.attempt(hints, deadline)).toList();
  }

  /** An induction over a range needs the measure of the function that it follows. */
  private static SearchRule.@Nullable Tries inductionMeasure(Subgoal goal, RuleContext context) {
    MemberView member = goal.member;
    return !member.isGhostMethod()
            || member.hasMeasure()
            || !member.loops().isEmpty()
            || goal.isRestatement()
        ? null
        : SearchRule.Tries.of(
            goal,
            () ->
                InductionMeasures.of(goal, context.bank()).stream()
                    .<Supplier<@Nullable List<Hint>>>map(
                        guess -> () -> List.of(Hint.measure(member, guess)))
                    .toList());
  }

  private static SearchRule.@Nullable Tries invariants(Subgoal goal, RuleContext context) {
    if (!context.isOriginal
        || goal.member.loops().stream().noneMatch(loop -> goal.follows(loop.statement))) {
      return null;
    }
    InvariantSearch search = new InvariantSearch(goal.member, context.wanted);
    boolean isBare = goal.member.loops().stream().anyMatch(StandardRules::isBare);
    return new SearchRule.Tries() {
      @Override
      public @Nullable List<Attempt> next(Deadline deadline) {
        List<Hint> hints = search.next(deadline);
        // Without invariants no statement will help, so the stages follow each other at once.
        while (isBare && hints != null && hints.isEmpty()) {
          hints = search.next(deadline);
        }
        return hints == null ? null : attempts(goal, hints, deadline);
      }

      @Override
      public int costOfMore() {
        return 2;
      }
    };
  }

  private static boolean isBare(LoopSite loop) {
    return (loop.statement instanceof Stmt.While plain
            ? plain.head()
            : ((Stmt.For) loop.statement).head())
        .invariants()
        .isEmpty();
  }

  private static SearchRule.@Nullable Tries generalise(Subgoal goal, RuleContext context) {
    Expr claim = goal.whole;
    return claim == null || !goal.takesStatements() || claim instanceof Expr.Quantifier
        ? null
        : SearchRule.Tries.of(
            goal,
            () ->
                new Generalisations(goal, claim)
                    .all().stream()
                        .<Supplier<@Nullable List<Hint>>>map(
                            each ->
                                () -> {
                                  Generalisations.Use use = each.get();
                                  if (use == null) {
                                    return null;
                                  }
                                  Hint lemma = use.conjecture().declared(goal, new HashSet<>());
                                  String call = Conjecture.call(goal, lemma, use.arguments());
                                  return List.of(
                                      lemma,
                                      goal.hint(
                                          use.conditions().isEmpty()
                                              ? call
                                              : "if "
                                                  + goal.print(Formula.and(use.conditions()))
                                                  + " {\n"
                                                  + call
                                                  + "\n}"));
                                })
                        .toList());
  }
}
