package dtac.eval.types;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.state.Chooser;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.ArrowValue;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.ObjectLayout;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.eval.value.Variant;
import dtac.front.LanguageOptions;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The facts about types that runs need. It caches, so one instance serves one thread. */
public final class TypeModel {
  /** Runs the constraint of a subset type or newtype on a value of its base. */
  public interface Constraints {
    boolean hold(Type.Named type, Value value, Activation caller);
  }

  private static final int STEPS_OF_A_CONSTRAINT = 5000;

  public final Program program;
  public final TypeRelations relations;
  public final TypeTraits traits;
  public final Heirs heirs = new Heirs(this);
  private final Constraints constraints;
  private final boolean utf16;
  private final Map<Type, ObjectLayout> layouts = new HashMap<>();
  private final Map<Type, Type> bases = new HashMap<>();
  private final Map<Type, List<List<Type>>> fieldTypes = new HashMap<>();

  public TypeModel(Program program, Constraints constraints) {
    this.program = program;
    this.relations = TypeRelations.of(program);
    this.traits = new TypeTraits(program);
    this.constraints = constraints;
    this.utf16 = program.options("").has(LanguageOptions.Switch.UTF16_CHARS);
  }

  /**
   * The type under all subset types and newtypes. An abstract type without members stands for int,
   * as a type parameter does.
   */
  public Type base(Type type) {
    if (!(type instanceof Type.Named || type instanceof Type.Parameter)) {
      return type == Type.Basic.NAT ? Type.Basic.INT : type;
    }
    Type base = bases.get(type);
    if (base == null) {
      base = relations.underlying(type);
      base = isAnyType(base) ? Type.Basic.INT : base;
      bases.put(type, base);
    }
    return base;
  }

  private boolean isAnyType(Type type) {
    return (type instanceof Type.Parameter
            || (TypeRelations.isNamed(type, Type.Named.Kind.ABSTRACT)
                && program.type(((Type.Named) type).id()).members().isEmpty()))
        && relations.parents(type).isEmpty();
  }

  public TypeDecl.@Nullable Datatype datatype(Type type) {
    return base(type) instanceof Type.Named named
            && program.type(named.id()) instanceof TypeDecl.Datatype datatype
        ? datatype
        : null;
  }

  /** The types of a constructor's fields, in an instance of its datatype. */
  public List<Type> fieldTypes(Type type, Variant variant) {
    Type base = base(type);
    return fieldTypes
        .computeIfAbsent(
            base,
            unused -> {
              Map<Type.Parameter, Type> instance =
                  program.instance(variant.datatype().id(), base.arguments());
              return variant.datatype().constructors().stream()
                  .map(
                      each ->
                          each.fields().stream()
                              .map(field -> field.variable().type().substitute(instance))
                              .toList())
                  .toList();
            })
        .get(variant.position());
  }

  public ObjectLayout layout(Type reference) {
    return layouts.computeIfAbsent(TypeRelations.withNullable(reference, false), this::layOut);
  }

  private ObjectLayout layOut(Type type) {
    List<Member.Field> fields = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    for (Type ancestor : type instanceof Type.Array ? List.<Type>of() : relations.ancestors(type)) {
      Id owner = requireNonNull(ancestor.declaration());
      for (Id id : program.type(owner).members()) {
        if (program.member(id) instanceof Member.Field field
            && field.receiverType() != null
            && field.value() == null) {
          fields.add(field);
          types.add(field.type().substitute(program.instance(owner, ancestor.arguments())));
        }
      }
    }
    return new ObjectLayout(type, List.copyOf(fields), List.copyOf(types));
  }

  public boolean isCharacter(long code) {
    return code >= 0
        && (utf16
            ? code <= Character.MAX_VALUE
            : code <= Character.MAX_CODE_POINT
                && (code < Character.MIN_SURROGATE || code > Character.MAX_SURROGATE));
  }

  public boolean hasUtf16Characters() {
    return utf16;
  }

  public SeqValue string(String text) {
    return SeqValue.of(
        (utf16 ? text.chars() : text.codePoints()).mapToObj(code -> IntValue.of(code)).toList());
  }

  /** Whether a value that no run is looking at is of a type. Null if that is undecided. */
  public @Nullable Boolean admits(Type type, Value value, Heap heap, Chooser chooser) {
    try {
      return has(
          type,
          value,
          new Activation(
              new RunState(heap, chooser, Watcher.NONE, STEPS_OF_A_CONSTRAINT),
              program.declaration(Id.OBJECT),
              Map.of(),
              0));
    } catch (Undecided | Abandoned | Violation none) {
      return null;
    }
  }

  /** Whether a value of the type's base is known to meet the type's own constraints. */
  public boolean meets(Type type, Value value, Heap heap, Chooser chooser) {
    return (type instanceof Type.Named named
            ? named.kind() != Type.Named.Kind.SUBSET && named.kind() != Type.Named.Kind.NEWTYPE
            : !(type instanceof Type.Basic
                || type instanceof Type.BitVector
                || TypeRelations.isReference(type)))
        || Boolean.TRUE.equals(admits(type, value, heap, chooser));
  }

  /** Whether any value is of the type. Undecided for a function, and for a constraint that is. */
  public boolean has(Type type, Value value, Activation caller) {
    if (type instanceof Type.Basic basic) {
      return isBasic(basic, value);
    }
    if (type instanceof Type.BitVector bits) {
      return value instanceof IntValue n
          && n.signum() >= 0
          && n.exact().bitLength() <= bits.width();
    }
    if (TypeRelations.isReference(type)) {
      return value instanceof ObjectValue object
          ? isInstance(object, type)
          : value == NullValue.NULL && TypeRelations.isNullable(type);
    }
    if (value instanceof ArrowValue || value instanceof InfiniteValue) {
      throw new Undecided("the type of a function or of an infinite collection");
    }
    if (type instanceof Type.Collection collection) {
      boolean fits =
          collection.kind() == Type.Collection.Kind.SEQ
              ? value instanceof SeqValue
              : value instanceof BagValue bag
                  && (collection.kind() == Type.Collection.Kind.MULTISET
                      || bag.size() == bag.keys().size());
      return fits && hasAll(collection.element(), ValueOrder.held(value), caller);
    }
    if (type instanceof Type.MapOf map) {
      return value instanceof MapValue entries
          && hasAll(map.key(), entries.keys(), caller)
          && hasAll(map.value(), entries.values(), caller);
    }
    return type instanceof Type.Named named
        ? isNamed(named, value, caller)
        : isAnyType(type) && value instanceof IntValue;
  }

  private boolean isBasic(Type.Basic type, Value value) {
    return switch (type) {
      case BOOL -> value instanceof BoolValue;
      case REAL -> value instanceof RealValue;
      case INT -> value instanceof IntValue;
      case NAT, ORDINAL -> value instanceof IntValue n && n.signum() >= 0;
      case CHAR -> value instanceof IntValue n && isCharacter(n.clamped());
    };
  }

  public boolean isInstance(ObjectValue object, Type type) {
    Type own = object.layout().type();
    return own.equals(type) || relations.isSubtype(own, type);
  }

  private boolean hasAll(Type type, List<Value> values, Activation caller) {
    caller.run.spend(values.size() >> 2);
    for (Value each : values) {
      if (!has(type, each, caller)) {
        return false;
      }
    }
    return true;
  }

  private boolean isNamed(Type.Named type, Value value, Activation caller) {
    return switch (type.kind()) {
      case SUBSET, NEWTYPE ->
          has(requireNonNull(relations.definition(type)), value, caller)
              && constraints.hold(type, value, caller);
      case DATATYPE ->
          value instanceof DataValue data
              && data.variant().datatype().id().equals(type.id())
              && hasFields(type, data, caller);
      case TRAIT ->
          value instanceof ObjectValue object
              ? isInstance(object, type)
              : value != NullValue.NULL && relations.isSubtype(typeOf(value), type);
      case ABSTRACT -> {
        if (!isAnyType(type)) {
          throw new Undecided("the abstract type " + type);
        }
        yield value instanceof IntValue;
      }
    };
  }

  private boolean hasFields(Type.Named type, DataValue data, Activation caller) {
    if (type.arguments().isEmpty()) {
      return true;
    }
    if (data.isLazy() || !data.variant().datatype().parents().isEmpty()) {
      throw new Undecided("the type arguments of " + type);
    }
    caller.run.spend(1);
    List<Type> types = fieldTypes(type, data.variant());
    for (int i = 0; i < types.size(); i++) {
      if (!has(types.get(i), data.field(i), caller)) {
        return false;
      }
    }
    return true;
  }

  /** The type that a value of a trait was made as. */
  public Type typeOf(Value value) {
    if (value instanceof ObjectValue object) {
      return object.layout().type();
    }
    if (value instanceof DataValue data && data.variant().datatype().typeParameters().isEmpty()) {
      return data.variant().datatype().self();
    }
    throw new Undecided("the type of a value of a trait");
  }
}
