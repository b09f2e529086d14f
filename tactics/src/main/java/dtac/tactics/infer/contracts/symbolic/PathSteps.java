package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one path through checks, assignments and calls, and notes its duties on the way. */
final class PathSteps {
  private static final int MOST_DUTIES = 400;
  private static final int MOST_PATHS_OF_DUTY = 4;

  final Program program;
  final TermBuilder terms;
  final Tidier tidier;
  final SafetyConditions safety;
  final List<Duty> duties = new ArrayList<>();
  final List<CallPoint> calls = new ArrayList<>();
  private final CalleeClauses callees;
  private final Map<Expr, Integer> paths = new HashMap<>();
  private int symbols;
  private int time;

  PathSteps(Program program, CalleeClauses callees) {
    this.program = program;
    this.terms = new TermBuilder(program);
    this.tidier = new Tidier(terms);
    this.safety = new SafetyConditions(program, callees);
    this.callees = callees;
  }

  /** A value of which nothing is known. The name is for the case that it gets bound. */
  Expr symbol(String name, Type type) {
    return Formula.use(new Variable(Span.NONE, name, ++symbols, type, false, Variable.Kind.LOCAL));
  }

  int tick() {
    return ++time;
  }

  PathValues at(PathState state) {
    return new PathValues(program, tidier, state.values(), null, state.heap(), HeapState.INITIAL);
  }

  PathState assume(PathState state, Expr formula, Known.Basis basis) {
    return state.knowing(at(state).of(formula), basis);
  }

  PathState prove(PathState state, Expr formula, boolean isStated) {
    return owe(evaluate(state, formula), List.of(), formula, isStated);
  }

  PathState owe(PathState state, List<Expr> guards, Expr formula, boolean isStated) {
    PathState guarded = assume(state, Formula.and(guards), Known.Basis.BRANCH);
    Expr claim = at(state).of(formula);
    for (Expr atom : Tidier.atoms(claim)) {
      if (duties.size() < MOST_DUTIES && paths.merge(atom, 1, Integer::sum) <= MOST_PATHS_OF_DUTY) {
        duties.add(new Duty(atom, guarded, isStated));
      }
    }
    return guards.isEmpty()
            && !claim.equals(Formula.FALSE)
            && TermParts.free(claim).stream().noneMatch(each -> each.kind() == Variable.Kind.BOUND)
        ? state.knowing(claim, isStated ? Known.Basis.RESULT : Known.Basis.DEFINED)
        : state;
  }

  private PathState oweAll(PathState state, List<Expr> claims) {
    PathState next = state;
    for (Expr claim : claims) {
      next = owe(next, List.of(), claim, false);
    }
    return next;
  }

  /** Checks that a term is well-formed. */
  PathState evaluate(PathState state, Expr term) {
    Expr plain = Rewriting.plain(term);
    for (Expr.Call call : TermParts.closed(List.of(plain), Expr.Call.class)) {
      Expr receiver = call.target().receiver();
      calls.add(
          new CallPoint(
              call.target().member(),
              receiver == null ? null : at(state).of(receiver),
              call.arguments().stream().map(at(state)::of).toList(),
              List.of(),
              state,
              state.heap()));
    }
    PathState next = state;
    for (SafetyConditions.Condition each : safety.of(plain)) {
      next = owe(next, each.guards(), each.claim(), false);
    }
    return next;
  }

  /** Checks that a term is well-formed and has a type. */
  PathState evaluate(PathState state, Expr term, Type type) {
    return oweAll(evaluate(state, term), safety.membership(Rewriting.plain(term), type));
  }

  PathState assign(PathState state, Stmt.Assign assign) {
    PathState next = state;
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < assign.targets().size(); i++) {
      Expr target = assign.targets().get(i);
      Rhs rhs = assign.values().get(i);
      next = evaluate(next, target);
      if (rhs instanceof Rhs.Value given) {
        next = evaluate(next, given.value(), target.type());
        Expr value = at(next).of(given.value());
        values.add(Tidier.size(value) > SymbolicRun.LARGEST_VALUE ? symbolFor(target) : value);
      } else {
        Expr made = symbolFor(target);
        next = allocate(next, rhs, made);
        values.add(made);
      }
    }
    return write(next, assign.targets(), values);
  }

  Expr symbolFor(Expr target) {
    return symbol(target instanceof Expr.Var use ? use.variable().name() : "x", target.type());
  }

  PathState write(PathState state, List<Expr> targets, List<Expr> values) {
    PathState next = state;
    for (int i = 0; i < targets.size(); i++) {
      next =
          targets.get(i) instanceof Expr.Var use
              ? next.with(use.variable(), values.get(i))
              : next.with(
                  next.heap().store(at(state).place(targets.get(i)), values.get(i), tick()));
    }
    return next;
  }

  private PathState allocate(PathState state, Rhs rhs, Expr made) {
    if (rhs.allocated() == null) {
      return state;
    }
    PathState next =
        state
            .knowing(Formula.and(SafetyConditions.nonNull(made)), Known.Basis.RESULT)
            .knowing(Formula.fresh(made), Known.Basis.RESULT);
    if (rhs instanceof Rhs.NewObject object && object.initializer() != null) {
      return call(next, object.initializer(), made);
    }
    if (rhs instanceof Rhs.NewArray array) {
      for (int i = 0; i < array.sizes().size(); i++) {
        next = evaluate(next, array.sizes().get(i), Type.Basic.NAT);
        next =
            next.knowing(
                Formula.equal(terms.size(made, i), at(next).of(array.sizes().get(i))),
                Known.Basis.RESULT);
      }
    }
    return next;
  }

  /**
   * @param made the new object that the call initializes, if there is one
   */
  PathState call(PathState state, Stmt.Call call, @Nullable Expr made) {
    Target written = call.target();
    Member.Method callee = (Member.Method) program.member(written.member());
    Expr self =
        made != null
            ? made
            : written.receiver() == null ? null : Rewriting.plain(written.receiver());
    Target target = new Target(written.member(), self, written.typeArguments(), null, null);
    List<Expr> operands = call.arguments().stream().map(Rewriting::plain).toList();
    PathState ready = self == null ? state : evaluate(state, self);
    for (Expr operand : operands) {
      ready = evaluate(ready, operand);
    }
    Instantiation actual = Instantiation.at(program, target, operands);
    Map<Variable, Expr> formals = new LinkedHashMap<>();
    for (Formal formal : callee.parameters()) {
      formals.put(formal.variable(), at(ready).of(actual.apply(Formula.use(formal.variable()))));
    }
    List<Expr> arguments = List.copyOf(formals.values());
    List<Expr> results = call.results().stream().map(this::symbolFor).toList();
    IntStream.range(0, results.size())
        .forEach(i -> formals.put(callee.results().get(i), results.get(i)));
    Expr receiver = self == null ? null : at(ready).of(self);
    HeapState before = ready.heap();
    HeapState after =
        forget(
            before,
            callee.contract().modifies(),
            new PathValues(program, tidier, formals, receiver, before, before));
    CallPoint point = new CallPoint(callee.id(), receiver, arguments, results, ready, after);
    calls.add(point);
    PathState next = oweAll(ready, safety.ofCall(target, operands)).after(point);
    PathValues exit = new PathValues(program, tidier, formals, receiver, after, before);
    Instantiation typed = new Instantiation(Map.of(), null, actual.types());
    for (Clause clause : callee.contract().ensures()) {
      next =
          next.knowing(
              exit.of(typed.apply(Rewriting.plain(clause.condition()))), Known.Basis.RESULT);
    }
    for (Known clause : callees.ensures(callee.id())) {
      next = next.knowing(exit.of(typed.apply(clause.formula())), clause.basis());
    }
    return write(next, call.results(), results);
  }

  HeapState forget(HeapState heap, List<Frame> frames, PathValues valuation) {
    HeapState next = heap;
    int now = tick();
    for (Frame frame : frames) {
      Expr objects = frame.objects() == null ? null : valuation.of(frame.objects());
      Expr owner =
          objects != null && TypeRelations.isReference(terms.base(objects)) ? objects : null;
      if (frame.field() != null) {
        next = next.forget(frame.field(), owner, now);
      } else if (owner == null) {
        next = next.forget(HeapState.EVERYTHING, null, now);
      } else if (terms.base(owner) instanceof Type.Array) {
        next = next.forget(HeapState.ELEMENTS, owner, now);
      } else {
        for (Expr field : terms.fields(owner)) {
          next = next.forget(HeapState.region(field), owner, now);
        }
      }
    }
    return next;
  }

  /** Forgets all that a statement may change. */
  PathState havoc(PathState state, Stmt root) {
    PathState[] next = {state};
    int now = tick();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        for (Expr target : targetsOf(s)) {
          next[0] =
              target instanceof Expr.Var use
                  ? next[0].with(use.variable(), symbolFor(use))
                  : next[0].with(next[0].heap().forget(HeapState.region(target), null, now));
        }
        if (s instanceof Stmt.Call call
            && program.member(call.target().member()) instanceof Member.Method callee) {
          for (Frame frame : callee.contract().modifies()) {
            boolean isArray =
                frame.objects() != null && terms.base(frame.objects()) instanceof Type.Array;
            next[0] =
                next[0].with(
                    next[0]
                        .heap()
                        .forget(isArray ? HeapState.ELEMENTS : HeapState.EVERYTHING, null, now));
          }
        }
        super.stmt(s);
      }
    }.stmt(root);
    return next[0];
  }

  private static List<Expr> targetsOf(Stmt s) {
    return s instanceof Stmt.Assign assign
        ? assign.targets()
        : s instanceof Stmt.Call call
            ? call.results()
            : s instanceof Stmt.SuchThat choice ? choice.targets() : List.of();
  }

  /** One state that knows what all of them know. */
  PathState merged(List<PathState> states) {
    PathState first = states.get(0);
    PathState merged =
        new PathState(
            first.values(),
            states.stream().allMatch(each -> each.heap().equals(first.heap()))
                ? first.heap()
                : first.heap().forget(HeapState.EVERYTHING, null, tick()),
            first.known().stream()
                .filter(fact -> states.stream().allMatch(each -> each.known().contains(fact)))
                .toList(),
            first.calls());
    for (Variable variable : first.values().keySet()) {
      if (states.stream().map(each -> each.values().get(variable)).distinct().count() > 1) {
        merged = merged.with(variable, symbolFor(Formula.use(variable)));
      }
    }
    return merged;
  }
}
