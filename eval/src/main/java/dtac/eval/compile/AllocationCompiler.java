package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Heap;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectLayout;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.LanguageOptions;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** {@code new}, and the end of a constructor's first phase. */
record AllocationCompiler(Compilation unit) {
  Evaluable newObject(Rhs.NewObject rhs) {
    Evaluable allocation =
        state -> {
          ObjectValue object =
              state.run.heap.allocate(unit.types().layout(state.actual(rhs.type())));
          state.run.spend(4L + object.cellCount());
          return object;
        };
    Stmt.Call initializer = rhs.initializer();
    if (initializer == null) {
      return allocation;
    }
    CompiledCall site =
        new CompiledCall(unit, initializer.target(), initializer.arguments(), initializer.span());
    boolean constructs =
        ((Member.Method) unit.code.program.member(initializer.target().member())).kind()
            == Member.MethodKind.CONSTRUCTOR;
    return state -> {
      // A constructor's object is new to it, while a method finds its object there.
      Value early = constructs ? null : allocation.value(state);
      Activation call = site.enter(state, none -> early != null ? early : allocation.value(state));
      MethodCallCompiler.invoke(site, call, state, initializer.span(), constructs);
      return call.self;
    };
  }

  Evaluable newArray(Rhs.NewArray rhs, Stmt statement) {
    Evaluable[] sizes = unit.compileAll(rhs.sizes());
    Type element = rhs.type().element();
    BiFunction<Activation, int[], Value[]> filling =
        rhs.function() == null
            ? null
            : new CollectionCompiler(unit).filling(rhs.function(), element, rhs.span());
    Evaluable[] display =
        rhs.display() == null
            ? null
            : rhs.display().stream()
                .map(each -> unit.compile(each, element))
                .toArray(Evaluable[]::new);
    boolean mustBeEmpty =
        filling == null
            && display == null
            && !unit.hasDefault(element, unit.ghosts().isGhost(statement));
    return state -> {
      int[] lengths = new int[sizes.length];
      IntValue cells = IntValue.ONE;
      for (int i = 0; i < lengths.length; i++) {
        lengths[i] = CollectionCompiler.size(sizes[i].number(state), rhs.sizes().get(i), state);
        cells = cells.times(IntValue.of(Math.max(1, lengths[i])));
      }
      CollectionCompiler.size(cells, rhs.sizes().get(0), state);
      if (display != null && display.length != lengths[0]) {
        throw state.violation(
            ObligationKind.DISPLAY_SIZE, rhs.sizes().get(0).span(), rhs.sizes().get(0));
      }
      if (mustBeEmpty && Arrays.stream(lengths).allMatch(length -> length > 0)) {
        throw state.violation(ObligationKind.NO_INITIALIZER, rhs.span(), null);
      }
      Value[] contents =
          filling != null
              ? filling.apply(state, lengths)
              : display != null ? Evaluable.values(display, state) : new Value[0];
      ObjectValue array =
          state.run.heap.allocate(unit.types().layout(state.actual(rhs.type())), lengths);
      for (int cell = 0; cell < contents.length; cell++) {
        array.define(cell, Heap.NOW, contents[cell]);
      }
      return array;
    };
  }

  /** {@code new;}, by which each field that has no default must have been given a value. */
  Action finishConstruction(Stmt.FinishConstruction s) {
    Member.Method constructor = (Member.Method) unit.declaration;
    ObjectLayout layout = unit.types().layout(requireNonNull(constructor.receiverType()));
    int[] needed =
        IntStream.range(0, unit.has(LanguageOptions.Switch.DIALECT_1) ? 0 : layout.fields().size())
            .filter(
                i ->
                    !unit.hasDefault(
                        layout.typeOf(i), constructor.ghost() || layout.fields().get(i).ghost()))
            .toArray();
    return state -> {
      for (int cell : needed) {
        if (((ObjectValue) state.self).at(cell, Heap.NOW) == null) {
          throw state.violation(ObligationKind.UNASSIGNED, s.span(), null);
        }
      }
      return true;
    };
  }
}
