package dtac.eval.compile;

import dtac.eval.operators.CollectionOperators;
import dtac.eval.state.Activation;
import dtac.eval.state.Closure;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.Variant;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Displays, elements, slices and updates of collections. */
record CollectionCompiler(Compilation unit) {
  private Evaluable[] all(List<Expr> parts, Type type) {
    return parts.stream().map(each -> unit.compile(each, type)).toArray(Evaluable[]::new);
  }

  Evaluable display(Expr.Display e) {
    Type.Collection type = (Type.Collection) unit.base(e);
    Evaluable[] elements = all(e.elements(), type.element());
    return state -> {
      Value[] values = Evaluable.values(elements, state);
      return state.run.paidFor(
          switch (type.kind()) {
            case SEQ -> new SeqValue(values);
            case SET, ISET -> BagValue.setOf(Arrays.asList(values));
            case MULTISET -> BagValue.multisetOf(Arrays.asList(values));
          });
    };
  }

  Evaluable mapDisplay(Expr.MapDisplay e) {
    Type.MapOf type = (Type.MapOf) unit.base(e);
    Evaluable[] keys = all(e.keys(), type.key());
    Evaluable[] values = all(e.values(), type.value());
    return state ->
        state.run.paidFor(
            MapValue.of(
                Arrays.asList(Evaluable.values(keys, state)),
                Arrays.asList(Evaluable.values(values, state))));
  }

  Evaluable index(Expr.Index e) {
    Type type = unit.base(e.collection());
    if (type instanceof Type.Array) {
      return new HeapCompiler(unit).element(e);
    }
    Evaluable collection = unit.compile(e.collection());
    Evaluable index = unit.compile(e.indices().get(0));
    if (type instanceof Type.MapOf) {
      return state -> {
        Value found = CollectionOperators.find(collection.value(state), index.value(state));
        if (found == null) {
          throw state.violation(ObligationKind.MAP_DOMAIN, e.span(), e);
        }
        return found;
      };
    }
    if (TypeRelations.isCollection(type, Type.Collection.Kind.MULTISET)) {
      return state -> IntValue.of(((BagValue) collection.value(state)).count(index.value(state)));
    }
    return state -> {
      SeqValue seq = (SeqValue) collection.value(state);
      return seq.get(
          within(index.number(state), 0, seq.size() - 1, ObligationKind.INDEX, e, state));
    };
  }

  private static int within(
      IntValue index, int least, int most, ObligationKind kind, Expr e, Activation state) {
    if (index.clamped() < least || index.clamped() > most) {
      throw state.violation(kind, e.span(), e);
    }
    return (int) index.clamped();
  }

  Evaluable slice(Expr.Slice e) {
    Evaluable collection = unit.compile(e.collection());
    Evaluable start = e.from() == null ? null : unit.compile(e.from());
    Evaluable end = e.to() == null ? null : unit.compile(e.to());
    return state -> {
      Value whole = collection.value(state);
      ObjectValue array =
          whole instanceof SeqValue
              ? null
              : HeapCompiler.existing(
                  HeapCompiler.notNull(whole, state, e.collection().span(), e.collection()),
                  state,
                  e.collection());
      int length = array == null ? ((SeqValue) whole).size() : array.length(0);
      int from =
          start == null
              ? 0
              : within(start.number(state), 0, length, ObligationKind.SLICE_LOWER, e, state);
      int to =
          end == null
              ? length
              : within(end.number(state), from, length, ObligationKind.SLICE_UPPER, e, state);
      state.run.spend((to - from) >> 2);
      if (array == null) {
        return ((SeqValue) whole).slice(from, to);
      }
      if (from < to && state.reads != null && !state.reads.allows(array, null)) {
        throw state.violation(ObligationKind.READS, e.span(), e);
      }
      Value[] elements = new Value[to - from];
      for (int i = from; i < to; i++) {
        elements[i - from] = state.run.read(array, i, state.at, e.span());
      }
      return new SeqValue(elements);
    };
  }

  Evaluable update(Expr.Update e) {
    Type type = unit.base(e);
    Evaluable collection = unit.compile(e.collection(), type);
    if (type instanceof Type.MapOf map) {
      Evaluable key = unit.compile(e.index(), map.key());
      Evaluable value = unit.compile(e.value(), map.value());
      return state -> {
        Value whole = collection.value(state);
        state.run.spend(whole.parts());
        return CollectionOperators.combine(
            BinaryOp.ADD, type, whole, MapValue.EMPTY.with(key.value(state), value.value(state)));
      };
    }
    Type element = ((Type.Collection) type).element();
    if (TypeRelations.isCollection(type, Type.Collection.Kind.SEQ)) {
      Evaluable index = unit.compile(e.index());
      Evaluable value = unit.compile(e.value(), element);
      return state -> {
        SeqValue seq = state.run.paidFor((SeqValue) collection.value(state));
        return seq.with(
            within(index.number(state), 0, seq.size() - 1, ObligationKind.INDEX, e, state),
            value.value(state));
      };
    }
    Evaluable key = unit.compile(e.index(), element);
    Evaluable count = unit.compile(e.value());
    return state -> {
      BagValue bag = state.run.paidFor((BagValue) collection.value(state));
      return bag.withCount(key.value(state), size(count.number(state), e.value(), state));
    };
  }

  /** A size that is not negative, and paid for. */
  static int size(IntValue size, Expr source, Activation state) {
    if (size.signum() < 0) {
      throw state.violation(ObligationKind.NEGATIVE_SIZE, source.span(), source);
    }
    if (size.clamped() > Value.MOST_PARTS) {
      throw new Undecided("a collection of over a million elements");
    }
    state.run.spend(size.clamped() >> 2);
    return (int) size.clamped();
  }

  Evaluable construction(Expr.SeqConstruction e) {
    Evaluable length = unit.compile(e.length());
    BiFunction<Activation, int[], Value[]> elements =
        filling(e.function(), ((Type.Collection) unit.base(e)).element(), e.span());
    return state ->
        new SeqValue(
            elements.apply(state, new int[] {size(length.number(state), e.length(), state)}));
  }

  /** The values of a function at all indices below some sizes, the last index running fastest. */
  BiFunction<Activation, int[], Value[]> filling(Expr function, Type element, Span place) {
    Evaluable code = unit.compile(function);
    Type.Arrow type = (Type.Arrow) unit.base(function);
    ConversionCompiler.Conformance conformance =
        new ConversionCompiler(unit).conformance(type.result(), element, function.span(), null);
    return (state, sizes) -> {
      Closure closure = (Closure) code.value(state);
      Value[] values = new Value[Arrays.stream(sizes).reduce(1, Math::multiplyExact)];
      for (int cell = 0; cell < values.length; cell++) {
        Value[] indices = new Value[sizes.length];
        boolean typed = true;
        for (int i = sizes.length - 1, rest = cell; i >= 0; rest /= sizes[i--]) {
          indices[i] = IntValue.of(rest % sizes[i]);
          typed &= unit.types().has(state.actual(type.parameters().get(i)), indices[i], state);
        }
        if (!typed || !closure.accepts(state, indices)) {
          throw state.violation(ObligationKind.INITIALIZER_DOMAIN, place, null);
        }
        ArrowCompiler.requireReadable(closure, indices, function, state);
        values[cell] = closure.apply(state, indices);
        conformance.check(state, values[cell]);
      }
      return values;
    };
  }

  /** {@code Keys}, {@code Values} or {@code Items}. */
  Evaluable view(Expr.Builtin e) {
    Evaluable receiver = unit.compile(e.receiver());
    Variant pair =
        new Variant(
            Tuples.declaration(Tuples.type(List.of(Type.Basic.INT, Type.Basic.INT)).id()), 0);
    return state -> {
      Value all = state.run.paidFor(receiver.value(state));
      if (all instanceof InfiniteValue && e.member() == Expr.BuiltinMember.KEYS) {
        return all;
      }
      MapValue map = (MapValue) CollectionOperators.finite(all);
      return BagValue.setOf(
          switch (e.member()) {
            case KEYS -> map.keys();
            case VALUES -> map.values();
            default ->
                IntStream.range(0, map.size())
                    .<Value>mapToObj(
                        i ->
                            new DataValue(
                                pair, new Value[] {map.keys().get(i), map.values().get(i)}))
                    .toList();
          });
    };
  }
}
