package dtac.eval.input;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.claims.Culprit;
import dtac.eval.compile.Inspector;
import dtac.eval.operators.CollectionOperators;
import dtac.eval.types.TypeModel;
import dtac.eval.value.BagValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what in the inputs would have to change for a term of a precondition to have another value.
 */
final class Handles {
  private static final int LONGEST = 300;
  private final TypeModel types;
  private final Drawer drawer;
  private Inputs inputs;

  Handles(Inputs inputs, TypeModel types, Drawer drawer) {
    this.inputs = inputs;
    this.types = types;
    this.drawer = drawer;
  }

  /** With the changes so far. */
  Inputs inputs() {
    return inputs;
  }

  /** Null if it finds nothing. A value that is not of the part's type is not stored. */
  @Nullable Handle of(Expr term, Culprit.Scope scope) {
    Value value = scope.inspector().tryValue(term);
    Consumer<Value> store = value == null ? null : store(term, value, scope);
    Type type = scope.inspector().typeOf(term);
    return value == null || store == null ? null : new Handle(type, value, store);
  }

  private Consumer<Value> typed(Type type, Consumer<Value> store) {
    return value -> {
      if (Boolean.TRUE.equals(types.admits(type, value, inputs.heap(), drawer))) {
        store.accept(value);
      }
    };
  }

  private @Nullable Consumer<Value> store(Expr term, Value value, Culprit.Scope scope) {
    Inspector inspector = scope.inspector();
    if (term instanceof Expr.Var use) {
      return variable(use.variable(), scope);
    }
    if (term instanceof Expr.This) {
      return receiver(scope);
    }
    if (term instanceof Expr.Field field
        && field.target().receiver() != null
        && inspector.tryValue(field.target().receiver()) instanceof ObjectValue object
        && ((Member.Field) types.program.member(field.target().member())).value() == null) {
      return cell(object, object.layout().cellOf(field.target().member()));
    }
    if (term instanceof Expr.Index index) {
      return element(index, scope);
    }
    if (term instanceof Expr.Destruct field) {
      return inside(
          field.receiver(),
          scope,
          (whole, part) ->
              ((DataValue) whole)
                  .with(((DataValue) whole).variant().fieldNamed(field.field()), part));
    }
    if (term instanceof Expr.Convert cast
        && value instanceof IntValue
        && inspector.tryValue(cast.operand()) instanceof IntValue) {
      return inside(cast.operand(), scope, (whole, part) -> part);
    }
    if (term instanceof Expr.ArrayLength length) {
      return inside(
          length.array(),
          scope,
          (whole, part) -> resized((ObjectValue) whole, length.dimension(), (IntValue) part));
    }
    if (term instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.CARDINALITY) {
      return inside(
          unary.operand(),
          scope,
          (whole, part) ->
              resized(whole, types.base(inspector.typeOf(unary.operand())), (IntValue) part));
    }
    if (term instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.MULTISET_OF) {
      return inside(
          unary.operand(),
          scope,
          (whole, part) ->
              whole instanceof SeqValue ? SeqValue.of(((BagValue) part).elements()) : part);
    }
    if (term instanceof Expr.Builtin keys
        && keys.member() == Expr.BuiltinMember.KEYS
        && types.base(inspector.typeOf(keys.receiver())) instanceof Type.MapOf map) {
      return inside(
          keys.receiver(),
          scope,
          (whole, part) -> withKeys((MapValue) whole, map, CollectionOperators.members(part)));
    }
    if (term instanceof Expr.Slice slice) {
      return slice(slice, ((SeqValue) value).size(), scope);
    }
    if (term instanceof Expr.Binary sum && value instanceof IntValue number) {
      return operand(sum, number, scope);
    }
    if (term instanceof Expr.Call call && call.target().depth() == null) {
      return result(call, scope);
    }
    return null;
  }

  private @Nullable Consumer<Value> result(Expr.Call call, Culprit.Scope scope) {
    Inspector inner = scope.inspector().enter(call);
    Expr body = ((Member.Function) inner.state().declaration).body();
    return body == null
        ? null
        : inside(body, new Culprit.Scope(inner, call, scope), (whole, part) -> part);
  }

  private @Nullable Consumer<Value> variable(Variable variable, Culprit.Scope scope) {
    List<Formal> formals = ((Member.Callable) scope.inspector().state().declaration).parameters();
    int position =
        IntStream.range(0, formals.size())
            .filter(i -> formals.get(i).variable().index() == variable.index())
            .findFirst()
            .orElse(-1);
    if (position < 0) {
      return null;
    }
    return scope.call() == null
        ? typed(variable.type(), value -> inputs = inputs.withArgument(position, value))
        : inside(
            scope.call().arguments().get(position),
            requireNonNull(scope.caller()),
            (whole, part) -> part);
  }

  private @Nullable Consumer<Value> receiver(Culprit.Scope scope) {
    Type type = ((Member) scope.inspector().state().declaration).receiverType();
    if (scope.call() == null) {
      return typed(
          requireNonNull(type),
          value -> inputs = new Inputs(inputs.member(), inputs.heap(), value, inputs.arguments()));
    }
    return inside(
        requireNonNull(scope.call().target().receiver()),
        requireNonNull(scope.caller()),
        (whole, part) -> part);
  }

  private Consumer<Value> cell(ObjectValue object, int cell) {
    return typed(object.layout().typeOf(cell), value -> object.define(cell, 0, value));
  }

  /**
   * Changes a term by changing one of its operands, to what the operator makes of that and the
   * term's new value.
   */
  private @Nullable Consumer<Value> inside(
      Expr operand, Culprit.Scope scope, BinaryOperator<Value> changed) {
    Handle whole = of(operand, scope);
    return whole == null ? null : part -> whole.store().accept(changed.apply(whole.value(), part));
  }

  private @Nullable Consumer<Value> element(Expr.Index e, Culprit.Scope scope) {
    List<Value> indices = e.indices().stream().map(scope.inspector()::value).toList();
    if (scope.inspector().value(e.collection()) instanceof ObjectValue array) {
      int cell = 0;
      for (int i = 0; i < indices.size(); i++) {
        cell = cell * array.length(i) + (int) ((IntValue) indices.get(i)).clamped();
      }
      return cell(array, cell);
    }
    Value index = indices.get(0);
    return inside(
        e.collection(),
        scope,
        (whole, part) ->
            whole instanceof SeqValue seq
                ? seq.with((int) ((IntValue) index).clamped(), part)
                : whole instanceof MapValue map
                    ? map.with(index, part)
                    : whole instanceof BagValue bag
                        ? bag.withCount(index, Math.min(LONGEST, ((IntValue) part).clamped()))
                        : whole);
  }

  private @Nullable Consumer<Value> slice(Expr.Slice e, int length, Culprit.Scope scope) {
    int from =
        e.from() == null ? 0 : (int) ((IntValue) scope.inspector().value(e.from())).clamped();
    if (scope.inspector().value(e.collection()) instanceof ObjectValue array) {
      return value -> {
        SeqValue seq = (SeqValue) value;
        for (int i = 0; i < Math.min(length, seq.size()); i++) {
          cell(array, from + i).accept(seq.get(i));
        }
      };
    }
    return inside(
        e.collection(),
        scope,
        (whole, part) -> {
          SeqValue seq = (SeqValue) whole;
          return seq.slice(0, from)
              .concat((SeqValue) part)
              .concat(seq.slice(from + length, seq.size()));
        });
  }

  private @Nullable Consumer<Value> operand(Expr.Binary e, IntValue now, Culprit.Scope scope) {
    boolean first =
        e.op() == BinaryOp.MOD
            || e.op() == BinaryOp.DIV
            || e.right() instanceof Expr.IntLiteral
            || (!(e.left() instanceof Expr.IntLiteral) && drawer.random.nextBoolean());
    IntValue other = (IntValue) scope.inspector().value(first ? e.right() : e.left());
    return inside(
        first ? e.left() : e.right(),
        scope,
        (old, wanted) -> {
          IntValue change = ((IntValue) wanted).minus(now);
          return switch (e.op()) {
            case ADD, MOD -> ((IntValue) old).plus(change);
            case SUB -> first ? ((IntValue) old).plus(change) : ((IntValue) old).minus(change);
            case MUL -> other.signum() == 0 ? old : ((IntValue) wanted).over(other);
            case DIV -> ((IntValue) wanted).times(other);
            default -> wanted;
          };
        });
  }

  private Value resized(ObjectValue array, int dimension, IntValue length) {
    if (length.signum() < 0 || length.clamped() > LONGEST) {
      return array;
    }
    int[] lengths = array.lengths();
    lengths[dimension] = (int) length.clamped();
    return drawer.array((Type.Array) array.layout().type(), lengths);
  }

  private Value resized(Value collection, Type type, IntValue size) {
    if (size.signum() < 0 || size.clamped() > LONGEST) {
      return collection;
    }
    List<Value> members =
        new ArrayList<>(
            collection instanceof BagValue bag
                ? bag.elements()
                : CollectionOperators.members(collection));
    members.addAll(
        drawer.several(
            type.arguments().get(0), Math.max(0, (int) size.clamped() - members.size()), 2));
    List<Value> kept = members.subList(0, (int) size.clamped());
    if (type instanceof Type.MapOf map) {
      return withKeys((MapValue) collection, map, kept);
    }
    return collection instanceof SeqValue
        ? SeqValue.of(kept)
        : TypeRelations.isCollection(type, Type.Collection.Kind.MULTISET)
            ? BagValue.multisetOf(kept)
            : BagValue.setOf(kept);
  }

  MapValue withKeys(MapValue map, Type.MapOf type, List<Value> keys) {
    return MapValue.of(
        keys,
        keys.stream()
            .map(
                key ->
                    Objects.requireNonNullElseGet(map.find(key), () -> drawer.draw(type.value())))
            .toList());
  }
}
