package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.range.Domain;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.state.Heap;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectLayout;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.LanguageOptions;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Assignments, allocations and calls of methods. All targets and values are found before anything
 * is stored.
 */
record AssignmentCompiler(Compilation unit) {
  private static final int MOST_SOLUTIONS = 8;

  /** A variable's slot, or else a cell. */
  record Place(Expr target, int slot, HeapCompiler.@Nullable Cell cell) {
    void store(Activation state, @Nullable Value value) {
      if (cell == null) {
        state.slots[slot] = value;
      } else {
        state.run.heap.write(cell.object(), cell.index(), value);
      }
    }

    /** The same for two places only if they are one. */
    long address() {
      return cell == null
          ? -1L - slot
          : (long) cell.object().number() << Integer.SIZE | cell.index();
    }
  }

  /** An undecided value is stored as such, as the run may never look at it. */
  static Value orUnknown(Evaluable code, Activation state) {
    try {
      return code.value(state);
    } catch (Undecided value) {
      state.run.skipped(value);
      return new UnknownValue(value.reason());
    }
  }

  Function<Activation, Place> place(Expr target) {
    if (target instanceof Expr.Var use) {
      Place local = new Place(target, unit.slot(use.variable()), null);
      return state -> local;
    }
    Function<Activation, HeapCompiler.Cell> location = new HeapCompiler(unit).cell(target);
    return state -> {
      HeapCompiler.Cell cell = location.apply(state);
      if (state.writes != null && !state.writes.allows(cell.object(), cell.field())) {
        throw state.violation(ObligationKind.WRITE, target.span(), null);
      }
      return new Place(target, -1, cell);
    };
  }

  private Function<Activation, List<Place>> places(List<Expr> targets) {
    List<Function<Activation, Place>> all = targets.stream().map(this::place).toList();
    return state -> {
      List<Place> places = new ArrayList<>(all.size());
      for (Function<Activation, Place> each : all) {
        places.add(each.apply(state));
      }
      return places;
    };
  }

  private static Type typeOf(Expr target) {
    return target instanceof Expr.Var use ? use.variable().type() : target.type();
  }

  /**
   * An invariant can make an inferred {@code nat} an {@code int}, so only a written subset type can
   * be refuted.
   */
  private ConversionCompiler.Conformance conformance(
      Type from, Expr target, Span place, @Nullable Expr subject) {
    Type type = typeOf(target);
    ConversionCompiler.Conformance check =
        new ConversionCompiler(unit).conformance(from, type, place, subject);
    boolean isSubset =
        type == Type.Basic.NAT || TypeRelations.isNamed(type, Type.Named.Kind.SUBSET);
    if (check.equals(ConversionCompiler.Conformance.NONE)
        || !isSubset
        || !(target instanceof Expr.Var use && use.variable().hasInferredType())) {
      return check;
    }
    String reason =
        "a value outside "
            + type
            + ", the type that is inferred for "
            + use.variable().name()
            + "; write its type";
    return (state, value) -> {
      try {
        check.check(state, value);
      } catch (Violation outside) {
        state.run.skipped(new Undecided(reason));
      }
    };
  }

  Action assign(Stmt.Assign s) {
    List<Function<Activation, @Nullable Value>> values = new ArrayList<>();
    for (int i = 0; i < s.targets().size(); i++) {
      values.add(value(s.values().get(i), s.targets().get(i), s));
    }
    if (values.size() == 1) {
      Function<Activation, Place> place = place(s.targets().get(0));
      Function<Activation, @Nullable Value> value = values.get(0);
      return state -> {
        place.apply(state).store(state, value.apply(state));
        return true;
      };
    }
    Function<Activation, List<Place>> targets = places(s.targets());
    return state -> {
      List<Place> places = targets.apply(state);
      @Nullable Value[] found = new Value[values.size()];
      for (int i = 0; i < found.length; i++) {
        found[i] = values.get(i).apply(state);
      }
      for (int i = 0; i < found.length; i++) {
        for (int j = 0; j < i; j++) {
          if (places.get(i).address() == places.get(j).address()) {
            requireSame(
                found[i],
                found[j],
                ObligationKind.SAME_TARGET_VALUE,
                places.get(i).target.span(),
                state);
          }
        }
      }
      for (int i = 0; i < found.length; i++) {
        places.get(i).store(state, found[i]);
      }
      return true;
    };
  }

  static void requireSame(
      @Nullable Value one,
      @Nullable Value other,
      ObligationKind kind,
      Span place,
      Activation state) {
    if (one == null || other == null || !ValueOrder.equal(one, other)) {
      throw state.violation(kind, place, null);
    }
  }

  /** Null leaves a cell arbitrary, and a variable unassigned. */
  Function<Activation, @Nullable Value> value(Rhs rhs, Expr target, Stmt statement) {
    if (rhs instanceof Rhs.Value given) {
      Evaluable code =
          ConversionCompiler.checked(
              unit.compile(given.value()),
              conformance(given.value().type(), target, given.value().span(), given.value()));
      return state -> orUnknown(code, state);
    }
    if (rhs instanceof Rhs.Havoc) {
      Value any =
          target instanceof Expr.Var use
              ? new VariableCompiler(unit).afterHavoc(use.variable())
              : null;
      return state -> any;
    }
    Evaluable made =
        rhs instanceof Rhs.NewObject object
            ? newObject(object)
            : newArray((Rhs.NewArray) rhs, statement);
    ConversionCompiler.Conformance conformance =
        new ConversionCompiler(unit)
            .conformance(requireNonNull(rhs.allocated()), typeOf(target), rhs.span(), null);
    return state -> {
      Value object = made.value(state);
      conformance.check(state, object);
      return object;
    };
  }

  private Evaluable newObject(Rhs.NewObject rhs) {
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
      invoke(site, call, state, initializer.span(), constructs);
      return call.self;
    };
  }

  private Evaluable newArray(Rhs.NewArray rhs, Stmt statement) {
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

  Action call(Stmt.Call s) {
    if (s.target().depth() != null) {
      return state -> {
        state.run.skipped(new Undecided("a prefix lemma"));
        return true;
      };
    }
    Member.Method method = (Member.Method) unit.code.program.member(s.target().member());
    if (!unit.code.checksClaims
        && method.kind() == Member.MethodKind.LEMMA
        && method.results().isEmpty()) {
      return Action.NOTHING;
    }
    CompiledCall site = new CompiledCall(unit, s.target(), s.arguments(), s.span());
    Map<Type.Parameter, Type> instance =
        unit.code.program.instance(method.id(), s.target().typeArguments());
    Function<Activation, List<Place>> targets = places(s.results());
    List<ConversionCompiler.Conformance> conformances =
        IntStream.range(0, s.results().size())
            .mapToObj(
                i ->
                    conformance(
                        method.results().get(i).type().substitute(instance),
                        s.results().get(i),
                        s.results().get(i).span(),
                        null))
            .toList();
    Action call =
        state -> {
          List<Place> places = targets.apply(state);
          for (int i = 0; i < places.size(); i++) {
            for (int j = 0; j < i; j++) {
              if (places.get(i).address() == places.get(j).address()) {
                throw state.violation(ObligationKind.SAME_TARGET, s.results().get(i).span(), null);
              }
            }
          }
          Value[] results =
              invoke(site, site.enter(state, UnaryOperator.identity()), state, s.span(), false);
          for (int i = 0; i < places.size(); i++) {
            if (!(results[i] instanceof UnknownValue)) {
              conformances.get(i).check(state, results[i]);
            }
            places.get(i).store(state, results[i]);
          }
          return true;
        };
    boolean onlyChecks =
        method.kind() == Member.MethodKind.LEMMA
            && method.results().isEmpty()
            && method.body() != null;
    return onlyChecks
        ? state -> {
          CompiledClaim.attempt(state, call);
          return true;
        }
        : call;
  }

  private static Value[] invoke(
      CompiledCall site, Activation call, Activation caller, Span place, boolean constructs) {
    CompiledMethod method = (CompiledMethod) site.callee();
    site.checkEntry(call, caller);
    Footprint frame = method.modifies(call);
    if (caller.writes != null && !caller.writes.allows(frame)) {
      throw caller.violation(ObligationKind.FRAME_SUBSET, place, null);
    }
    if (constructs) {
      frame.add(call.self, null);
    }
    call.writes = frame;
    return method.run(call);
  }

  Action suchThat(Stmt.SuchThat s) {
    if (!s.targets().stream().allMatch(Expr.Var.class::isInstance)) {
      return state -> {
        throw new Undecided("a choice of values for fields or elements");
      };
    }
    Domain domain =
        new BinderCompiler(unit)
            .domain(
                s.targets().stream().map(each -> ((Expr.Var) each).variable()).toList(),
                s.constraint());
    Evaluable constraint = unit.compile(s.constraint());
    return state -> {
      BinderCompiler.Solutions solutions =
          BinderCompiler.solve(domain, constraint, MOST_SOLUTIONS, state);
      if (s.assumed() && solutions.found().isEmpty()) {
        throw solutions.complete()
            ? Abandoned.excludedBy("an assumption")
            : Abandoned.unknown("an assumed choice");
      }
      BinderCompiler.requireSome(solutions, s.constraint(), s.span(), state);
      domain.set(state, choose(solutions.found(), s.span(), state));
      return true;
    };
  }

  static <T> T choose(List<T> options, Span place, Activation state) {
    return options.get(options.size() == 1 ? 0 : state.run.chooser.oneOf(options.size(), place));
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
