package dtac.eval.input;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.FunctionTable;
import dtac.eval.types.SmallValues;
import dtac.eval.types.TypeModel;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The values that are one step plainer than a value, the plainest first. */
record Plainer(TypeModel types, SmallValues smallValues, Landmarks landmarks) {
  List<Value> than(Value value, Type type) {
    Type base = types.base(type);
    List<Value> options = new ArrayList<>();
    if (value instanceof IntValue number) {
      return base == Type.Basic.CHAR
          ? (number.clamped() == 'a' ? List.of() : List.of(IntValue.of('a')))
          : List.copyOf(numbers(number));
    }
    if (value instanceof RealValue real) {
      return real.isWhole()
          ? numbers(real.floor()).stream().<Value>map(RealValue::of).toList()
          : List.of(
              RealValue.ZERO,
              RealValue.of(real.floor()),
              RealValue.of(real.floor().plus(IntValue.ONE)));
    }
    if (value == BoolValue.TRUE) {
      options.add(BoolValue.FALSE);
    } else if (value instanceof SeqValue seq) {
      shorter(seq.elements()).forEach(each -> options.add(SeqValue.of(each)));
    } else if (value instanceof BagValue bag) {
      shorter(bag.elements()).forEach(each -> options.add(BagValue.multisetOf(each)));
    } else if (value instanceof MapValue map) {
      shorter(map.keys())
          .forEach(kept -> options.add(map.without(key -> !SeqValue.of(kept).contains(key))));
    } else if (value instanceof FunctionTable table && !table.exceptions().isEmpty()) {
      functions(table, options);
    } else if (value instanceof DataValue data && !data.isLazy() && types.datatype(base) != null) {
      data(data, base, options);
    } else if (value instanceof ObjectValue object) {
      references(object, base, options);
    }
    return options;
  }

  /** 0, the program's constants, and then numbers that come ever closer to it. */
  private Set<IntValue> numbers(IntValue number) {
    Set<IntValue> options = new LinkedHashSet<>(List.of(IntValue.ZERO, IntValue.ONE, number.abs()));
    landmarks.numbers().stream()
        .sorted(Comparator.comparing(IntValue::abs))
        .limit(12)
        .forEach(options::add);
    IntValue two = IntValue.of(2);
    for (IntValue gap = number.abs().over(two);
        gap.signum() > 0 && options.size() < 80;
        gap = gap.over(two)) {
      options.add(number.signum() > 0 ? number.minus(gap) : number.plus(gap));
    }
    options.removeIf(
        each ->
            each.abs().compareTo(number.abs()) > 0
                || (each.abs().equals(number.abs()) && each.signum() <= number.signum()));
    return options;
  }

  private static List<List<Value>> shorter(List<Value> elements) {
    List<List<Value>> options = new ArrayList<>();
    for (int cut = elements.size(); cut > 0; cut /= 2) {
      for (int from = elements.size() - cut; from >= 0; from -= cut) {
        List<Value> rest = new ArrayList<>(elements);
        rest.subList(from, from + cut).clear();
        options.add(rest);
      }
    }
    return options;
  }

  private static void functions(FunctionTable table, List<Value> options) {
    for (List<Value> kept : shorter(List.copyOf(table.exceptions().keySet()))) {
      Map<Value, Value> exceptions = new TreeMap<>(ValueOrder::compare);
      kept.forEach(key -> exceptions.put(key, requireNonNull(table.exceptions().get(key))));
      options.add(new FunctionTable(table.usual(), exceptions));
    }
  }

  private void data(DataValue data, Type type, List<Value> options) {
    smallValues.of(type).values().stream()
        .filter(each -> each.parts() == 1 && data.parts() > 1)
        .limit(2)
        .forEach(options::add);
    List<Type> fields = types.fieldTypes(type, data.variant());
    IntStream.range(0, fields.size())
        .filter(i -> fields.get(i).equals(type))
        .forEach(i -> options.add(data.field(i)));
  }

  private static void references(ObjectValue object, Type type, List<Value> options) {
    if (TypeRelations.isNullable(type)) {
      options.add(NullValue.NULL);
    }
    if (object.lengths().length != 1) {
      IntStream.range(0, object.lengths().length)
          .filter(dimension -> object.length(dimension) > 0)
          .forEach(dimension -> options.add(withoutLast(object, dimension)));
      return;
    }
    List<Value> elements =
        IntStream.range(0, object.cellCount())
            .mapToObj(cell -> object.at(cell, 0))
            .filter(Objects::nonNull)
            .toList();
    for (List<Value> rest : shorter(elements)) {
      ObjectValue array = new ObjectValue(-1, object.layout(), new int[] {rest.size()}, 0);
      IntStream.range(0, rest.size()).forEach(cell -> array.define(cell, 0, rest.get(cell)));
      options.add(array);
    }
  }

  private static ObjectValue withoutLast(ObjectValue array, int dimension) {
    int[] lengths = array.lengths();
    int stride =
        Arrays.stream(lengths, dimension + 1, lengths.length).reduce(1, Math::multiplyExact);
    int last = --lengths[dimension];
    ObjectValue smaller = new ObjectValue(-1, array.layout(), lengths, 0);
    for (int cell = 0, kept = 0; cell < array.cellCount(); cell++) {
      if (cell / stride % (last + 1) != last) {
        smaller.define(kept++, 0, array.at(cell, 0));
      }
    }
    return smaller;
  }
}
