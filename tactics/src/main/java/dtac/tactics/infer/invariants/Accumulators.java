package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.equal;

import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Candidate invariants that say what a variable has gathered so far. */
final class Accumulators {
  private final LoopSite loop;

  private final TermBuilder terms;

  private final Set<Expr> found = new LinkedHashSet<>();

  private Accumulators(LoopSite loop) {
    this.loop = loop;
    this.terms = loop.member.terms;
  }

  static List<Expr> of(LoopSite loop, List<Expr> promises) {
    Accumulators accumulators = new Accumulators(loop);
    for (Expr counter : loop.counters().stream().limit(1).toList()) {
      for (Expr promise : promises) {
        accumulators.partialCalls(promise, counter);
        accumulators.remainder(promise, counter);
      }
    }
    return List.copyOf(accumulators.found);
  }

  /** A call in the promise, with the counter for its bound variables or its ends. */
  private void partialCalls(Expr promise, Expr i) {
    Set<Variable> bound = TermParts.bound(promise);
    Set<Expr> ends = loop.ends();
    for (Expr.Call call : TermParts.find(promise, Expr.Call.class)) {
      Expr partial =
          Rewriting.rewrite(
              call,
              (part, parent) -> {
                if (part instanceof Expr.Slice slice
                    && slice.from() == null
                    && slice.to() == null) {
                  return terms.prefix(slice.collection(), i);
                }
                if (parent instanceof Expr.Call
                    && Bodies.isName(part)
                    && terms.isSeq(part)
                    && call.arguments().size() == 1) {
                  return terms.prefix(part, i);
                }
                return (part instanceof Expr.Var use && bound.contains(use.variable()))
                        || ends.contains(part)
                    ? i
                    : null;
              });
      if (!terms.isTruth(call) && !partial.equals(call)) {
        loop.changed.stream()
            .filter(variable -> !variable.equals(i))
            .forEach(variable -> gathered(variable, partial));
      }
    }
  }

  private void gathered(Expr variable, Expr value) {
    found.add(equal(variable, value));
    if (terms.isInteger(variable) && !terms.isInteger(value)) {
      found.add(equal(variable, terms.size(value)));
      loop.writtenArrays().forEach(array -> found.add(equal(terms.prefix(array, variable), value)));
    }
  }

  /** For {@code r == E}, where each round that a counter has left adds the same amount to r. */
  private void remainder(Expr promise, Expr counter) {
    if (promise instanceof Expr.Binary equation && equation.op() == BinaryOp.EQ) {
      Expr sum = equation.left();
      for (Bodies.Write write : loop.writes) {
        if (write.target().equals(sum)
            && write.value() instanceof Expr.Binary step
            && step.op() == BinaryOp.ADD
            && step.left().equals(sum)) {
          found.add(equal(terms.plus(sum, terms.times(counter, step.right())), equation.right()));
        }
      }
    }
  }
}
