package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.range.Domain;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Assignments. All targets and values are found before anything is stored. */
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

  Function<Activation, List<Place>> places(List<Expr> targets) {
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
  ConversionCompiler.Conformance conformance(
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
            ? new AllocationCompiler(unit).newObject(object)
            : new AllocationCompiler(unit).newArray((Rhs.NewArray) rhs, statement);
    ConversionCompiler.Conformance conformance =
        new ConversionCompiler(unit)
            .conformance(requireNonNull(rhs.allocated()), typeOf(target), rhs.span(), null);
    return state -> {
      Value object = made.value(state);
      conformance.check(state, object);
      return object;
    };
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
}
