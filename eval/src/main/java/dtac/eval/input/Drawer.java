package dtac.eval.input;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.operators.BitOperators;
import dtac.eval.state.Activation;
import dtac.eval.state.Chooser;
import dtac.eval.state.FunctionTable;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Undecided;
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
import dtac.eval.value.Variant;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Draws the values of one run at random. They share a style, so that they are often sorted, equal
 * or of one length.
 */
public final class Drawer implements Chooser {
  private static final int TRIES = 30;
  private static final int LONGEST_LANDMARK = 70;
  private static final int MOST_VALUES = 2000;
  public final Heap heap;
  public final SplittableRandom random;
  private final Interpreter interpreter;
  private final TypeModel types;
  private final Landmarks landmarks;
  private final int size;
  private final int commonLength;
  private final boolean sorted;
  private final int least;
  private final int spread;

  /** One in so many numbers is near a constant of the program. */
  private final int landmarkOdds;

  private final List<IntValue> drawn = new ArrayList<>();
  private int count;

  /** The size is the usual limit on lengths and on the number of objects. */
  public Drawer(
      Interpreter interpreter, Landmarks landmarks, Heap heap, SplittableRandom random, int size) {
    this.interpreter = interpreter;
    this.types = interpreter.types();
    this.landmarks = landmarks;
    this.heap = heap;
    this.random = random;
    this.size = size;
    this.commonLength = random.nextBoolean() ? random.nextInt(size + 1) : -1;
    this.sorted = random.nextInt(4) == 0;
    this.spread = 2 + random.nextInt(random.nextInt(4) == 0 ? 5 * size + 1 : size + 2);
    this.least = random.nextInt(3) == 0 ? -random.nextInt(spread + 1) : random.nextInt(2);
    this.landmarkOdds = random.nextInt(3) == 0 ? 2 : 16;
  }

  @Override
  public Value input(ObjectValue object, int cell) {
    return draw(object.layout().typeOf(cell));
  }

  @Override
  public Value any(Type type, Span place) {
    return draw(type);
  }

  @Override
  public int oneOf(int options, Span place) {
    return random.nextInt(options);
  }

  /** How many values it has drawn. */
  public int count() {
    return count;
  }

  /** Undecided if it finds no value of the type. */
  public Value draw(Type type) {
    return draw(type, size);
  }

  private Value draw(Type type, int room) {
    if (++count > MOST_VALUES) {
      throw new Undecided("inputs of type " + type + ", which are too large");
    }
    if (type == Type.Basic.NAT || type == Type.Basic.ORDINAL) {
      return number().abs();
    }
    Type definition = types.relations.definition(type);
    if (definition == null) {
      return unconstrained(types.base(type), room);
    }
    for (int i = 0; i < TRIES; i++) {
      Value value =
          i > 2 && i % 2 == 1 && types.base(type) == Type.Basic.INT
              ? landmark()
              : i > 2
                      && types.base(type) instanceof Type.Collection of
                      && !landmarks.numbers().isEmpty()
                  ? collection(of, lengthNearLandmark(), room)
                  : draw(definition, room);
      if (types.meets(type, value, heap, this)) {
        return value;
      }
    }
    return witness(type);
  }

  private Value witness(Type type) {
    if (type instanceof Type.Named named
        && types.program.type(named.id()) instanceof TypeDecl.Constrained declared
        && declared.witness() != null) {
      Activation state =
          interpreter.enter(
              new Inputs(named.id(), heap, null, List.of()),
              new RunState(heap, this, Watcher.NONE, 0));
      Value value =
          interpreter.inspect(state.frozen(), this, MOST_VALUES).tryValue(declared.witness());
      if (value != null && types.meets(type, value, heap, this)) {
        return value;
      }
    }
    throw new Undecided("the type " + type + ", of which no value was found");
  }

  private Value unconstrained(Type type, int room) {
    TypeDecl.Datatype datatype = types.datatype(type);
    if (type == Type.Basic.INT) {
      return number();
    }
    if (type == Type.Basic.BOOL) {
      return BoolValue.of(random.nextBoolean());
    }
    if (type == Type.Basic.CHAR) {
      return character();
    }
    if (type == Type.Basic.REAL) {
      return real();
    }
    if (type instanceof Type.BitVector bits) {
      return new BitOperators(bits.width())
          .wrap(
              random.nextInt(3) == 0
                  ? new BigInteger(bits.width(), new Random(random.nextLong()))
                  : number().exact());
    }
    if (type instanceof Type.Collection of) {
      return of.element() == Type.Basic.CHAR
              && of.kind() == Type.Collection.Kind.SEQ
              && !landmarks.strings().isEmpty()
              && random.nextInt(4) == 0
          ? pick(landmarks.strings())
          : collection(of, length(of.element(), room), room);
    }
    if (type instanceof Type.MapOf map) {
      List<Value> keys = several(map.key(), length(map.key(), room), room);
      return MapValue.of(keys, several(map.value(), keys.size(), room));
    }
    if (type instanceof Type.Arrow arrow) {
      return FunctionTable.open(() -> draw(arrow.result(), size / 2));
    }
    if (TypeRelations.isReference(type) || TypeRelations.isNamed(type, Type.Named.Kind.TRAIT)) {
      return reference(type, room);
    }
    if (datatype == null) {
      throw new Undecided("inputs of type " + type);
    }
    return data(type, datatype, room);
  }

  IntValue number() {
    IntValue number =
        random.nextInt(landmarkOdds) == 0
            ? landmark()
            : !drawn.isEmpty() && random.nextInt(8) == 0
                ? near(pick(drawn))
                : IntValue.of((long) least + random.nextInt(spread));
    drawn.add(number);
    return number;
  }

  private IntValue landmark() {
    if (landmarks.numbers().isEmpty()) {
      return IntValue.of(random.nextInt(-20, 100));
    }
    IntValue landmark = pick(landmarks.numbers());
    return switch (random.nextInt(10)) {
      case 0 -> near(landmark.times(pick(landmarks.numbers())));
      case 1 -> near(landmark.plus(pick(landmarks.numbers())));
      case 2 -> IntValue.ZERO.minus(near(landmark));
      case 3 ->
          IntValue.of(
              random.nextLong(Math.min(landmark.abs().clamped(), Integer.MAX_VALUE) * 2 + 2));
      default -> near(landmark);
    };
  }

  private IntValue near(IntValue number) {
    return random.nextBoolean() ? number : number.plus(IntValue.of(random.nextBoolean() ? 1 : -1));
  }

  private Value character() {
    IntValue code =
        !landmarks.characters().isEmpty() && random.nextInt(4) > 0
            ? (random.nextInt(3) == 0
                ? near(pick(landmarks.characters()))
                : pick(landmarks.characters()))
            : random.nextInt(landmarkOdds) == 0
                ? landmark()
                : IntValue.of(
                    random.nextInt(8) == 0
                        ? random.nextInt(' ', '~' + 1)
                        : 'a' + random.nextInt(Math.min(spread, 26)));
    return types.isCharacter(code.clamped()) ? code : IntValue.of('a');
  }

  private Value real() {
    RealValue start =
        !landmarks.reals().isEmpty() && random.nextInt(3) == 0
            ? pick(landmarks.reals())
            : RealValue.of(number());
    return random.nextInt(3) > 0
        ? start
        : start.plus(
            new RealValue(
                BigInteger.valueOf(random.nextInt(-1, 2)),
                BigInteger.valueOf(random.nextBoolean() ? 2 : 10)));
  }

  private int length(Type element, int room) {
    if (room <= 0 || (types.traits.isReference(element) && random.nextBoolean())) {
      return 0;
    }
    if (room == size && size > 4 && random.nextInt(8 * landmarkOdds) == 0) {
      return lengthNearLandmark();
    }
    return commonLength >= 0 ? commonLength : random.nextInt(room + 1);
  }

  private int lengthNearLandmark() {
    long length = landmark().abs().clamped();
    return length <= LONGEST_LANDMARK ? (int) length : size;
  }

  private Value collection(Type.Collection type, int length, int room) {
    List<Value> elements = several(type.element(), length, room);
    return switch (type.kind()) {
      case SEQ -> SeqValue.of(elements);
      case MULTISET -> BagValue.multisetOf(elements);
      case SET, ISET -> BagValue.setOf(elements);
    };
  }

  List<Value> several(Type type, int length, int room) {
    List<Value> all = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      all.add(draw(type, types.datatype(type) == null ? room - 1 : (room - 1) / length));
    }
    if (sorted && all.stream().allMatch(IntValue.class::isInstance)) {
      all.sort(ValueOrder::compare);
    }
    return all;
  }

  /**
   * The room is shared among the fields that can be large, and without room the plainest
   * constructor is taken.
   */
  private Value data(Type type, TypeDecl.Datatype datatype, int room) {
    List<Variant> variants = Variant.allOf(datatype);
    ToIntFunction<Variant> growth =
        each ->
            types.fieldTypes(type, each).stream()
                .mapToInt(field -> field.equals(type) ? 100 : types.datatype(field) != null ? 1 : 0)
                .sum();
    Variant variant = pick(variants);
    if (room <= 0) {
      for (Variant each : variants) {
        variant = growth.applyAsInt(each) < growth.applyAsInt(variant) ? each : variant;
      }
    } else if (growth.applyAsInt(variant) == 0 && random.nextInt(room + 1) > 1) {
      variant = pick(variants);
      variant = growth.applyAsInt(variant) == 0 ? pick(variants) : variant;
    }
    if (room < -20) {
      throw new Undecided("inputs of type " + type + ", which are infinite");
    }
    List<Type> fields = types.fieldTypes(type, variant);
    int share =
        variants.size() == 1 && room > 0 && count < MOST_VALUES / 20
            ? room
            : room <= 0
                ? room - 1
                : (room - 1) / Math.max(1, (int) fields.stream().filter(type::equals).count());
    return new DataValue(
        variant, fields.stream().map(field -> draw(field, share)).toArray(Value[]::new));
  }

  private Value reference(Type type, int room) {
    List<ObjectValue> known =
        heap.objects().stream()
            .filter(each -> each.born() == 0 && types.isInstance(each, type))
            .toList();
    if (TypeRelations.isNullable(type) && random.nextInt(size + 2) <= known.size()) {
      return NullValue.NULL;
    }
    if (!known.isEmpty()
        && (known.size() > 2 * size
            || Id.OBJECT.equals(type.declaration())
            || random.nextInt(8) == 0)) {
      return pick(known);
    }
    if (type instanceof Type.Array array) {
      return array(
          array,
          IntStream.range(0, array.rank())
              .map(
                  i ->
                      array.rank() == 1
                          ? length(Type.Basic.INT, Math.max(1, room))
                          : Math.min(4, length(Type.Basic.INT, size)))
              .toArray());
    }
    List<Type> heirs = types.heirs.of(type);
    if (heirs.isEmpty()) {
      throw new Undecided("inputs of type " + type);
    }
    Type heir = pick(heirs);
    return TypeRelations.isReference(heir) ? object(heir) : draw(heir, room - 1);
  }

  /** Its fields are drawn when they are read, but for those whose types may be empty. */
  ObjectValue object(Type type) {
    ObjectValue object = heap.discover(types.layout(type));
    for (int cell = 0; cell < object.cellCount(); cell++) {
      Type field = object.layout().typeOf(cell);
      if (field instanceof Type.Named
          && !types.traits.isNonempty(field)
          && !types.traits.mayShowReferences(field)) {
        object.define(cell, 0, draw(field));
      }
    }
    return object;
  }

  ObjectValue array(Type.Array type, int... lengths) {
    return array(
        type,
        several(type.element(), Arrays.stream(lengths).reduce(1, Math::multiplyExact), size),
        lengths);
  }

  ObjectValue array(Type.Array type, List<Value> contents, int... lengths) {
    ObjectValue array = heap.discover(types.layout(type), lengths);
    for (int cell = 0; cell < contents.size(); cell++) {
      array.define(cell, 0, contents.get(cell));
    }
    return array;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
