package dtac.eval.input;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.state.Chooser;
import dtac.eval.state.FunctionTable;
import dtac.eval.state.Heap;
import dtac.eval.stop.Undecided;
import dtac.eval.types.TypeModel;
import dtac.eval.value.BagValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.Declaration;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies a scenario into a heap of its own, with at most one of its values replaced by a plainer
 * one.
 */
final class ScenarioCopy {
  private final TypeModel types;
  private final Plainer plainer;
  private final Heap heap = new Heap();
  private final Map<ObjectValue, ObjectValue> copies = new HashMap<>();
  private final Deque<ObjectValue> unfilled = new ArrayDeque<>();
  private final List<BooleanSupplier> constraints = new ArrayList<>();
  private final int position;
  private final int option;
  private int visited;
  private boolean replaced;

  /** The same copy with a further change, as a precondition or an index may tie values together. */
  private @Nullable ScenarioCopy wider;

  private Map<Value, Value> everywhere = Map.of();

  /** How much smaller the arguments that are numbers get. */
  private int shift;

  /** The values are numbered in the order in which they are met, wholes before their parts. */
  ScenarioCopy(TypeModel types, Plainer plainer, int position, int option) {
    this.types = types;
    this.plainer = plainer;
    this.position = position;
    this.option = option;
  }

  boolean hasReachedPosition() {
    return visited > position;
  }

  /** False if the value at the position has no such plainer form. */
  boolean hasReplaced() {
    return replaced;
  }

  /**
   * The same copy with each equal number changed too, or with the indices moved along with a cut;
   * null if neither applies.
   */
  @Nullable ScenarioCopy widened() {
    return wider;
  }

  private @Nullable ScenarioCopy widen(Value original, Value plain) {
    ScenarioCopy copy = new ScenarioCopy(types, plainer, position, option);
    if (original instanceof IntValue) {
      copy.everywhere = Map.of(original, plain);
      return option < 2 ? copy : null;
    }
    copy.shift = length(original) - length(plain);
    return copy.shift > 0 && length(plain) > 0 ? copy : null;
  }

  private static int length(Value value) {
    return value instanceof SeqValue seq
        ? seq.size()
        : value instanceof ObjectValue array && array.isArray() ? array.length(0) : 0;
  }

  /** Null if a value has left its type. The heap must be at time 0. */
  @Nullable Scenario of(Scenario scenario) {
    try {
      return copy(scenario);
    } catch (Undecided incomparable) {
      return null;
    }
  }

  private @Nullable Scenario copy(Scenario scenario) {
    Inputs inputs = scenario.inputs();
    Declaration declaration = types.program.declaration(inputs.member());
    Value self =
        inputs.self() == null
            ? null
            : copy(inputs.self(), requireNonNull(((Member) declaration).receiverType()));
    List<Value> arguments =
        all(
            inputs.arguments().stream()
                .map(
                    each ->
                        each instanceof IntValue index && index.clamped() >= shift
                            ? index.minus(IntValue.of(shift))
                            : each)
                .toList(),
            InputMaker.parameterTypes(declaration)::get);
    List<Choices.Choice> choices =
        scenario.choices().stream()
            .map(
                each ->
                    new Choices.Choice(each.place(), each.type(), copy(each.value(), each.type())))
            .toList();
    while (!unfilled.isEmpty()) {
      ObjectValue object = unfilled.remove();
      for (int cell = 0; cell < object.cellCount(); cell++) {
        Value value = object.at(cell, 0);
        requireNonNull(copies.get(object))
            .define(cell, 0, value == null ? null : copy(value, object.layout().typeOf(cell)));
      }
    }
    return constraints.stream().allMatch(BooleanSupplier::getAsBoolean)
        ? new Scenario(new Inputs(inputs.member(), heap, self, arguments), choices)
        : null;
  }

  private List<Value> all(List<Value> values, IntFunction<Type> typeAt) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> copy(values.get(i), typeAt.apply(i)))
        .toList();
  }

  private Value copy(Value original, Type type) {
    Value value =
        original instanceof IntValue ? everywhere.getOrDefault(original, original) : original;
    if (visited++ == position) {
      List<Value> options = plainer.than(original, type);
      replaced = option < options.size();
      value = replaced ? options.get(option) : original;
      wider = replaced ? widen(original, value) : null;
    }
    Value copy = copyParts(value, types.base(type));
    // An array that gets shorter does so for all that refer to it.
    if (original instanceof ObjectValue array
        && array.isArray()
        && copy instanceof ObjectValue shorter) {
      copies.putIfAbsent(array, shorter);
    }
    constraints.add(() -> types.meets(type, copy, heap, Chooser.NONE));
    return copy;
  }

  private Value copyParts(Value value, Type type) {
    if (value instanceof SeqValue seq) {
      return SeqValue.of(all(seq.elements(), i -> type.arguments().get(0)));
    }
    if (value instanceof BagValue bag) {
      List<Value> elements = all(bag.elements(), i -> type.arguments().get(0));
      return TypeRelations.isCollection(type, Type.Collection.Kind.MULTISET)
          ? BagValue.multisetOf(elements)
          : BagValue.setOf(elements);
    }
    if (value instanceof MapValue map) {
      return MapValue.of(
          all(map.keys(), i -> type.arguments().get(0)),
          all(map.values(), i -> type.arguments().get(1)));
    }
    if (value instanceof DataValue data && !data.isLazy()) {
      return new DataValue(
          data.variant(),
          all(
                  data.fields(),
                  types.fieldTypes(
                          types.datatype(type) == null ? data.variant().datatype().self() : type,
                          data.variant())
                      ::get)
              .toArray(new Value[0]));
    }
    if (value instanceof FunctionTable table && type instanceof Type.Arrow arrow) {
      Map<Value, Value> exceptions = new TreeMap<>(ValueOrder::compare);
      table
          .exceptions()
          .forEach(
              (key, result) ->
                  exceptions.put(
                      SeqValue.of(all(((SeqValue) key).elements(), arrow.arguments()::get)),
                      copy(result, arrow.result())));
      return new FunctionTable(copy(table.usual(), arrow.result()), exceptions);
    }
    if (!(value instanceof ObjectValue object)) {
      return value;
    }
    return copies.computeIfAbsent(
        object,
        unused -> {
          unfilled.add(object);
          return heap.discover(object.layout(), object.lengths());
        });
  }
}
