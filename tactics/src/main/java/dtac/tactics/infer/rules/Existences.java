package dtac.tactics.infer.rules;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.StatedQuantifiers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the values that are known to exist at a goal, and that its proof may have to name. */
record Existences(Subgoal goal, TermBank bank) {
  private static final int LARGEST_CONDITION = 24;

  /** What exists, after a statement that shows it; that is empty or ends a line. */
  record Existence(StatedQuantifiers.Stated stated, String statement) {}

  /** The likeliest first. Some come from what the candidates give. */
  List<Existence> beside(List<Candidate> candidates) {
    List<Existence> found = new ArrayList<>();
    elementOfParameter().forEach(each -> found.add(new Existence(each, "")));
    for (TermBank.Entry fact : bank.assumed()) {
      if (fact.cost() <= 6) {
        stated(fact.term(), fact.path()).forEach(each -> found.add(new Existence(each, "")));
      }
    }
    for (Candidate call :
        candidates.stream()
            .filter(each -> each.kind() == Inference.CALLS || each.guard().size() <= 1)
            .toList()) {
      call.gives().stream()
          .flatMap(fact -> stated(fact, call.guard()).stream())
          .forEach(each -> found.add(new Existence(each, call.statement() + "\n")));
    }
    found.removeIf(
        each ->
            isNamed(each.stated)
                || goal.words.table.size(Formula.and(each.stated.conditions()))
                    > LARGEST_CONDITION);
    return found;
  }

  /** An induction over a set takes one element out. */
  private List<StatedQuantifiers.Stated> elementOfParameter() {
    TermBuilder terms = goal.words.terms;
    return goal.member.parameters.stream()
        .filter(
            each ->
                goal.member.isGhostMethod()
                    && (terms.is(Type.Collection.Kind.SET, terms.keys(each))
                        || terms.is(Type.Collection.Kind.MULTISET, each)))
        .filter(
            each ->
                goal.claim != null
                    && goal.words.table.contains(goal.claim, each)
                    && bank.entries().stream()
                        .anyMatch(
                            entry ->
                                (entry.term() instanceof Expr.Binary less
                                        && less.op() == BinaryOp.SUB
                                        && goal.words.table.same(less.left(), each))
                                    || (goal.words.isRecursive(entry.term())
                                        && choosesFrom((Expr.Call) entry.term()))
                                    || (entry.term() instanceof Expr.Unary size
                                        && size.op() == Expr.UnaryOp.CARDINALITY
                                        && !terms.isSeq(size.operand()))))
        .limit(1)
        .map(
            set -> {
              Expr.Var x = Formula.variable("x", terms.elementType(set));
              return new StatedQuantifiers.Stated(
                  List.of(
                      Formula.unequal(terms.keys(set), Formula.empty(terms.base(terms.keys(set))))),
                  false,
                  List.of(x.variable()),
                  Formula.in(x, set));
            })
        .toList();
  }

  private List<StatedQuantifiers.Stated> stated(Expr fact, List<Expr> path) {
    Expr spelled = fact;
    if (fact instanceof Expr.Binary e
        && e.op() == BinaryOp.IN
        && goal.words.terms.isSeq(e.right())) {
      Expr.Var i = Formula.variable("i", Type.Basic.INT);
      spelled =
          Formula.exists(
              List.of(i.variable()),
              Formula.and(
                  Formula.within(Formula.ZERO, i, goal.words.terms.size(e.right())),
                  Formula.equal(goal.words.terms.element(e.right(), i), e.left())));
    } else if (fact instanceof Expr.Binary e
        && e.op() == BinaryOp.IN
        && (e.right() instanceof Expr.Call call ? goal.reducer.unfold(call) : e.right())
            instanceof Expr.SetComprehension set
        && !(set.element() instanceof Expr.Var)) {
      spelled =
          Formula.exists(
              set.variables(), Formula.and(set.range(), Formula.equal(e.left(), set.element())));
    }
    return new StatedQuantifiers(goal.reducer)
        .quantifiers(spelled).stream()
            .filter(each -> !each.universal())
            .map(
                each ->
                    new StatedQuantifiers.Stated(
                        Stream.concat(path.stream(), each.conditions().stream()).toList(),
                        false,
                        each.variables(),
                        each.body()))
            .toList();
  }

  /** Whether the facts already show a witness. */
  private boolean isNamed(StatedQuantifiers.Stated stated) {
    List<Expr> parts = TermParts.conjuncts(stated.body());
    return goal.facts.stream()
        .anyMatch(
            fact ->
                TermMatcher.match(parts.get(parts.size() - 1), fact, stated.variables()) != null);
  }

  private boolean choosesFrom(Expr.Call call) {
    return TermParts.has(
        requireNonNull(goal.words.body(call.target().member())), Expr.LetSuchThat.class);
  }
}
