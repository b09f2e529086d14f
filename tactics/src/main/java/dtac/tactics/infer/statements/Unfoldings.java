package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.equal;

import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.ProofSite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Candidates that show the solver more of a function's definition than it looks at on its own. */
public final class Unfoldings {
  private Unfoldings() {}

  /** For each opaque function that the member calls, directly or through one other function. */
  public static List<Hint> reveals(MemberView member) {
    Set<Id> seen = new HashSet<>();
    List<Member.Function> functions =
        new ArrayList<>(
            member.find(Expr.Call.class).stream()
                .map(member.callees::function)
                .filter(each -> seen.add(each.id()))
                .toList());
    for (Member.Function direct : List.copyOf(functions)) {
      TermParts.find(direct, Expr.Call.class).stream()
          .map(member.callees::function)
          .filter(each -> seen.add(each.id()))
          .forEach(functions::add);
    }
    List<Hint> found = new ArrayList<>();
    for (Member.Function function : functions) {
      Id id = function.id();
      if (function.opaque() && !id.equals(member.id) && member.callees.body(function) != null) {
        boolean isSibling =
            id.module().equals(member.id.module()) && id.owner().equals(member.id.owner());
        found.add(
            Hint.reveal(
                member.start(),
                isSibling
                    ? member.sibling(id.name())
                    : new Target(id, null, List.of(), null, null)));
      }
    }
    return found;
  }

  /** A call on {@code x + c} is unfolded twice; the calls further down need a mention. */
  public static List<Hint> at(ProofSite site) {
    MemberView member = site.member();
    List<Hint> found = new ArrayList<>();
    for (Expr.Call call : site.calls()) {
      for (Expr argument : call.arguments()) {
        if (argument instanceof Expr.Binary sum
            && sum.op() == BinaryOp.ADD
            && sum.right() instanceof Expr.IntLiteral added
            && added.value().bitLength() < 5) {
          for (int less = added.value().intValue() - 1; less > 0; less--) {
            Expr.Call lower =
                (Expr.Call) Rewriting.replace(call, sum, member.terms.plus(sum.left(), less));
            Stream.ofNullable(member.callees.unfold(lower))
                .flatMap(Unfoldings::branches)
                .forEach(
                    value ->
                        found.add(
                            Hint.assertion(site.spot(), member.sums.tidied(equal(lower, value)))));
          }
        }
      }
    }
    return found;
  }

  private static Stream<Expr> branches(Expr value) {
    return value instanceof Expr.Conditional choice
        ? Stream.concat(branches(choice.then()), branches(choice.otherwise()))
        : Stream.of(value);
  }
}
