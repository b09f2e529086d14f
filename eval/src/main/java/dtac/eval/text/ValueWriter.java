package dtac.eval.text;

import dtac.eval.state.FunctionTable;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.types.TypeModel;
import dtac.eval.value.ArrowValue;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes values as Dafny expressions. */
public final class ValueWriter {
  private static final int SHOWN_LEVELS = 4;
  private final TypeModel types;
  private final Function<ObjectValue, String> names;
  private int lazyDepth;

  /** The function gives the text for a reference to an object. */
  public ValueWriter(TypeModel types, Function<ObjectValue, String> names) {
    this.types = types;
    this.names = names;
  }

  /** What has no text, such as a lambda of the program, is described between angle brackets. */
  public String write(Value value, Type type) {
    Type base = types.base(type);
    if (value instanceof IntValue number) {
      return base == Type.Basic.CHAR ? "'" + escaped(number, '\'') + "'" : number.toString();
    }
    if (value instanceof BoolValue) {
      return Boolean.toString(value == BoolValue.TRUE);
    }
    if (value instanceof RealValue real) {
      return real(real);
    }
    if (value instanceof NullValue) {
      return "null";
    }
    if (value instanceof ObjectValue object) {
      return names.apply(object);
    }
    if (value instanceof DataValue data) {
      return data(data, base);
    }
    if (value instanceof FunctionTable table && base instanceof Type.Arrow arrow) {
      return lambda(table, arrow);
    }
    if (value instanceof MapValue map && base instanceof Type.MapOf of) {
      return IntStream.range(0, map.size())
          .mapToObj(
              i ->
                  write(map.keys().get(i), of.key())
                      + " := "
                      + write(map.values().get(i), of.value()))
          .collect(Collectors.joining(", ", of.finite() ? "map[" : "imap[", "]"));
    }
    if (value instanceof SeqValue seq && base instanceof Type.Collection of) {
      return types.base(of.element()) == Type.Basic.CHAR
          ? seq.elements().stream()
              .map(each -> escaped((IntValue) each, '"'))
              .collect(Collectors.joining("", "\"", "\""))
          : "[" + all(seq.elements(), of.element()) + "]";
    }
    if (value instanceof BagValue bag && base instanceof Type.Collection of) {
      return (of.kind() == Type.Collection.Kind.SET
              ? ""
              : of.kind().name().toLowerCase(Locale.ROOT))
          + "{"
          + all(bag.elements(), of.element())
          + "}";
    }
    return value instanceof ArrowValue
        ? "<a function>"
        : value instanceof InfiniteValue ? "<an infinite collection>" : "<unknown>";
  }

  private String all(List<Value> values, Type type) {
    return values.stream().map(each -> write(each, type)).collect(Collectors.joining(", "));
  }

  private String escaped(IntValue character, char quote) {
    int code = (int) character.clamped();
    if (code == quote || code == '\\') {
      return "\\" + (char) code;
    }
    if (code >= ' ' && code <= '~') {
      return Character.toString(code);
    }
    int named = "\0\t\n\r".indexOf(code);
    return named >= 0
        ? "\\" + "0tnr".charAt(named)
        : types.hasUtf16Characters() ? "\\u%04X".formatted(code) : "\\U{%X}".formatted(code);
  }

  private static String real(RealValue real) {
    try {
      BigDecimal exact =
          new BigDecimal(real.numerator()).divide(new BigDecimal(real.denominator()));
      return exact.setScale(Math.max(1, exact.scale())).toPlainString();
    } catch (ArithmeticException endless) {
      return "(" + real.numerator() + ".0 / " + real.denominator() + ".0)";
    }
  }

  private String data(DataValue data, Type type) {
    TypeDecl.Datatype datatype = data.variant().datatype();
    if (data.isLazy() && lazyDepth == SHOWN_LEVELS) {
      return "...";
    }
    List<Type> fields =
        types.fieldTypes(types.datatype(type) == null ? datatype.self() : type, data.variant());
    String name = Tuples.isTuple(datatype.id()) ? "" : data.variant().constructor().name();
    List<String> parts = new ArrayList<>();
    lazyDepth += data.isLazy() ? 1 : 0;
    for (int i = 0; i < fields.size(); i++) {
      boolean isMarked =
          name.isEmpty() && data.variant().constructor().fields().get(i).variable().ghost();
      parts.add((isMarked ? "ghost " : "") + field(data, i, fields.get(i)));
    }
    lazyDepth -= data.isLazy() ? 1 : 0;
    return parts.isEmpty() && !name.isEmpty() ? name : name + "(" + String.join(", ", parts) + ")";
  }

  private String field(DataValue data, int position, Type type) {
    try {
      return write(data.field(position), type);
    } catch (Undecided | Abandoned | Violation none) {
      return "...";
    }
  }

  private String lambda(FunctionTable table, Type.Arrow type) {
    List<Type> parameters = type.parameters();
    List<String> variables =
        IntStream.range(0, parameters.size())
            .mapToObj(i -> parameters.size() == 1 ? "x" : "x" + i)
            .toList();
    StringBuilder text =
        new StringBuilder(parameters.size() == 1 ? "x" : "(" + String.join(", ", variables) + ")")
            .append(" => ");
    table
        .exceptions()
        .forEach(
            (key, result) -> {
              String test =
                  IntStream.range(0, parameters.size())
                      .mapToObj(
                          i ->
                              variables.get(i)
                                  + " == "
                                  + write(((SeqValue) key).get(i), parameters.get(i)))
                      .collect(Collectors.joining(" && "));
              text.append("if ")
                  .append(test)
                  .append(" then ")
                  .append(write(result, type.result()))
                  .append(" else ");
            });
    return text + write(table.usual(), type.result());
  }
}
