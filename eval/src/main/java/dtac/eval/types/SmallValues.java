package dtac.eval.types;

import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.Variant;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The first values of each type, without objects and without regard to constraints. */
public final class SmallValues {
  /** Some values, and whether they are all that the type has. */
  public record Listed(List<Value> values, boolean complete) {}

  private static final int MOST = 256;
  private static final int FEW = 3;
  private static final int DEEPEST = 3;
  private static final Listed UNKNOWN = new Listed(List.of(), false);
  private final TypeModel types;
  private final Map<Type, Listed> known = new HashMap<>();

  public SmallValues(TypeModel types) {
    this.types = types;
  }

  public Listed of(Type type) {
    return known.computeIfAbsent(type, unused -> list(type, 0));
  }

  private Listed list(Type type, int depth) {
    Type base = types.base(type);
    TypeDecl.Datatype datatype = types.datatype(base);
    if (base == Type.Basic.BOOL) {
      return new Listed(List.of(BoolValue.FALSE, BoolValue.TRUE), true);
    }
    if (base instanceof Type.BitVector bits) {
      return new Listed(
          numbers(LongStream.range(0, 1L << Math.min(bits.width(), 2))), bits.width() <= 2);
    }
    if (base instanceof Type.Basic) {
      return new Listed(basic(base, types.relations.isNatural(type)), false);
    }
    if (TypeRelations.isReference(base)) {
      return new Listed(
          TypeRelations.isNullable(base) ? List.of(NullValue.NULL) : List.of(), false);
    }
    if (depth > DEEPEST) {
      return UNKNOWN;
    }
    if (base instanceof Type.Collection collection) {
      return new Listed(
          collections(collection.kind(), few(list(collection.element(), depth + 1))), false);
    }
    if (base instanceof Type.MapOf) {
      return new Listed(List.of(MapValue.EMPTY), false);
    }
    return datatype == null ? UNKNOWN : data(base, datatype, depth);
  }

  private static List<Value> basic(Type base, boolean natural) {
    if (base == Type.Basic.CHAR) {
      return numbers(LongStream.of('a', 'b', 'A', '0', ' '));
    }
    List<Value> whole =
        numbers(
            natural || base == Type.Basic.ORDINAL
                ? LongStream.of(0, 1, 2, 3, 4, 5)
                : LongStream.of(0, 1, -1, 2, -2, 3));
    return base == Type.Basic.REAL
        ? whole.stream().<Value>map(each -> RealValue.of((IntValue) each)).toList()
        : whole;
  }

  private static List<Value> numbers(LongStream numbers) {
    return numbers.<Value>mapToObj(IntValue::of).toList();
  }

  private static List<Value> few(Listed listed) {
    return listed.complete
        ? listed.values
        : listed.values.subList(0, Math.min(FEW, listed.values.size()));
  }

  private static List<Value> collections(Type.Collection.Kind kind, List<Value> elements) {
    List<List<Value>> contents = new ArrayList<>(List.of(List.of()));
    elements.stream().limit(FEW).forEach(each -> contents.add(List.of(each)));
    if (elements.size() > 1) {
      contents.add(elements.subList(0, 2));
    }
    return contents.stream()
        .<Value>map(
            each -> kind == Type.Collection.Kind.SEQ ? SeqValue.of(each) : BagValue.setOf(each))
        .toList();
  }

  private Listed data(Type type, TypeDecl.Datatype datatype, int depth) {
    List<Value> all = new ArrayList<>();
    boolean complete = true;
    for (Variant variant : Variant.allOf(datatype)) {
      List<List<Value>> rows = List.of(List.of());
      List<Type> fields = types.fieldTypes(type, variant);
      for (Type field : fields) {
        // A wide constructor leaves less depth to its fields, which keeps the work small.
        Listed part =
            list(field, depth + (datatype.constructors().size() * fields.size() > 8 ? DEEPEST : 1));
        List<Value> options = few(part);
        complete &= part.complete && (long) rows.size() * options.size() <= MOST;
        rows =
            rows.stream()
                .flatMap(
                    row ->
                        options.stream()
                            .map(last -> Stream.concat(row.stream(), Stream.of(last)).toList()))
                .limit(complete ? MOST : 2 * FEW)
                .toList();
      }
      rows.forEach(row -> all.add(new DataValue(variant, row.toArray(new Value[0]))));
    }
    return new Listed(List.copyOf(all), complete);
  }
}
