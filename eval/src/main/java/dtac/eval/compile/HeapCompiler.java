package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.operators.CollectionOperators;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.state.Heap;
import dtac.eval.stop.Undecided;
import dtac.eval.value.ArrowValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Fields, array elements, frames, and what looks at an earlier heap. */
record HeapCompiler(Compilation unit) {
  /** A cell of an object. */
  record Cell(ObjectValue object, int index, @Nullable Id field) {}

  static boolean existsAt(Value value, int time) {
    if (value instanceof ArrowValue
        || value instanceof InfiniteValue
        || (value instanceof DataValue data && data.isLazy())) {
      throw new Undecided("the allocation of a function or of an infinite value");
    }
    return value instanceof ObjectValue object
        ? object.born() <= time
        : ValueOrder.held(value).stream().allMatch(part -> existsAt(part, time));
  }

  static ObjectValue notNull(Value reference, Activation state, Span place, Expr subject) {
    if (reference instanceof ObjectValue object) {
      return object;
    }
    if (reference == NullValue.NULL) {
      throw state.violation(ObligationKind.NULL_TARGET, place, subject);
    }
    throw new Undecided("a constant without a value");
  }

  static ObjectValue existing(ObjectValue object, Activation state, Expr subject) {
    if (object.born() > state.at) {
      throw state.violation(ObligationKind.ALLOCATED, subject.span(), subject);
    }
    return object;
  }

  Evaluable field(Expr.Field e) {
    Member.Field field = (Member.Field) unit.code.program.member(e.target().member());
    Expr source = e.target().receiver();
    if (source != null && field.value() == null) {
      Function<Activation, Cell> place = cell(e);
      return field.mutable()
          ? state -> read(place.apply(state), state, e)
          : state -> {
            Cell cell = place.apply(state);
            return state.run.read(cell.object, cell.index, Heap.NOW, e.span());
          };
    }
    Evaluable receiver = source == null ? null : unit.compile(source);
    TypeArguments instance = new TypeArguments(unit.code.program, e.target());
    return state -> {
      Value self = receiver == null ? NullValue.NULL : receiver.value(state);
      if (source != null && self == NullValue.NULL) {
        throw state.violation(ObligationKind.NULL_TARGET, e.span(), source);
      }
      return unit.code.constant(field, self, instance.in(state), state);
    };
  }

  Evaluable element(Expr.Index e) {
    Function<Activation, Cell> place = cell(e);
    return state -> read(place.apply(state), state, e);
  }

  private static Value read(Cell cell, Activation state, Expr e) {
    existing(cell.object, state, e);
    if (state.reads != null && !state.reads.allows(cell.object, cell.field)) {
      throw state.violation(ObligationKind.READS, e.span(), e);
    }
    return state.run.read(cell.object, cell.index, state.at, e.span());
  }

  /** The cell that a field or an array's element is. */
  Function<Activation, Cell> cell(Expr e) {
    if (e instanceof Expr.Field access) {
      Expr source = requireNonNull(access.target().receiver());
      Evaluable receiver = unit.compile(source);
      Id id = access.target().member();
      return state -> {
        ObjectValue object = notNull(receiver.value(state), state, e.span(), source);
        return new Cell(object, object.layout().cellOf(id), id);
      };
    }
    Expr.Index element = (Expr.Index) e;
    Evaluable array = unit.compile(element.collection());
    Evaluable[] indices = unit.compileAll(element.indices());
    return state -> {
      ObjectValue object =
          notNull(array.value(state), state, element.collection().span(), element.collection());
      int cell = 0;
      for (int i = 0; i < indices.length; i++) {
        long index = indices[i].number(state).clamped();
        if (index < 0 || index >= object.length(i)) {
          throw state.violation(
              ObligationKind.INDEX,
              indices.length == 1 ? e.span() : element.indices().get(i).span(),
              e);
        }
        cell = cell * object.length(i) + (int) index;
      }
      return new Cell(object, cell, null);
    };
  }

  Evaluable old(Expr.Old e) {
    Evaluable operand = unit.compile(e.operand());
    ToIntFunction<Activation> time = unit.timeOf(e.label());
    return state -> {
      int at = state.at;
      Footprint reads = state.reads;
      state.at = time.applyAsInt(state);
      state.reads = null;
      try {
        return operand.value(state);
      } finally {
        state.at = at;
        state.reads = reads;
      }
    };
  }

  Evaluable fresh(Expr.Fresh e) {
    Evaluable operand = unit.compile(e.operand());
    ToIntFunction<Activation> time = unit.timeOf(e.label());
    return state -> {
      Value objects = state.run.paidFor(operand.value(state));
      List<Value> all =
          objects instanceof ObjectValue || objects instanceof NullValue
              ? List.of(objects)
              : CollectionOperators.members(objects);
      return BoolValue.of(
          all.stream()
              .allMatch(
                  each ->
                      each instanceof ObjectValue object
                          && object.born() > time.applyAsInt(state)));
    };
  }

  Evaluable unchanged(Expr.Unchanged e) {
    Function<Activation, Footprint> frame = frame(e.frames(), false);
    ToIntFunction<Activation> time = unit.timeOf(e.label());
    return state -> {
      Footprint objects = frame.apply(state);
      int before = time.applyAsInt(state);
      boolean[] same = {true};
      objects.forEach(
          (object, field) -> {
            if (object.born() > before) {
              throw state.violation(ObligationKind.ALLOCATED, e.span(), e);
            }
            state.run.spend(object.cellCount() >> 2);
            for (int cell = 0; cell < object.cellCount(); cell++) {
              if ((field == null || cell == object.layout().cellOf(field))
                  && object.isWrittenBetween(cell, before, state.at)) {
                same[0] &=
                    ValueOrder.equal(
                        state.run.read(object, cell, before, e.span()),
                        state.run.read(object, cell, state.at, e.span()));
              }
            }
          });
      if (state.reads != null && !state.reads.allows(objects)) {
        throw state.violation(ObligationKind.READS, e.span(), e);
      }
      return BoolValue.of(same[0]);
    };
  }

  /** A frame for writing also has the objects that are allocated later. */
  Function<Activation, Footprint> frame(List<Frame> frames, boolean forWriting) {
    List<@Nullable Evaluable> parts = new ArrayList<>();
    frames.forEach(
        frame -> parts.add(frame.objects() == null ? null : unit.compile(frame.objects())));
    return state -> {
      Footprint footprint = new Footprint(forWriting ? state.run.heap.time() : Heap.NOW);
      for (int i = 0; i < parts.size(); i++) {
        Evaluable part = parts.get(i);
        Frame frame = frames.get(i);
        try {
          Value objects = part == null ? null : part.value(state);
          if (objects == null) {
            footprint.addEverything();
          } else if (objects == NullValue.NULL && frame.field() != null) {
            throw state.violation(ObligationKind.NULL_TARGET, frame.span(), frame.objects());
          } else {
            footprint.add(objects, frame.field());
          }
        } catch (Undecided objects) {
          state.run.skipped(objects);
          footprint.addUnknown();
        }
      }
      state.run.spend(footprint.size());
      return footprint;
    };
  }

  /** A frame that is only there to be checked. Where claims are not, it refuses nothing. */
  Function<Activation, Footprint> permission(List<Frame> frames, boolean forWriting) {
    return unit.code.checksClaims
        ? frame(frames, forWriting)
        : state -> {
          Footprint any = Footprint.empty();
          any.addUnknown();
          return any;
        };
  }

  /** Runs a loop or a block under its own modifies clause, if it has one. */
  Action framed(@Nullable List<Frame> modifies, Span place, Action body) {
    if (modifies == null || !unit.code.checksClaims) {
      return body;
    }
    Function<Activation, Footprint> frame = frame(modifies, true);
    return state -> {
      Footprint outer = state.writes;
      Footprint inner = frame.apply(state);
      if (outer != null && !outer.allows(inner)) {
        throw state.violation(ObligationKind.FRAME_SUBSET, place, null);
      }
      state.writes = inner;
      try {
        return body.run(state);
      } finally {
        state.writes = outer;
      }
    };
  }
}
