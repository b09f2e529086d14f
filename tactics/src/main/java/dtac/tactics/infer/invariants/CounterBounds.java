package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.or;

import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Samples;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Candidate invariants that relate a loop's numbers: bounds, sizes and steady differences. */
public final class CounterBounds {
  private static final int MANY_STATES = 60;

  private final LoopSite loop;
  private final Samples samples;
  private final MemberView member;
  private final TermBuilder terms;

  private final Set<Expr> found = new LinkedHashSet<>();

  private CounterBounds(LoopSite loop, Samples samples) {
    this.samples = samples;
    this.loop = loop;
    this.member = loop.member;
    this.terms = member.terms;
  }

  /** Those that others need to be well-formed come first. */
  public static List<Expr> of(LoopSite loop, Samples samples) {
    CounterBounds bounds = new CounterBounds(loop, samples);
    loop.changedIntegers().forEach(bounds::range);
    bounds.relaxedGuard();
    loop.changedIntegers().forEach(bounds::relations);
    loop.changed.stream().filter(bounds.terms::hasSize).forEach(bounds::collection);
    return List.copyOf(bounds.found);
  }

  private void range(Expr i) {
    Expr start = loop.start(i);
    if (start instanceof Expr.IntLiteral) {
      found.add(atMost(start, i));
    }
    first(atMost(ZERO, i), atMost(number(-1), i));
    found.add(atMost(ONE, i));
    if (start != null) {
      found.addAll(List.of(atMost(start, i), atMost(i, start)));
    }
    for (Expr limit : loop.limits().stream().filter(terms::isInteger).toList()) {
      first(atMost(i, limit), atMost(i, member.sums.simplified(terms.plus(limit, 1))));
      first(atMost(limit, i), atMost(member.sums.simplified(terms.plus(limit, -1)), i));
      // That the loop may not run at all is a case that the runs can miss.
      if (start != null
          && loop.counters().contains(i)
          && (!TermParts.isNumber(start, 0)
              || samples.judge(atMost(i, limit)) != Samples.Verdict.HOLDS
              || Bodies.isName(limit))) {
        found.add(or(atMost(i, limit), equal(i, start)));
      }
    }
    ends().stream()
        .filter(terms::isInteger)
        .forEach(end -> found.addAll(List.of(atMost(i, end), less(i, end))));
  }

  /** The weaker of two only if the runs leave a doubt about the stronger. */
  private void first(Expr strong, Expr weak) {
    found.add(strong);
    if (samples.size() < MANY_STATES
        || samples.onExit().size() == 0
        || samples.judge(strong) != Samples.Verdict.HOLDS) {
      found.add(weak);
    }
  }

  /** The last round takes the guard's sides past each other by little. */
  private void relaxedGuard() {
    for (Expr conjunct : loop.guard) {
      if (conjunct instanceof Expr.Binary test
          && TermParts.isComparison(test)
          && !TermParts.has(test, Expr.Index.class)) {
        boolean flipped = test.op() == BinaryOp.GT || test.op() == BinaryOp.GE;
        Expr low = flipped ? test.right() : test.left();
        Expr high = flipped ? test.left() : test.right();
        if (terms.isInteger(low)) {
          first(atMost(low, high), atMost(low, member.sums.simplified(terms.plus(high, 1))));
          for (Expr name : Bodies.names(test)) {
            Expr start =
                loop.changed.contains(name) && terms.hasSize(name) ? loop.start(name) : null;
            if (start != null) {
              found.add(or(atMost(low, high), equal(name, start)));
            }
          }
        }
      }
    }
  }

  private void relations(Expr x) {
    for (Expr y : loop.visible) {
      if (y.equals(x) || !terms.isInteger(y)) {
        continue;
      }
      found.addAll(List.of(atMost(x, y), less(x, y)));
      if (!loop.changed.contains(y)) {
        found.addAll(List.of(atMost(y, x), less(y, x)));
      } else if (loop.counters().contains(y)) {
        first(atMost(x, y), atMost(x, terms.plus(y, 1)));
        inStep(x, y);
      }
    }
  }

  /** A variable that changes by a steady amount whenever a counter moves by one. */
  private void inStep(Expr x, Expr counter) {
    Expr from = loop.start(x);
    Expr first = loop.start(counter);
    if (from == null || first == null) {
      return;
    }
    for (Bodies.Write write : loop.writes) {
      if (write.target().equals(x)
          && write.value() instanceof Expr.Binary step
          && (step.op() == BinaryOp.ADD || step.op() == BinaryOp.SUB)) {
        Expr amount = step.left().equals(x) ? step.right() : step.left();
        for (Expr rounds : loop.isSteady(amount) ? distances(counter, first) : List.<Expr>of()) {
          Expr total = TermParts.isNumber(amount, 1) ? rounds : terms.times(amount, rounds);
          found.add(
              equal(
                  x,
                  step.op() == BinaryOp.SUB
                      ? terms.minus(from, total)
                      : TermParts.isNumber(from, 0) ? total : member.sums.append(from, total)));
        }
      }
    }
  }

  private List<Expr> distances(Expr counter, Expr start) {
    return List.of(member.sums.difference(counter, start), member.sums.difference(start, counter));
  }

  private void collection(Expr variable) {
    Expr size = terms.size(variable);
    for (Expr counter : loop.changedIntegers()) {
      found.addAll(
          List.of(
              equal(size, counter), atMost(size, counter), equal(size, terms.plus(counter, 1))));
      Expr start = loop.start(counter);
      if (start != null) {
        distances(counter, start).forEach(distance -> found.add(equal(size, distance)));
      }
    }
    ends().forEach(end -> found.add(equal(size, end)));
    Expr start = loop.start(variable);
    if (!terms.isSeq(variable)
        && !terms.isArray(variable)
        && start != null
        && !Bodies.names(start).isEmpty()) {
      found.add(atMost(variable, start));
    }
  }

  /**
   * Without runs to choose among them, only the sizes of what the loop or the contract mentions.
   */
  private List<Expr> ends() {
    Set<Expr> promised = Bodies.names(and(member.ensures));
    return loop.ends().stream()
        .filter(
            end ->
                loop.limits().contains(end)
                    || Bodies.names(end).stream()
                        .allMatch(
                            name ->
                                loop.outermost().mentions(name)
                                    || (samples.areTelling()
                                        && (promised.contains(name)
                                            || member.parameters.contains(name)))))
        .toList();
  }
}
