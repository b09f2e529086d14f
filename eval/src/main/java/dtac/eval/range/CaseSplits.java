package dtac.eval.range;

import dtac.front.analysis.bounds.Conjuncts;
import dtac.front.term.Instantiation;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns facts into cases of plainer facts. */
final class CaseSplits {
  private CaseSplits() {}

  /**
   * Lists of facts of which one holds if all these do; none if no fact about the variables can be
   * opened.
   */
  static List<List<Conjuncts.Fact>> of(List<Conjuncts.Fact> facts, BinderVariables variables) {
    for (int i = 0; i < facts.size(); i++) {
      Conjuncts.Fact fact = facts.get(i);
      List<List<Conjuncts.Fact>> cases =
          variables.mentionedIn(fact.expr()) == 0
              ? List.of()
              : open(fact.expr(), fact.holds(), variables.compiler().types().program);
      if (!cases.isEmpty()) {
        List<Conjuncts.Fact> others = new ArrayList<>(facts);
        others.remove(i);
        return cases.stream().map(each -> both(others, each)).toList();
      }
    }
    return List.of();
  }

  private static List<List<Conjuncts.Fact>> open(Expr fact, boolean holds, Program program) {
    if (fact instanceof Expr.Call call
        && call.target().label() == null
        && call.target().depth() == null
        && program.member(call.target().member()) instanceof Member.Function function
        && function.body() != null
        && function.flavour() == Member.Flavour.PLAIN) {
      return List.of(
          Conjuncts.of(
              Instantiation.at(program, call.target(), call.arguments()).apply(function.body()),
              holds));
    }
    if (fact instanceof Expr.Conditional choice) {
      return List.of(
          both(Conjuncts.of(choice.test(), true), Conjuncts.of(choice.then(), holds)),
          both(Conjuncts.of(choice.test(), false), Conjuncts.of(choice.otherwise(), holds)));
    }
    if (!(fact instanceof Expr.Binary e) || e.left().type() != Type.Basic.BOOL) {
      return List.of();
    }
    return switch (e.op()) {
      case AND, OR -> List.of(Conjuncts.of(e.left(), holds), Conjuncts.of(e.right(), holds));
      case IMPLIES -> List.of(Conjuncts.of(e.left(), false), Conjuncts.of(e.right(), true));
      case IFF, EQ, NE -> {
        boolean same = holds == (e.op() != BinaryOp.NE);
        yield List.of(
            both(Conjuncts.of(e.left(), true), Conjuncts.of(e.right(), same)),
            both(Conjuncts.of(e.left(), false), Conjuncts.of(e.right(), !same)));
      }
      default -> List.of();
    };
  }

  private static List<Conjuncts.Fact> both(
      List<Conjuncts.Fact> first, List<Conjuncts.Fact> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
