package dtac.eval.compile;

import dtac.eval.state.Activation;
import dtac.eval.state.Closure;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Calls of functions, lambdas and function values. */
record ArrowCompiler(Compilation unit) {
  Evaluable call(Expr.Call e) {
    if (e.target().depth() != null) {
      return Evaluable.undecided("a prefix predicate");
    }
    CompiledCall site = new CompiledCall(unit, e.target(), e.arguments(), e.span());
    return state -> {
      Activation call = site.enter(state, UnaryOperator.identity());
      CompiledFunction function = (CompiledFunction) site.callee();
      Value promised = function.promised(call);
      if (promised != null) {
        return promised;
      }
      site.checkEntry(call, state);
      Footprint reads = function.reads(call);
      if (state.reads != null && !state.reads.allows(reads)) {
        throw state.violation(ObligationKind.READS, e.span(), e);
      }
      call.reads = reads;
      return function.value(call);
    };
  }

  Evaluable functionValue(Expr.FunctionValue e) {
    Expr source = e.target().receiver();
    Evaluable receiver = source == null ? state -> NullValue.NULL : unit.compile(source);
    TypeArguments instance = new TypeArguments(unit.code.program, e.target());
    ToIntFunction<Activation> previous = unit.timeOf(e.target().label());
    return state -> {
      Value self = receiver.value(state);
      if (source != null && self == NullValue.NULL) {
        throw state.violation(ObligationKind.NULL_TARGET, e.span(), source);
      }
      return new Declared(
          (CompiledFunction) unit.code.member(e.target().member()),
          self,
          instance.in(state),
          previous.applyAsInt(state));
    };
  }

  private record Declared(
      CompiledFunction function, Value self, Map<Type.Parameter, Type> types, int old)
      implements Closure {
    private Activation enter(Activation caller, Value[] arguments) {
      Activation call = caller.call(function.unit.declaration, types, function.unit.slotCount());
      call.old = old;
      function.bind(call, self, arguments);
      return call;
    }

    @Override
    public boolean accepts(Activation caller, Value[] arguments) {
      return function.requires.isEmpty()
          || function.unmetPrecondition(enter(caller, arguments)) == null;
    }

    @Override
    public Footprint reads(Activation caller, Value[] arguments) {
      return function.reads(enter(caller, arguments));
    }

    @Override
    public Value apply(Activation caller, Value[] arguments) {
      Activation call = enter(caller, arguments);
      call.reads = function.reads(call);
      return function.value(call);
    }
  }

  Evaluable lambda(Expr.Lambda e) {
    int[] slots = e.parameters().stream().mapToInt(unit::slot).toArray();
    Evaluable requires = e.requires() == null ? null : unit.compile(e.requires());
    Function<Activation, Footprint> frame = new HeapCompiler(unit).frame(e.reads(), false);
    Evaluable body = unit.compile(e.body(), ((Type.Arrow) unit.base(e)).result());
    UnaryOperator<Activation> capture = new VariableCompiler(unit).capture(e);
    return state -> {
      Activation frozen = capture.apply(state);
      return new Closure() {
        private Activation enter(Activation caller, Value[] arguments) {
          Activation call = frozen.resumedBy(caller);
          call.reserve(unit.slotCount());
          call.reads = null;
          // One that reads nothing stays in the heap that it was made in.
          call.at = e.reads().isEmpty() ? frozen.at : caller.at;
          for (int i = 0; i < slots.length; i++) {
            call.slots[slots[i]] = arguments[i];
          }
          return call;
        }

        @Override
        public boolean accepts(Activation caller, Value[] arguments) {
          return requires == null || requires.holds(enter(caller, arguments));
        }

        @Override
        public Footprint reads(Activation caller, Value[] arguments) {
          return e.reads().isEmpty() ? Footprint.empty() : frame.apply(enter(caller, arguments));
        }

        @Override
        public Value apply(Activation caller, Value[] arguments) {
          Activation call = enter(caller, arguments);
          call.reads = frame.apply(call);
          return body.value(call);
        }
      };
    };
  }

  private Evaluable[] arguments(Expr function, List<Expr> arguments) {
    List<Type> types = ((Type.Arrow) unit.base(function)).parameters();
    return IntStream.range(0, arguments.size())
        .mapToObj(i -> unit.compile(arguments.get(i), types.get(i)))
        .toArray(Evaluable[]::new);
  }

  Evaluable apply(Expr.Apply e) {
    Evaluable function = unit.compile(e.function());
    Evaluable[] arguments = arguments(e.function(), e.arguments());
    return state -> {
      Closure closure = (Closure) function.value(state);
      Value[] values = Evaluable.values(arguments, state);
      requireDefined(closure, values, e, state);
      return closure.apply(state, values);
    };
  }

  private static void requireDefined(Closure closure, Value[] values, Expr e, Activation state) {
    if (!closure.accepts(state, values)) {
      throw state.violation(ObligationKind.FUNCTION_PRECONDITION, e.span(), e);
    }
    requireReadable(closure, values, e, state);
  }

  static void requireReadable(Closure closure, Value[] values, Expr e, Activation state) {
    if (state.reads != null && !state.reads.allows(closure.reads(state, values))) {
      throw state.violation(ObligationKind.READS, e.span(), e);
    }
  }

  /** {@code f.requires} or {@code f.reads}. */
  Evaluable aspect(Expr.Builtin e) {
    Evaluable function = unit.compile(e.receiver());
    if (unit.base(e) instanceof Type.Arrow) {
      return state -> {
        function.value(state);
        throw new Undecided("'requires' or 'reads' as a value");
      };
    }
    Evaluable[] arguments = arguments(e.receiver(), e.arguments());
    return state -> {
      Closure closure = (Closure) function.value(state);
      Value[] values = Evaluable.values(arguments, state);
      if (e.member() == Expr.BuiltinMember.REQUIRES) {
        return BoolValue.of(closure.accepts(state, values));
      }
      requireDefined(closure, values, e, state);
      List<Value> objects = new ArrayList<>();
      closure.reads(state, values).forEach((object, field) -> objects.add(object));
      return BagValue.setOf(objects);
    };
  }
}
