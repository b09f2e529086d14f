package dtac.tactics.infer.rules;

import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.goal.Subgoal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The measures under which a lemma can follow the recursion of the functions that it is about. */
final class InductionMeasures {
  private InductionMeasures() {}

  /** Only those that the default, the parameters in their order, does not begin with. */
  static List<Expr> of(Subgoal goal, TermBank bank) {
    List<Expr> parameters = goal.member.parameters;
    List<Expr> found = new ArrayList<>();
    for (TermBank.Entry entry : bank.entries()) {
      if (entry.term() instanceof Expr.Call call
          && goal.words.isRecursive(call)
          && entry.cost() <= 1) {
        Member.Function function = goal.words.function(call);
        List<Expr> written = function.contract().decreases().measures();
        (written.isEmpty()
                ? changed(goal, call)
                : Stream.of(goal.reducer.at(call, Rewriting.plain(written.get(0)))))
            .forEach(found::add);
      }
    }
    return goal.words.table.distinct(found).stream()
        .filter(
            each ->
                !goal.words.table.free(each).isEmpty()
                    && goal.words.table.free(each).stream()
                        .allMatch(variable -> parameters.contains(Formula.use(variable))))
        .filter(
            each ->
                !goal.words.table.same(each, parameters.get(0))
                    && !goal.words.table.same(each, goal.words.terms.size(parameters.get(0)))
                    && !(each instanceof Expr.Call))
        .limit(2)
        .toList();
  }

  /** The variable in the first argument that the recursion changes. */
  private static Stream<Expr> changed(Subgoal goal, Expr.Call call) {
    Member.Function function = goal.words.function(call);
    List<Expr.Call> recursion = goal.member.callees.recursion(function);
    return IntStream.range(0, call.arguments().size())
        .filter(
            i ->
                recursion.stream()
                    .anyMatch(
                        inner ->
                            !goal.words.table.same(
                                inner.arguments().get(i),
                                Formula.use(function.parameters().get(i).variable()))))
        .limit(1)
        .mapToObj(call.arguments()::get)
        .filter(each -> !TermParts.has(each, Expr.Call.class))
        .map(goal.words.table::free)
        .flatMap(Set::stream)
        .map(Formula::use);
  }
}
