package dtac.tactics.sample;

import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws the values of one run. They share a style, so that common preconditions are often met. */
final class RandomInputs {
  private static final int LONGEST = 6;
  private static final int DEEPEST = 3;

  private final Random random;
  private final Evaluator evaluator;

  private final List<Object> literals;
  private final int length;
  private final boolean sameLengths;
  private final boolean sorted;
  private final int least;
  private final int spread;

  /** The literals are those of the method, which its tests are likely to look for. */
  RandomInputs(Random random, Evaluator evaluator, List<Object> literals) {
    this.random = random;
    this.evaluator = evaluator;

    this.literals = literals;
    this.length = random.nextInt(LONGEST + 1);
    this.sameLengths = random.nextBoolean();
    this.sorted = random.nextInt(4) == 0;
    this.least = random.nextInt(3) == 0 ? -4 : random.nextInt(2);
    this.spread = 2 + random.nextInt(11);
  }

  boolean flip() {
    return random.nextBoolean();
  }

  Object of(Type type, State state) {
    if (type instanceof Type.Arrow arrow) {
      Map<List<Object>, Object> table = new HashMap<>();
      return new Values.Closure(
          actual -> table.computeIfAbsent(actual, unused -> of(arrow.result(), state)));
    } else if (type == Type.Basic.INT || type instanceof Type.Parameter) {
      return integer();
    } else if (type == Type.Basic.NAT) {
      return integer().abs();
    } else if (type == Type.Basic.BOOL) {
      return flip();
    } else if (type == Type.Basic.CHAR) {
      return character();
    } else if (type instanceof Type.Collection collection
        && collection.kind() != Type.Collection.Kind.ISET) {
      List<Object> elements = several(() -> of(collection.element(), state));
      return collection.kind() == Type.Collection.Kind.SEQ
          ? new Values.Seq(elements)
          : Values.Bag.of(collection.kind() == Type.Collection.Kind.SET, elements);
    } else if (type instanceof Type.Array array && array.rank() == 1) {
      return state.allocate(several(() -> of(array.element(), state)));
    } else if (type instanceof Type.Named named
        && evaluator.program.type(named.id()) instanceof TypeDecl.Datatype datatype) {
      return data(
          datatype.constructors(),
          evaluator.program.instance(named.id(), named.arguments()),
          state);
    }
    throw NoValue.unknown();
  }

  /** Deep in a value the constructor with the fewest fields is taken, so that it ends. */
  private Data data(
      List<TypeDecl.Constructor> all, Map<Type.Parameter, Type> instance, State state) {
    TypeDecl.Constructor chosen =
        evaluator.depth() > DEEPEST
            ? Collections.min(all, Comparator.comparingInt(each -> each.fields().size()))
            : all.get(random.nextInt(all.size()));
    evaluator.step();
    return evaluator.nested(
        () ->
            Data.of(
                chosen,
                chosen.fields().stream()
                    .map(field -> of(field.variable().type().substitute(instance), state))
                    .toList()));
  }

  BigInteger integer() {
    return literal(12) instanceof BigInteger near
        ? near.add(BigInteger.valueOf(random.nextInt(2)))
        : BigInteger.valueOf((long) least + random.nextInt(spread));
  }

  private Object character() {
    return literal(1) instanceof Values.Char c && random.nextInt(4) > 0
        ? c
        : new Values.Char((random.nextInt(8) == 0 ? 'A' : 'a') + random.nextInt(spread));
  }

  private @Nullable Object literal(int odds) {
    return literals.isEmpty() || random.nextInt(odds) > 0
        ? null
        : literals.get(random.nextInt(literals.size()));
  }

  private List<Object> several(Supplier<Object> element) {
    List<Object> all =
        new ArrayList<>(
            Stream.generate(element)
                .limit(sameLengths ? length : random.nextInt(LONGEST + 1))
                .toList());
    if (sorted && all.stream().allMatch(BigInteger.class::isInstance)) {
      all.sort(Comparator.comparing(Values::number));
    }
    return all;
  }
}
