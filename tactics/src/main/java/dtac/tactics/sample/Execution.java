package dtac.tactics.sample;

import dtac.front.syntax.Assignment;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a method. Proof statements are passed over. */
final class Execution {
  private enum Exit {
    NORMAL,
    BREAK,
    CONTINUE,
    RETURN
  }

  private final Evaluator evaluator;
  private final Inputs inputs;
  private final Decl.Method method;
  private final State state;
  private final BiConsumer<Statement, State> atLoopHead;

  Execution(
      Evaluator evaluator,
      Inputs inputs,
      Decl.Method method,
      State state,
      BiConsumer<Statement, State> atLoopHead) {
    this.evaluator = evaluator;
    this.inputs = inputs;
    this.method = method;
    this.state = state;
    this.atLoopHead = atLoopHead;
  }

  void run() {
    results().forEach(result -> declare(NoValue.known(result.name()).text(), result.type()));
    run(NoValue.known(method.body()));
  }

  private List<Parameter> results() {
    Parameters results = method.signature().results();
    return results == null ? List.of() : results.list();
  }

  private List<String> resultNames() {
    return results().stream().map(each -> NoValue.known(each.name()).text()).toList();
  }

  private void declare(String name, @Nullable TypeExpr type) {
    try {
      state.variables().put(name, inputs.of(NoValue.known(type), state));
    } catch (NoValue none) {
      state.variables().remove(name);
    }
  }

  private Exit run(Statement s) {
    evaluator.step();
    if (s instanceof Statement.Block block) {
      return block(block.statements());
    } else if (s instanceof Statement.If branch && branch.bindings().isEmpty()) {
      return test(branch.guard())
          ? run(branch.then())
          : branch.otherwise() == null ? Exit.NORMAL : run(branch.otherwise());
    } else if (s instanceof Statement.IfCase choice) {
      return block(
          choice.alternatives().stream()
              .filter(each -> test(each.guard()))
              .findFirst()
              .orElseThrow(NoValue::unknown)
              .body());
    } else if (s instanceof Statement.Match match) {
      Object source = evaluator.value(match.source(), state);
      return block(
          match.cases().stream()
              .filter(each -> Data.matches(each.pattern(), source, evaluator, state))
              .findFirst()
              .orElseThrow(NoValue::unknown)
              .body());
    } else if (s instanceof Statement.While loop) {
      return loop(loop, () -> test(loop.guard()), NoValue.known(loop.body()), () -> {});
    } else if (s instanceof Statement.For loop) {
      return count(loop);
    } else if (s instanceof Statement.Labelled labelled) {
      return run(labelled.statement());
    } else if (s instanceof Statement.Jump jump
        && jump.label() == null
        && jump.breaks() == (jump.continues() ? 0 : 1)) {
      return jump.continues() ? Exit.CONTINUE : Exit.BREAK;
    } else if (s instanceof Statement.Return exit) {
      store(resultNames(), values(exit.values()));
      return Exit.RETURN;
    } else if (s instanceof Statement.Declare declaration) {
      declare(declaration);
    } else if (s instanceof Statement.Assign assign) {
      assign(assign);
    } else if (s instanceof Statement.Call call) {
      call(Values.as(Expression.Call.class, call.call()));
    } else if (s instanceof Statement.Assume assumption) {
      NoValue.require(test(assumption.condition()));
    } else if (!isProof(s)) {
      throw NoValue.unknown();
    }
    return Exit.NORMAL;
  }

  private static boolean isProof(Statement s) {
    return s instanceof Statement.Assert
        || s instanceof Statement.Calc
        || s instanceof Statement.Reveal
        || s instanceof Statement.Print
        || (s instanceof Statement.Forall all && !all.specs().isEmpty());
  }

  private boolean test(Expression guard) {
    return guard instanceof Expression.Star ? inputs.flip() : evaluator.holds(guard, state);
  }

  private Exit block(List<Statement> statements) {
    Map<String, Object> hidden = new HashMap<>();
    Exit exit = Exit.NORMAL;
    for (int i = 0; i < statements.size() && exit == Exit.NORMAL; i++) {
      if (statements.get(i) instanceof Statement.Declare declaration) {
        for (String name : names(declaration)) {
          Object outer = state.variables().get(name);
          if (outer != null) {
            hidden.put(name, outer);
          }
        }
      }
      exit = run(statements.get(i));
    }
    state.variables().putAll(hidden);
    return exit;
  }

  private Exit loop(Statement loop, BooleanSupplier guard, Statement body, Runnable advance) {
    while (true) {
      atLoopHead.accept(loop, state);
      Exit exit = guard.getAsBoolean() ? run(body) : Exit.BREAK;
      if (exit == Exit.BREAK || exit == Exit.RETURN) {
        return exit == Exit.RETURN ? exit : Exit.NORMAL;
      }
      advance.run();
    }
  }

  private Exit count(Statement.For loop) {
    String index = loop.index().name().text();
    Object end = evaluator.value(loop.end(), state);
    state.variables().put(index, evaluator.value(loop.start(), state));
    IntConsumer move =
        by ->
            state
                .variables()
                .computeIfPresent(
                    index, (unused, at) -> Values.number(at).add(BigInteger.valueOf(by)));
    BooleanSupplier guard =
        () -> {
          boolean more = !end.equals(state.variables().get(index));
          move.accept(loop.upward() ? 0 : -1);
          return more;
        };
    return loop(loop, guard, NoValue.known(loop.body()), () -> move.accept(loop.upward() ? 1 : 0));
  }

  private static List<String> names(Statement.Declare s) {
    return s.variables().stream().map(each -> each.name().text()).toList();
  }

  private void declare(Statement.Declare s) {
    if (s.initializer() == null) {
      s.variables().forEach(each -> declare(each.name().text(), each.type()));
    } else if (s.initializer() instanceof Assignment.SuchThat choice) {
      state.variables().putAll(Ranges.choose(s.variables(), choice.constraint(), evaluator, state));
    } else {
      store(names(s), values(Values.as(Assignment.Values.class, s.initializer()).values()));
    }
  }

  private void store(List<String> names, List<Object> values) {
    for (int i = 0; i < Math.min(names.size(), values.size()); i++) {
      state.variables().put(names.get(i), values.get(i));
    }
  }

  private void assign(Statement.Assign s) {
    List<Object> values = values(Values.as(Assignment.Values.class, s.assignment()).values());
    NoValue.require(values.size() == s.targets().size());
    State before = values.size() > 1 ? state.snapshot() : state;
    for (int i = 0; i < values.size(); i++) {
      if (s.targets().get(i) instanceof Expression.Index element) {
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
        state
            .variables()
            .put(Values.as(Expression.Identifier.class, s.targets().get(i)).name(), values.get(i));
      }
    }
  }

  private List<Object> values(List<RightSide> sides) {
    List<Object> values = new ArrayList<>();
    for (RightSide side : sides) {
      if (side instanceof RightSide.NewArray array && array.sizes().size() <= 1) {
        values.add(state.allocate(elements(array)));
      } else {
        Expression e = Values.as(RightSide.Value.class, side).value();
        values.addAll(
            e instanceof Expression.Call call
                    && evaluator.declaration(call.callee()) instanceof Decl.Method
                ? call(call)
                : List.of(evaluator.value(e, state)));
      }
    }
    return values;
  }

  private List<Object> elements(RightSide.NewArray array) {
    if (array.display() != null) {
      return evaluator.values(array.display(), state);
    }
    TypeExpr type = array.elementType();
    return Evaluator.tabulate(
        evaluator.value(array.sizes().get(0), state),
        array.function() != null
            ? evaluator.value(array.function(), state)
            : new Values.Closure(
                unused -> type == null ? inputs.integer() : inputs.of(type, state)));
  }

  private List<Object> call(Expression.Call call) {
    Decl.Method callee =
        Values.as(Decl.Method.class, NoValue.known(evaluator.declaration(call.callee())));
    if (callee.kind() != Decl.MethodKind.METHOD && callee.signature().results() == null) {
      return List.of();
    }
    State inner =
        evaluator.enter(callee.signature(), List.of(), evaluator.arguments(call, state), state);
    Execution execution = new Execution(evaluator, inputs, callee, inner, (loop, at) -> {});
    return evaluator.nested(
        () -> {
          execution.run();
          return execution.resultNames().stream()
              .map(name -> NoValue.known(inner.variables().get(name)))
              .toList();
        });
  }
}
