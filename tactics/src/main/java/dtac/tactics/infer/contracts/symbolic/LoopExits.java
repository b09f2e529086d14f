package dtac.tactics.infer.contracts.symbolic;

import dtac.front.term.Formula;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What is known of the counters of a while loop, at its head and when its guard fails. */
record LoopExits(PathSteps steps) {
  /** A counter that only rises, or only falls, stays on one side of its first value. */
  PathState withBounds(Stmt.While loop, PathState entry, PathState head) {
    PathState next = head;
    for (Map.Entry<Variable, Set<BigInteger>> each : strides(loop).entrySet()) {
      Expr first = entry.values().get(each.getKey());
      Expr now = head.values().get(each.getKey());
      if (first != null
          && now != null
          && each.getValue().stream().allMatch(stride -> stride.signum() > 0)) {
        next = next.knowing(Formula.atMost(first, now), Known.Basis.RESULT);
      } else if (first != null
          && now != null
          && each.getValue().stream().allMatch(stride -> stride.signum() < 0)) {
        next = next.knowing(Formula.atMost(now, first), Known.Basis.RESULT);
      }
    }
    return next;
  }

  /**
   * One path for each conjunct of the guard that can fail. A counter is taken to stop at its limit.
   */
  List<PathState> of(Stmt.While loop, PathState head) {
    if (loop.guard() == null) {
      return List.of(head);
    }
    Map<Variable, Set<BigInteger>> strides = strides(loop);
    Set<Expr> counters = new HashSet<>();
    strides.forEach(
        (counter, amounts) -> {
          if (amounts.stream().allMatch(amount -> amount.abs().equals(BigInteger.ONE))) {
            counters.add(steps.at(head).of(Formula.use(counter)));
          }
        });
    List<PathState> exits = new ArrayList<>();
    PathState passed = head;
    for (Expr test : Tidier.atoms(steps.at(head).of(loop.guard()))) {
      PathState exit = passed;
      for (Expr fact : Tidier.atoms(steps.tidier.negation(test))) {
        exit = exit.knowing(atLimit(fact, head, counters), Known.Basis.RESULT);
      }
      exits.add(exit);
      passed = passed.knowing(test, Known.Basis.RESULT);
    }
    return exits;
  }

  private Expr atLimit(Expr fact, PathState head, Set<Expr> counters) {
    IntegerSum slack = IntegerSum.slack(fact, steps.terms);
    if (slack == null) {
      return fact;
    }
    boolean isTight =
        !Collections.disjoint(slack.factors().keySet(), counters)
            || head.formulas().stream()
                .flatMap(each -> Stream.ofNullable(IntegerSum.slack(each, steps.terms)))
                .anyMatch(slack.negated()::followsFrom);
    Expr.Binary test = (Expr.Binary) fact;
    int margin = test.op() == BinaryOp.GT ? 1 : test.op() == BinaryOp.LT ? -1 : 0;
    return isTight
        ? Formula.equal(test.left(), IntegerSum.of(test.right()).plus(margin).written(steps.terms))
        : fact;
  }

  /**
   * The amounts by which the loop moves each integer variable; 0 stands for any other assignment.
   */
  private Map<Variable, Set<BigInteger>> strides(Stmt.While loop) {
    Map<Variable, Set<BigInteger>> strides = new LinkedHashMap<>();
    for (Bodies.Write write : Bodies.writesIn(loop)) {
      if (write.target() instanceof Expr.Var counter && steps.terms.isInteger(counter)) {
        IntegerSum stride = IntegerSum.of(write.value()).minus(IntegerSum.of(counter));
        strides
            .computeIfAbsent(counter.variable(), key -> new HashSet<>())
            .add(stride.isNumber() ? stride.constant() : BigInteger.ZERO);
      }
    }
    return strides;
  }
}
