package dtac.mapping.claim;

import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;

import dtac.front.analysis.Walker;
import dtac.front.term.Sums;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Follows what is known through whole statements, on each path that comes out at their end. */
final class Passage {
  private final Program program;
  private final TermBuilder terms;
  private final int paths;

  /**
   * @param paths about how many to keep apart; beyond that, the earlier choices are forgotten
   */
  Passage(Program program, int paths) {
    this.program = program;
    this.terms = new TermBuilder(program);
    this.paths = paths;
  }

  /**
   * Their variables stay in scope. None if no path comes out.
   *
   * @param areLast whether nothing follows, so that a path can keep the variables of its last arm
   */
  List<Situation> through(List<Stmt> statements, List<Situation> before, boolean areLast) {
    List<Situation> now = before;
    for (int i = 0; i < statements.size() && !now.isEmpty(); i++) {
      now = through(statements.get(i), now, areLast && paths > 1 && i == statements.size() - 1);
    }
    return now;
  }

  private List<Situation> through(Stmt s, List<Situation> before, boolean isLast) {
    if (s instanceof Stmt.Return || s instanceof Stmt.Jump) {
      return List.of();
    } else if (s instanceof Stmt.Block block) {
      int outer = before.get(0).variables().size();
      return each(
          through(block.statements(), before, isLast),
          after -> isLast ? after : after.keeping(outer));
    } else if (s instanceof Stmt.Declare declare) {
      return through(
          Stream.ofNullable(declare.initializer()).toList(),
          each(before, one -> one.declaring(declare.variables())),
          false);
    } else if (s instanceof Stmt.WithProof proved) {
      return through(proved.statement(), before, false);
    } else if (s instanceof Stmt.Labelled labelled && !jumps(s, labelled.id(), false)) {
      return through(labelled.statement(), before, isLast);
    } else if (s instanceof Stmt.If || s instanceof Stmt.IfCase || s instanceof Stmt.Match) {
      return fork(Arm.of(program, s), before, isLast);
    }
    Disturbance changes = Disturbance.exact(program, s);
    List<Fact> established = new ArrayList<>(Established.by(program, s, changes));
    established.addAll(afterLoop(s, changes));
    List<Variable> declared =
        s instanceof Stmt.Destructure parts ? TermParts.variables(parts.pattern()) : List.of();
    return each(
        before, one -> survivors(s, changes, one).declaring(declared).assuming(established));
  }

  private List<Situation> fork(List<Arm> arms, List<Situation> before, boolean isLast) {
    int outer = before.get(0).variables().size();
    List<Situation> entering =
        before.size() * arms.size() > paths ? List.of(Situation.common(before)) : before;
    List<Situation> after = new ArrayList<>();
    for (Arm arm : arms) {
      through(arm.body(), each(entering, arm::entered), isLast)
          .forEach(one -> after.add(isLast ? one : one.keeping(outer)));
    }
    return after;
  }

  /** After {@code i := i + 1}, what held of {@code i} holds of {@code i - 1}. */
  private Situation survivors(Stmt s, Disturbance changes, Situation before) {
    Map<Variable, Expr> earlier = new LinkedHashMap<>();
    for (int i = 0; s instanceof Stmt.Assign assign && i < assign.targets().size(); i++) {
      if (assign.targets().get(i) instanceof Expr.Var counter
          && (counter.type() == Type.Basic.INT || counter.type() == Type.Basic.NAT)
          && assign.values().get(i) instanceof Rhs.Value value
          && value.value() instanceof Expr.Binary step
          && (step.op() == BinaryOp.ADD || step.op() == BinaryOp.SUB)
          && step.left() instanceof Expr.Var from
          && from.variable().equals(counter.variable())
          && !changes.mayEnd(step.right())) {
        earlier.put(
            counter.variable(),
            terms.operation(
                use(counter.variable()),
                step.op() == BinaryOp.ADD ? BinaryOp.SUB : BinaryOp.ADD,
                step.right()));
      }
    }
    // Under old(…) an amount in the heap would be read in another state.
    boolean isInHeap = earlier.values().stream().anyMatch(Disturbance::readsHeap);
    Situation after =
        before.without(
            fact ->
                changes.mayEnd(
                    fact,
                    isInHeap && TermParts.has(fact, Expr.Old.class) ? Set.of() : earlier.keySet()));
    for (Map.Entry<Variable, Expr> each : earlier.entrySet()) {
      after = replacing(after, each.getKey(), each.getValue());
    }
    return after;
  }

  Situation replacing(Situation situation, Variable counter, Expr value) {
    return situation.replacing(counter, value, new Sums(terms)::tidied);
  }

  /** The invariants and the failed guard, unless the loop may be left by a {@code break}. */
  private List<Fact> afterLoop(Stmt s, Disturbance changes) {
    Stmt.LoopHead head =
        s instanceof Stmt.While loop
            ? loop.head()
            : s instanceof Stmt.WhileCase loop
                ? loop.head()
                : s instanceof Stmt.For loop ? loop.head() : null;
    if (head == null || jumps(s, head.id(), false)) {
      return List.of();
    }
    List<Fact> facts = new ArrayList<>(Fact.of(head.invariants(), Fact.Origin.INVARIANT));
    if (s instanceof Stmt.For loop) {
      Expr end = loop.end();
      facts.removeIf(
          fact ->
              TermParts.free(fact.term()).contains(loop.index())
                  && (end == null
                      || changes.mayEnd(end)
                      || (Disturbance.readsHeap(end)
                          && TermParts.has(fact.term(), Expr.Old.class))));
      return end == null
          ? facts
          : replacing(Situation.EMPTY.assuming(facts), loop.index(), end).facts();
    }
    Stream.concat(
            Stream.ofNullable(s instanceof Stmt.While loop ? loop.guard() : null),
            Arm.of(program, s).stream().flatMap(arm -> Stream.ofNullable(arm.turn().condition())))
        .forEach(guard -> facts.addAll(Fact.of(opposite(guard), Fact.Origin.BRANCH, guard.span())));
    return facts;
  }

  /** Whether a statement has a jump of one kind to this target. */
  static boolean jumps(Stmt whole, int target, boolean continues) {
    boolean[] found = {false};
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        found[0] |=
            s instanceof Stmt.Jump jump && jump.target() == target && jump.continues() == continues;
        super.stmt(s);
      }
    }.stmt(whole);
    return found[0];
  }

  static List<Situation> each(List<Situation> all, UnaryOperator<Situation> change) {
    return all.stream().map(change).toList();
  }
}
