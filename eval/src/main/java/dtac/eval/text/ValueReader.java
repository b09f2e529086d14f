package dtac.eval.text;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Chooser;
import dtac.eval.state.FunctionTable;
import dtac.eval.state.Heap;
import dtac.eval.types.TypeModel;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.eval.value.Variant;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ValueWriter} writes. The type that is expected tells what a text means. */
record ValueReader(TypeModel types, BiFunction<Expression, Type, Value> references, Heap heap) {
  Value read(Expression text, Type type) {
    Expression e = text instanceof Expression.Parens parens ? parens.inner() : text;
    Value value = unconstrained(e, types.base(type));
    if (value == null || !types.meets(type, value, heap, Chooser.NONE)) {
      throw new UnreadableInput(text.span().text(), type);
    }
    return value;
  }

  private @Nullable Value unconstrained(Expression e, Type type) {
    if (type == Type.Basic.BOOL) {
      return e instanceof Expression.BoolLiteral truth ? BoolValue.of(truth.value()) : null;
    }
    if (type == Type.Basic.CHAR) {
      return e instanceof Expression.CharLiteral character
          ? IntValue.of(character.codePoint())
          : null;
    }
    if (type instanceof Type.Basic || type instanceof Type.BitVector) {
      RealValue number = number(e);
      return number == null || type == Type.Basic.REAL
          ? number
          : number.isWhole() ? number.floor() : null;
    }
    if (type instanceof Type.Collection of) {
      return collection(e, of);
    }
    if (type instanceof Type.MapOf map) {
      return e instanceof Expression.MapDisplay display
          ? MapValue.of(
              all(display.entries().stream().map(Expression.Entry::key).toList(), map.key()),
              all(display.entries().stream().map(Expression.Entry::value).toList(), map.value()))
          : null;
    }
    if (type instanceof Type.Arrow arrow) {
      return e instanceof Expression.Lambda lambda ? table(lambda.body(), arrow) : null;
    }
    if (types.datatype(type) != null) {
      return data(e, type);
    }
    if (TypeRelations.isNamed(type, Type.Named.Kind.TRAIT)) {
      for (Type heir : types.heirs.of(type)) {
        Value value = types.datatype(heir) == null ? null : data(e, heir);
        if (value != null) {
          return value;
        }
      }
    }
    return e instanceof Expression.Null ? NullValue.NULL : references.apply(e, type);
  }

  private static @Nullable RealValue number(Expression e) {
    if (e instanceof Expression.IntLiteral whole) {
      return RealValue.of(IntValue.of(whole.value()));
    }
    if (e instanceof Expression.RealLiteral real) {
      return RealValue.of(real.value());
    }
    if (e instanceof Expression.Unary minus && minus.op() == Expression.UnaryOp.NEGATE) {
      RealValue operand = number(minus.operand());
      return operand == null ? null : RealValue.ZERO.minus(operand);
    }
    if (e instanceof Expression.Binary fraction && fraction.op() == Operator.DIV) {
      RealValue top = number(fraction.left());
      RealValue bottom = number(fraction.right());
      return top == null || bottom == null || bottom.equals(RealValue.ZERO)
          ? null
          : top.over(bottom);
    }
    return null;
  }

  private List<Value> all(List<Expression> texts, Type type) {
    return texts.stream().map(each -> read(each, type)).toList();
  }

  private @Nullable Value collection(Expression e, Type.Collection type) {
    if (e instanceof Expression.StringLiteral string) {
      return type.kind() == Type.Collection.Kind.SEQ
              && types.base(type.element()) == Type.Basic.CHAR
              && Boolean.TRUE.equals(
                  types.admits(type, types.string(string.value()), heap, Chooser.NONE))
          ? types.string(string.value())
          : null;
    }
    if (!(e instanceof Expression.Display display)) {
      return null;
    }
    List<Value> elements = all(display.elements(), type.element());
    return switch (type.kind()) {
      case SEQ -> SeqValue.of(elements);
      case MULTISET -> BagValue.multisetOf(elements);
      case SET, ISET -> BagValue.setOf(elements);
    };
  }

  private @Nullable Value data(Expression e, Type type) {
    Expression head = e instanceof Expression.Call call ? call.callee() : e;
    String name =
        e instanceof Expression.Tuple
            ? Tuples.CONSTRUCTOR
            : head instanceof Expression.Identifier id
                ? id.name()
                : head instanceof Expression.Dot dot ? dot.name().text() : "";
    List<Argument> given =
        e instanceof Expression.Call call
            ? call.arguments()
            : e instanceof Expression.Tuple tuple ? tuple.components() : List.of();
    Variant variant = Variant.named(requireNonNull(types.datatype(type)), name);
    if (variant == null || variant.constructor().fields().size() != given.size()) {
      return null;
    }
    List<Type> fields = types.fieldTypes(type, variant);
    return new DataValue(
        variant,
        IntStream.range(0, given.size())
            .mapToObj(i -> read(given.get(i).value(), fields.get(i)))
            .toArray(Value[]::new));
  }

  /** {@code if x == 1 then 2 else if … else 0}. */
  private @Nullable Value table(Expression body, Type.Arrow type) {
    Map<Value, Value> exceptions = new TreeMap<>(ValueOrder::compare);
    Expression rest = body;
    while (rest instanceof Expression.Conditional choice) {
      List<Expression> arguments = comparedWith(choice.test());
      if (arguments.size() != type.parameters().size()) {
        return null;
      }
      exceptions.putIfAbsent(
          SeqValue.of(
              IntStream.range(0, arguments.size())
                  .mapToObj(i -> read(arguments.get(i), type.parameters().get(i)))
                  .toList()),
          read(choice.then(), type.result()));
      rest = choice.otherwise();
    }
    return new FunctionTable(read(rest, type.result()), exceptions);
  }

  private static List<Expression> comparedWith(Expression test) {
    if (test instanceof Expression.Binary both && both.op() == Operator.AND) {
      return Stream.concat(comparedWith(both.left()).stream(), comparedWith(both.right()).stream())
          .toList();
    }
    return test instanceof Expression.Binary equation && equation.op() == Operator.EQ
        ? List.of(equation.right())
        : List.of();
  }
}
