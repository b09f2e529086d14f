package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The members that a value has without their being declared, such as destructors and lengths. */
public final class BuiltinMembers {
  private final Body body;
  private final Span span;
  private final ExprDraft receiver;
  private final Type shape;

  BuiltinMembers(Body body, Span span, ExprDraft receiver, Type shape) {
    this.body = body;
    this.span = span;
    this.receiver = receiver;
    this.shape = shape;
  }

  @Nullable Meaning named(String name) {
    if (shape instanceof Type.Arrow && (name.equals("requires") || name.equals("reads"))) {
      return new Meaning.BuiltinFunction(
          name.equals("reads") ? Expr.BuiltinMember.READS : Expr.BuiltinMember.REQUIRES, receiver);
    }
    if (shape instanceof Type.BitVector
        && (name.equals("RotateLeft") || name.equals("RotateRight"))) {
      return new Meaning.BuiltinFunction(
          name.equals("RotateLeft")
              ? Expr.BuiltinMember.ROTATE_LEFT
              : Expr.BuiltinMember.ROTATE_RIGHT,
          receiver);
    }
    ExprDraft value;
    if (shape instanceof Type.Array array) {
      value = length(array, name);
    } else if (TypeRelations.isNamed(shape, Type.Named.Kind.DATATYPE)) {
      value = ofDatatype(name);
    } else {
      value = property(name);
    }
    return value == null ? null : new Meaning.Value(value);
  }

  /** The names that {@link #named} knows for a shape, but for those that a datatype declares. */
  public static List<String> namesFor(Type shape) {
    if (shape instanceof Type.Array array) {
      return array.rank() == 1
          ? List.of("Length")
          : IntStream.range(0, array.rank()).mapToObj(i -> "Length" + i).toList();
    } else if (shape instanceof Type.Named named && Tuples.isTuple(named.id())) {
      return IntStream.range(0, shape.arguments().size()).mapToObj(Integer::toString).toList();
    } else if (shape instanceof Type.Arrow) {
      return List.of("requires", "reads");
    } else if (shape instanceof Type.BitVector) {
      return List.of("RotateLeft", "RotateRight");
    } else if (shape instanceof Type.MapOf) {
      return List.of("Keys", "Values", "Items");
    } else if (shape == Type.Basic.ORDINAL) {
      return List.of("IsNat", "IsLimit", "IsSucc", "Offset");
    }
    return shape == Type.Basic.REAL ? List.of("Floor") : List.of();
  }

  /** The base type of the finished receiver. */
  private Type finishedShape() {
    Type base = body.types.shape(receiver.get().type());
    if (!TypeRelations.sameHead(base, shape)) {
      throw body.reject(span, "this member does not exist in type '" + receiver.get().type() + "'");
    }
    return base;
  }

  private @Nullable ExprDraft length(Type.Array array, String name) {
    for (int i = 0; i < array.rank(); i++) {
      if (name.equals(array.rank() == 1 ? "Length" : "Length" + i)) {
        int dimension = i;
        body.inference.use(receiver.type, shape);
        return new ExprDraft(
            Type.Basic.INT,
            () -> {
              finishedShape();
              return new Expr.ArrayLength(span, Type.Basic.INT, receiver.get(), dimension);
            });
      }
    }
    return null;
  }

  private @Nullable ExprDraft ofDatatype(String name) {
    Type field = fieldType(body.symbols, shape, name);
    if (field != null) {
      body.bindings.destructor(span, name, body.symbols.declarationOf(shape));
      return new ExprDraft(
          field,
          () -> {
            Type type = Objects.requireNonNull(fieldType(body.symbols, finishedShape(), name));
            return new Expr.Destruct(span, type, receiver.get(), name);
          });
    }
    TypeSymbol datatype = body.symbols.declarationOf(shape);
    String constructor = name.substring(0, name.length() - 1);
    if (datatype == null
        || !name.endsWith("?")
        || !datatype.constructors.containsKey(constructor)) {
      return null;
    }
    body.bindings.note(span, constructor, datatype.constructors.get(constructor));
    return new ExprDraft(
        Type.Basic.BOOL,
        () -> {
          finishedShape();
          return new Expr.IsConstructor(span, Type.Basic.BOOL, receiver.get(), constructor);
        });
  }

  /** The type of a destructor of a datatype or tuple, if it has one of this name. */
  static @Nullable Type fieldType(Symbols symbols, Type datatype, String name) {
    TypeSymbol declaration = symbols.declarationOf(datatype);
    if (declaration == null) {
      for (int i = 0; i < datatype.arguments().size(); i++) {
        if (name.equals(Integer.toString(i))) {
          return datatype.arguments().get(i);
        }
      }
      return null;
    }
    FormalSymbol field = declaration.destructors.get(name);
    return field == null
        ? null
        : field.type().substitute(declaration.instance(datatype.arguments()));
  }

  private @Nullable ExprDraft property(String name) {
    Expr.BuiltinMember member =
        switch (name) {
          case "Keys" -> Expr.BuiltinMember.KEYS;
          case "Values" -> Expr.BuiltinMember.VALUES;
          case "Items" -> Expr.BuiltinMember.ITEMS;
          case "Floor" -> Expr.BuiltinMember.FLOOR;
          case "IsNat" -> Expr.BuiltinMember.IS_NAT;
          case "IsLimit" -> Expr.BuiltinMember.IS_LIMIT;
          case "IsSucc" -> Expr.BuiltinMember.IS_SUCC;
          case "Offset" -> Expr.BuiltinMember.OFFSET;
          default -> null;
        };
    Type type = member == null ? null : propertyType(member, shape);
    if (member == null || type == null) {
      return null;
    }
    return new ExprDraft(
        type,
        () -> {
          Type finished = Objects.requireNonNull(propertyType(member, finishedShape()));
          return new Expr.Builtin(span, finished, member, receiver.get(), List.of());
        });
  }

  private @Nullable Type propertyType(Expr.BuiltinMember member, Type base) {
    if (base instanceof Type.MapOf map) {
      Type element =
          switch (member) {
            case KEYS -> map.key();
            case VALUES -> map.value();
            case ITEMS -> Tuples.type(map.arguments());
            default -> null;
          };
      Type.Collection.Kind kind =
          map.finite() ? Type.Collection.Kind.SET : Type.Collection.Kind.ISET;
      return element == null ? null : new Type.Collection(kind, element);
    }
    return switch (member) {
      case FLOOR -> body.types.representation(base) == Type.Basic.REAL ? Type.Basic.INT : null;
      case IS_NAT, IS_LIMIT, IS_SUCC -> base == Type.Basic.ORDINAL ? Type.Basic.BOOL : null;
      case OFFSET -> base == Type.Basic.ORDINAL ? Type.Basic.INT : null;
      default -> null;
    };
  }
}
