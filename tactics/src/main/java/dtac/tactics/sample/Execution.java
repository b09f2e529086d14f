package dtac.tactics.sample;

import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a method. Proof statements are passed over. */
final class Execution {
  private final Evaluator evaluator;
  private final RandomInputs inputs;
  private final Member.Method method;
  private final State state;
  private final BiConsumer<Stmt, State> atLoopHead;

  Execution(
      Evaluator evaluator,
      RandomInputs inputs,
      Member.Method method,
      State state,
      BiConsumer<Stmt, State> atLoopHead) {
    this.evaluator = evaluator;
    this.inputs = inputs;
    this.method = method;
    this.state = state;
    this.atLoopHead = atLoopHead;
  }

  void run() {
    method.results().forEach(this::declare);
    run(NoValue.known(method.body()));
  }

  private void declare(Variable variable) {
    try {
      state.variables().put(variable, inputs.of(variable.type(), state));
    } catch (NoValue none) {
      state.variables().remove(variable);
    }
  }

  /** Gives the jump or return by which the statement is left, or null if it runs to its end. */
  private @Nullable Stmt run(Stmt s) {
    evaluator.step();
    if (s instanceof Stmt.Block block) {
      return block(block.statements());
    } else if (s instanceof Stmt.If branch && branch.bindings().isEmpty()) {
      return test(branch.guard())
          ? run(branch.then())
          : branch.otherwise() == null ? null : run(branch.otherwise());
    } else if (s instanceof Stmt.IfCase choice) {
      return block(
          choice.alternatives().stream()
              .filter(each -> test(each.guard()))
              .findFirst()
              .orElseThrow(NoValue::unknown)
              .body());
    } else if (s instanceof Stmt.Match match) {
      Object source = evaluator.value(match.source(), state);
      return block(
          match.cases().stream()
              .filter(each -> Data.matches(each.pattern(), source, evaluator, state))
              .findFirst()
              .orElseThrow(NoValue::unknown)
              .body());
    } else if (s instanceof Stmt.While loop) {
      return loop(
          loop, loop.head(), () -> test(loop.guard()), NoValue.known(loop.body()), () -> {});
    } else if (s instanceof Stmt.For loop) {
      return count(loop);
    } else if (s instanceof Stmt.Labelled labelled) {
      Stmt exit = run(labelled.statement());
      return exit instanceof Stmt.Jump jump && jump.target() == labelled.id() ? null : exit;
    } else if (s instanceof Stmt.Return exit && exit.assignment() != null) {
      perform(exit.assignment());
      return s;
    } else if (s instanceof Stmt.Jump || s instanceof Stmt.Return) {
      return s;
    }
    perform(s);
    return null;
  }

  private void perform(Stmt s) {
    if (s instanceof Stmt.Declare declaration) {
      if (declaration.initializer() == null) {
        declaration.variables().forEach(this::declare);
      } else {
        perform(declaration.initializer());
      }
    } else if (s instanceof Stmt.Destructure parts) {
      NoValue.require(
          Data.matches(parts.pattern(), evaluator.value(parts.value(), state), evaluator, state));
    } else if (s instanceof Stmt.Assign assign) {
      store(assign.targets(), assign.values().stream().map(this::value).toList());
    } else if (s instanceof Stmt.Call call) {
      store(call.results(), call(call));
    } else if (s instanceof Stmt.SuchThat choice) {
      List<Variable> chosen =
          choice.targets().stream().map(target -> NoValue.known(State.slot(target))).toList();
      state.variables().putAll(Ranges.choose(chosen, choice.constraint(), evaluator, state));
    } else if (s instanceof Stmt.Assume assumption) {
      NoValue.require(test(assumption.condition()));
    } else if (!isProof(s)) {
      throw NoValue.unknown();
    }
  }

  private static boolean isProof(Stmt s) {
    return s instanceof Stmt.Assert
        || s instanceof Stmt.Calc
        || s instanceof Stmt.Reveal
        || s instanceof Stmt.Print
        || (s instanceof Stmt.Forall all && !all.ensures().isEmpty());
  }

  private boolean test(@Nullable Expr guard) {
    return guard == null ? inputs.flip() : evaluator.holds(guard, state);
  }

  private @Nullable Stmt block(List<Stmt> statements) {
    Stmt exit = null;
    for (int i = 0; i < statements.size() && exit == null; i++) {
      exit = run(statements.get(i));
    }
    return exit;
  }

  private @Nullable Stmt loop(
      Stmt loop, Stmt.LoopHead head, BooleanSupplier guard, Stmt body, Runnable advance) {
    while (true) {
      atLoopHead.accept(loop, state);
      if (!guard.getAsBoolean()) {
        return null;
      }
      Stmt exit = run(body);
      if (exit instanceof Stmt.Jump jump && jump.target() == head.id()) {
        if (!jump.continues()) {
          return null;
        }
      } else if (exit != null) {
        return exit;
      }
      advance.run();
    }
  }

  private @Nullable Stmt count(Stmt.For loop) {
    Object end = evaluator.value(NoValue.known(loop.end()), state);
    state.variables().put(loop.index(), evaluator.value(loop.start(), state));
    IntConsumer move =
        by ->
            state
                .variables()
                .computeIfPresent(
                    loop.index(), (unused, at) -> Values.number(at).add(BigInteger.valueOf(by)));
    BooleanSupplier guard =
        () -> {
          boolean more = !end.equals(state.variables().get(loop.index()));
          move.accept(loop.upward() ? 0 : -1);
          return more;
        };
    return loop(
        loop,
        loop.head(),
        guard,
        NoValue.known(loop.body()),
        () -> move.accept(loop.upward() ? 1 : 0));
  }

  private void store(List<Expr> targets, List<Object> values) {
    State before = values.size() > 1 ? state.snapshot() : state;
    for (int i = 0; i < targets.size(); i++) {
      if (targets.get(i) instanceof Expr.Index element) {
        Values.Array array =
            Values.as(Values.Array.class, evaluator.value(element.collection(), before));
        state
            .heap()
            .put(
                array,
                Values.updated(
                    state.elements(array),
                    evaluator.value(element.indices().get(0), before),
                    values.get(i)));
      } else {
        state.variables().put(NoValue.known(State.slot(targets.get(i))), values.get(i));
      }
    }
  }

  private Object value(Rhs side) {
    return side instanceof Rhs.NewArray array && array.sizes().size() <= 1
        ? state.allocate(elements(array))
        : evaluator.value(Values.as(Rhs.Value.class, side).value(), state);
  }

  private List<Object> elements(Rhs.NewArray array) {
    if (array.display() != null) {
      return evaluator.values(array.display(), state);
    }
    return Evaluator.tabulate(
        evaluator.value(array.sizes().get(0), state),
        array.function() != null
            ? evaluator.value(array.function(), state)
            : new Values.Closure(unused -> inputs.of(array.type().element(), state)));
  }

  private List<Object> call(Stmt.Call call) {
    if (call.results().isEmpty() && evaluator.program.member(call.target().member()).ghost()) {
      return List.of();
    }
    Member.Method callee = (Member.Method) evaluator.member(call.target());
    State inner =
        evaluator.enter(callee, List.of(), evaluator.values(call.arguments(), state), state);
    return evaluator.nested(
        () -> {
          new Execution(evaluator, inputs, callee, inner, (loop, at) -> {}).run();
          return callee.results().stream()
              .map(result -> NoValue.known(inner.variables().get(result)))
              .toList();
        });
  }
}
