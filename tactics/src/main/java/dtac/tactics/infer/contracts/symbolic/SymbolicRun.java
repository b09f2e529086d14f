package dtac.tactics.infer.contracts.symbolic;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The paths through the body of a member. A loop stands for its invariants, a call for its
 * contract.
 */
public final class SymbolicRun {
  /** A value with more parts than this becomes a symbol. */
  static final int LARGEST_VALUE = 40;

  private static final int MOST_PATHS = 16;
  private static final int MOST_PATHS_INTO_LOOP = 4;
  private static final int MOST_STEPS = 3_000;

  private final Member.Callable member;
  private final PathSteps steps;
  private final Tidier tidier;
  private final List<PathState> exits = new ArrayList<>();
  private final Map<Integer, List<PathState>> breaks = new HashMap<>();
  private final Map<Integer, List<PathState>> continues = new HashMap<>();
  private final LoopExits loopExits;
  private final Deadline deadline;
  private int stepsLeft = MOST_STEPS;

  public SymbolicRun(
      Program program, Member.Callable member, CalleeClauses callees, Deadline deadline) {
    this.deadline = deadline;
    this.member = member;
    this.steps = new PathSteps(program, callees);
    this.tidier = steps.tidier;
    this.loopExits = new LoopExits(steps);
    PathState start = PathState.INITIAL;
    for (Clause clause : member.contract().requires()) {
      start = steps.assume(start, clause.condition(), Known.Basis.GIVEN);
    }
    if (member instanceof Member.Method method && method.body() != null) {
      exits.addAll(run(List.of(method.body()), List.of(declare(start, method.results()))));
    } else if (member instanceof Member.Function function && function.body() != null) {
      steps.evaluate(start, function.body(), function.resultType());
    }
    for (PathState exit : exits.subList(0, Math.min(exits.size(), MOST_PATHS))) {
      member.contract().ensures().forEach(clause -> steps.prove(exit, clause.condition(), true));
    }
  }

  /** What the paths must show. */
  public List<Duty> duties() {
    return List.copyOf(steps.duties);
  }

  /** What the paths would have to show for one more postcondition. */
  public List<Duty> dutiesFor(Expr postcondition) {
    return exits.stream()
        .map(exit -> new Duty(steps.at(exit).of(postcondition), exit, true))
        .toList();
  }

  /** The calls of methods and functions, once for each path. */
  public List<CallPoint> calls() {
    return List.copyOf(steps.calls);
  }

  /** For each path to an exit, what it knows in terms that a postcondition can use. */
  public List<PathSummary> summaries() {
    return exits.stream()
        .limit(2 * MOST_PATHS)
        .takeWhile(exit -> !deadline.isPast())
        .flatMap(exit -> Stream.ofNullable(PathSummary.of(member, exit, tidier)))
        .toList();
  }

  private List<PathState> run(List<Stmt> statements, List<PathState> starts) {
    List<PathState> states = starts;
    for (Stmt statement : statements) {
      boolean isLoop = statement instanceof Stmt.While || statement instanceof Stmt.For;
      if (states.size() > (isLoop ? MOST_PATHS_INTO_LOOP : MOST_PATHS)) {
        states = List.of(steps.merged(states));
      }
      List<PathState> next = new ArrayList<>();
      states.forEach(state -> next.addAll(step(statement, state)));
      states = next;
    }
    return states;
  }

  private List<PathState> step(@Nullable Stmt s, PathState state) {
    if (stepsLeft-- < 0 || deadline.isPast()) {
      return List.of();
    } else if (s == null) {
      return List.of(state);
    } else if (s instanceof Stmt.Block block) {
      return run(block.statements(), List.of(state));
    } else if (s instanceof Stmt.Declare local) {
      return step(local.initializer(), declare(state, local.variables()));
    } else if (s instanceof Stmt.Return exit) {
      exits.addAll(step(exit.assignment(), state));
      return List.of();
    } else if (s instanceof Stmt.Jump jump) {
      (jump.continues() ? continues : breaks)
          .computeIfAbsent(jump.target(), id -> new ArrayList<>())
          .add(state);
      return List.of();
    } else if (s instanceof Stmt.Labelled labelled) {
      return joined(step(labelled.statement(), state), breaks.remove(labelled.id()));
    } else if (s instanceof Stmt.If choice) {
      return branch(choice, state);
    } else if (s instanceof Stmt.IfCase choice) {
      return alternatives(choice.alternatives(), state);
    } else if (s instanceof Stmt.Match match) {
      return cases(match, state);
    } else if (s instanceof Stmt.While loop) {
      return whileLoop(loop, state);
    } else if (s instanceof Stmt.For loop) {
      return forLoop(loop, state);
    } else if (s instanceof Stmt.WhileCase loop) {
      PathState head = atHead(loop, loop.head(), invariants(state, loop.head()));
      endRounds(loop.head(), alternatives(loop.alternatives(), head), UnaryOperator.identity());
      return joined(
          taking(
              head,
              Formula.and(
                  loop.alternatives().stream().map(each -> Formula.not(each.guard())).toList()),
              Known.Basis.RESULT),
          breaks.remove(loop.head().id()));
    } else if (s instanceof Stmt.WithProof proved) {
      return step(proved.statement(), state);
    } else if (s instanceof Stmt.OpaqueBlock block) {
      return step(block.body(), state);
    }
    return List.of(simple(s, state));
  }

  private PathState simple(Stmt s, PathState state) {
    if (s instanceof Stmt.Assign assign) {
      return steps.assign(state, assign);
    } else if (s instanceof Stmt.Call call) {
      return steps.call(state, call, null);
    } else if (s instanceof Stmt.Destructure parts) {
      PatternFit fit = PatternFit.of(parts.pattern(), Rewriting.plain(parts.value()), steps.terms);
      return bind(
          steps.owe(
              steps.evaluate(state, parts.value()), List.of(), Formula.and(fit.tests()), false),
          fit);
    } else if (s instanceof Stmt.SuchThat choice) {
      choiceExists(choice, state);
      return steps.assume(steps.havoc(state, s), choice.constraint(), Known.Basis.RESULT);
    } else if (s instanceof Stmt.Assert claim) {
      return steps.prove(state, claim.condition(), true);
    } else if (s instanceof Stmt.Assume claim) {
      return steps.assume(state, claim.condition(), Known.Basis.RESULT);
    } else if (s instanceof Stmt.Expect claim) {
      return steps.assume(
          steps.evaluate(state, claim.condition()), claim.condition(), Known.Basis.RESULT);
    } else if (s instanceof Stmt.Print print) {
      print.values().forEach(value -> steps.evaluate(state, value));
    } else if (s instanceof Stmt.Calc calc && calc.result() != null) {
      return steps.assume(state, calc.result(), Known.Basis.RESULT);
    } else if (s instanceof Stmt.Modify modify) {
      return state.with(steps.forget(state.heap(), modify.frames(), steps.at(state)));
    } else if (s instanceof Stmt.Forall all) {
      return forall(all, state);
    }
    return state;
  }

  /** To choose from a collection, it must not be empty. */
  private void choiceExists(Stmt.SuchThat choice, PathState state) {
    if (choice.constraint() instanceof Expr.Binary test && test.op() == BinaryOp.IN) {
      steps.owe(
          state, List.of(), Formula.less(Formula.ZERO, steps.terms.size(test.right())), false);
    }
  }

  private PathState forall(Stmt.Forall all, PathState state) {
    PathState next = steps.havoc(state, all);
    UnaryOperator<Expr> quantified =
        claim ->
            new Expr.Quantifier(
                Span.NONE, Type.Basic.BOOL, true, all.variables(), all.range(), claim, List.of());
    for (Clause clause : all.ensures()) {
      next = steps.assume(next, quantified.apply(clause.condition()), Known.Basis.RESULT);
    }
    if (all.body() != null
        && all.body().statements().size() == 1
        && all.body().statements().get(0) instanceof Stmt.Assign assign
        && assign.values().get(0) instanceof Rhs.Value given) {
      Expr.Quantifier write =
          (Expr.Quantifier)
              Rewriting.plain(
                  quantified.apply(Formula.equal(assign.targets().get(0), given.value())));
      steps.evaluate(state, write);
      Expr.Quantifier earlier =
          new Expr.Quantifier(
              Span.NONE,
              write.type(),
              true,
              write.variables(),
              write.range() == null ? null : steps.at(state).of(write.range()),
              Formula.equal(
                  next.heap().read(steps.at(state).place(assign.targets().get(0))),
                  steps.at(state).of(given.value())),
              List.of());
      next = next.knowing(earlier, Known.Basis.RESULT);
    }
    return next;
  }

  private PathState declare(PathState state, List<Variable> variables) {
    PathState next = state;
    for (Variable variable : variables) {
      next = next.with(variable, steps.symbolFor(Formula.use(variable)));
    }
    return next;
  }

  private PathState bind(PathState state, PatternFit fit) {
    PathState next = state;
    for (Map.Entry<Variable, Expr> each : fit.bindings().entrySet()) {
      next = next.with(each.getKey(), steps.at(state).of(each.getValue()));
    }
    return next;
  }

  /** The path on which a test holds; none if it evidently cannot. */
  private List<PathState> taking(PathState state, @Nullable Expr test, Known.Basis basis) {
    if (test == null) {
      return List.of(state);
    }
    Expr value = steps.at(state).of(test);
    List<Expr> sure =
        state.known().stream()
            .filter(each -> each.basis() != Known.Basis.HOPE)
            .map(Known::formula)
            .toList();
    return value.equals(Formula.FALSE) || sure.contains(tidier.negation(value))
        ? List.of()
        : List.of(state.knowing(value, basis));
  }

  private List<PathState> branch(Stmt.If choice, PathState state) {
    Expr guard = choice.guard() == null ? null : Rewriting.plain(choice.guard());
    PathState bound = declare(state, choice.bindings());
    PathState ready = guard == null ? bound : steps.evaluate(bound, guard);
    Expr fails =
        guard == null
            ? null
            : choice.bindings().isEmpty()
                ? tidier.negation(guard)
                : Formula.forall(choice.bindings(), tidier.negation(guard));
    return joined(
        run(List.of(choice.then()), taking(ready, guard, Known.Basis.BRANCH)),
        run(
            Stream.ofNullable(choice.otherwise()).toList(),
            taking(choice.bindings().isEmpty() ? ready : state, fails, Known.Basis.BRANCH)));
  }

  private List<PathState> alternatives(List<Stmt.Alternative> alternatives, PathState state) {
    List<PathState> ends = new ArrayList<>();
    for (Stmt.Alternative each : alternatives) {
      PathState ready = steps.evaluate(declare(state, each.bindings()), each.guard());
      ends.addAll(run(each.body(), taking(ready, each.guard(), Known.Basis.BRANCH)));
    }
    return ends;
  }

  private List<PathState> cases(Stmt.Match match, PathState state) {
    Expr source = Rewriting.plain(match.source());
    PathState ready = steps.evaluate(state, source);
    steps
        .safety
        .exhaustion(source, match.cases().stream().map(Stmt.Case::pattern).toList())
        .forEach(claim -> steps.owe(ready, List.of(), claim, false));
    List<PathState> ends = new ArrayList<>();
    List<Expr> earlier = new ArrayList<>();
    for (Stmt.Case each : match.cases()) {
      PatternFit fit = PatternFit.of(each.pattern(), source, steps.terms);
      Expr test = Formula.and(fit.tests());
      // Cases that begin with different tests mostly exclude each other.
      Stream<Expr> misses =
          earlier.stream()
              .filter(
                  other ->
                      fit.tests().isEmpty() || Tidier.atoms(other).contains(fit.tests().get(0)))
              .map(tidier::negation);
      Expr taken = Formula.and(Stream.concat(fit.tests().stream(), misses).toList());
      ends.addAll(run(each.body(), taking(bind(ready, fit), taken, Known.Basis.BRANCH)));
      earlier.add(test);
    }
    return ends;
  }

  private List<PathState> whileLoop(Stmt.While loop, PathState state) {
    PathState head =
        loopExits.withBounds(
            loop, state, atHead(loop, loop.head(), invariants(state, loop.head())));
    PathState ready = loop.guard() == null ? head : steps.evaluate(head, loop.guard());
    endRounds(
        loop.head(),
        run(
            Stream.<Stmt>ofNullable(loop.body()).toList(),
            taking(ready, loop.guard(), Known.Basis.RESULT)),
        UnaryOperator.identity());
    return joined(loopExits.of(loop, head), breaks.remove(loop.head().id()));
  }

  private List<PathState> forLoop(Stmt.For loop, PathState state) {
    Expr index = steps.symbolFor(Formula.use(loop.index()));
    Expr start = steps.at(state).of(loop.start());
    Expr end = loop.end() == null ? null : steps.at(state).of(loop.end());
    PathState ready = steps.evaluate(state, loop.start());
    Expr low = loop.upward() ? start : end;
    Expr high = loop.upward() ? end : start;
    if (loop.end() != null) {
      ready =
          steps.owe(
              steps.evaluate(ready, loop.end()),
              List.of(),
              loop.upward()
                  ? Formula.atMost(loop.start(), loop.end())
                  : Formula.atMost(loop.end(), loop.start()),
              false);
    }
    PathState head =
        atHead(
            loop,
            loop.head(),
            invariants(ready.with(loop.index(), start), loop.head()).with(loop.index(), index));
    Expr current = loop.upward() ? index : steps.terms.plus(index, -1);
    PathState inside =
        head.with(loop.index(), current)
            .knowing(
                tidier.tidy(
                    Formula.and(
                        low == null ? Formula.TRUE : Formula.atMost(low, current),
                        high == null ? Formula.TRUE : Formula.less(current, high))),
                Known.Basis.RESULT);
    endRounds(
        loop.head(),
        step(loop.body(), inside),
        done -> done.with(loop.index(), loop.upward() ? steps.terms.plus(index, 1) : current));
    return joined(
        end == null
            ? List.of()
            : List.of(head.knowing(Formula.equal(index, end), Known.Basis.RESULT)),
        breaks.remove(loop.head().id()));
  }

  /** Notes the duties, but goes on without what they say of the first round. */
  private PathState invariants(PathState state, Stmt.LoopHead head) {
    PathState next = state;
    for (Clause clause : head.invariants()) {
      next = steps.prove(next, clause.condition(), false);
    }
    return state;
  }

  private PathState atHead(Stmt loop, Stmt.LoopHead head, PathState state) {
    PathState next = steps.havoc(state, loop);
    for (Clause clause : head.invariants()) {
      next =
          steps.assume(
              steps.evaluate(next, clause.condition()), clause.condition(), Known.Basis.RESULT);
    }
    return next;
  }

  private void endRounds(
      Stmt.LoopHead head, List<PathState> ends, UnaryOperator<PathState> advance) {
    joined(ends, continues.remove(head.id())).forEach(end -> invariants(advance.apply(end), head));
  }

  private static List<PathState> joined(List<PathState> some, @Nullable List<PathState> others) {
    return others == null ? some : Stream.concat(some.stream(), others.stream()).toList();
  }
}
