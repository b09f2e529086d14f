package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.opposite;

import dtac.front.analysis.Walker;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What is to hold after a loop and inside it, in terms of the loop's variables and in telling
 * parts.
 */
final class Promises {
  private final LoopSite loop;
  private final MemberView member;
  private final Set<Expr> parts = new LinkedHashSet<>();

  private Promises(LoopSite loop) {
    this.loop = loop;
    this.member = loop.member;
  }

  /** The parts of the postconditions and of later assertions. */
  static List<Expr> of(LoopSite loop) {
    Promises promises = new Promises(loop);
    for (Map<Variable, Expr> naming : promises.namings()) {
      loop.member.ensures.forEach(
          clause -> promises.add(Instantiation.substitute(clause, naming), 2));
    }
    Bodies.statements(loop.member.body, Stmt.Assert.class).stream()
        .filter(later -> later.span().start() > loop.statement.span().end())
        .forEach(later -> promises.add(Rewriting.plain(later.condition()), 1));
    return List.copyOf(promises.parts);
  }

  /** The parts of the preconditions, and of what the loop's assertions and calls need. */
  static List<Expr> givens(LoopSite loop) {
    Promises givens = new Promises(loop);
    Bodies.statements(loop.body, Stmt.Call.class)
        .forEach(call -> loop.member.callees.needs(call).forEach(need -> givens.add(need, 0)));
    Bodies.statements(loop.body, Stmt.Assert.class)
        .forEach(each -> givens.add(Rewriting.plain(each.condition()), 0));
    loop.member.requires.stream()
        .filter(Promises::isSubstantial)
        .forEach(clause -> givens.add(clause, 1));
    return List.copyOf(givens.parts);
  }

  /** What each result may stand for: itself, or what it is given after the loop. */
  private Set<Map<Variable, Expr>> namings() {
    Set<Map<Variable, Expr>> namings = new LinkedHashSet<>(List.of(Map.of()));
    namings.add(givenLater(Bodies.writesIn(member.body)));
    Bodies.statements(member.body, Stmt.Return.class)
        .forEach(exit -> namings.add(givenLater(Bodies.writesOf(exit))));
    for (Expr result : member.results) {
      if (result instanceof Expr.Var use
          && member.terms.isInteger(result)
          && !loop.changed.contains(result)
          && loop.counters().size() == 2) {
        loop.counters().forEach(counter -> namings.add(Map.of(use.variable(), counter)));
      }
    }
    return namings;
  }

  private Map<Variable, Expr> givenLater(List<Bodies.Write> writes) {
    Map<Variable, Expr> given = new HashMap<>();
    for (Bodies.Write write : writes) {
      if (write.offset() > loop.statement.span().end()
          && write.target() instanceof Expr.Var result
          && member.results.contains(result)
          && !Bodies.names(write.value()).isEmpty()) {
        given.put(result.variable(), write.value());
      }
    }
    return given;
  }

  /** Calls are unfolded to the depth. */
  private void add(Expr whole, int depth) {
    for (Expr e : TermParts.conjuncts(whole)) {
      parts.add(e);
      if (!TermParts.links(e).isEmpty()) {
        parts.addAll(TermParts.links(e));
      } else if (e instanceof Expr.Binary both && isConnective(both)) {
        for (Expr side : List.of(both.left(), both.right())) {
          if (isSubstantial(side)) {
            add(side, depth);
            parts.add(opposite(side));
          }
        }
      } else if (e instanceof Expr.Call call
          && depth > 0
          && !member.callees.anyRecursive(List.of(call))) {
        Expr definition = member.callees.unfold(call);
        if (definition != null) {
          add(definition, depth - 1);
        }
      }
    }
  }

  private boolean isConnective(Expr.Binary e) {
    return e.op().compareTo(BinaryOp.EQ) <= 0 && member.terms.isTruth(e.left());
  }

  static boolean isSubstantial(Expr e) {
    return TermParts.all(e).stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Quantifier || isCall(part) || part instanceof Expr.Slice)
        || (e instanceof Expr.Binary test
            && (test.op() == BinaryOp.IN || test.op() == BinaryOp.NOT_IN));
  }

  static boolean isCall(Expr e) {
    return e instanceof Expr.Call
        || e instanceof Expr.Apply
        || (e instanceof Expr.Construct value && !value.arguments().isEmpty());
  }

  /** The very zeros at which a range of a formula may begin: in a chain, a call or a slice. */
  static Set<Expr> lowerEnds(Expr formula) {
    Set<Expr> zeros = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr part : TermParts.all(formula)) {
      Stream<Expr> holders =
          isCall(part) || part instanceof Expr.Slice
              ? Stream.of(part)
              : TermParts.links(part).stream().map(Expr.class::cast);
      holders
          .flatMap(holder -> Walker.children(holder).stream())
          .filter(child -> TermParts.isNumber(child, 0))
          .forEach(zeros::add);
    }
    return zeros;
  }
}
