package dtac.front.term;

import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the terms whose type depends on the declarations of a program. Operands are not checked: a
 * term that is ill-typed is refused when its text is resolved.
 */
public final class TermBuilder {
  private final Program program;
  private final TypeRelations types;

  public TermBuilder(Program program) {
    this.program = program;
    this.types = TypeRelations.of(program);
  }

  /** The type of a term under its subset types and newtypes. */
  public Type base(Expr term) {
    return types.underlying(term.type());
  }

  public boolean isInteger(Expr term) {
    return base(term) == Type.Basic.INT;
  }

  public boolean isTruth(Expr term) {
    return base(term) == Type.Basic.BOOL;
  }

  /** Whether it is an array of one dimension. */
  public boolean isArray(Expr term) {
    return base(term) instanceof Type.Array array && array.rank() == 1;
  }

  public boolean is(Type.Collection.Kind kind, Expr term) {
    return TypeRelations.isCollection(base(term), kind);
  }

  public boolean isSeq(Expr term) {
    return is(Type.Collection.Kind.SEQ, term);
  }

  /** Whether it is an array of one dimension, a sequence, a set or a multiset. */
  public boolean hasSize(Expr term) {
    return isArray(term) || base(term) instanceof Type.Collection;
  }

  /** None unless the term is of a datatype. */
  public List<TypeDecl.Constructor> constructors(Expr term) {
    return base(term) instanceof Type.Named named
            && program.type(named.id()) instanceof TypeDecl.Datatype datatype
        ? datatype.constructors()
        : List.of();
  }

  /** An arithmetic operation, or one on collections. */
  public Expr operation(Expr left, BinaryOp op, Expr right) {
    return new Expr.Binary(
        Span.NONE,
        types.shape((left instanceof Expr.IntLiteral ? right : left).type()),
        op,
        left,
        right);
  }

  public Expr plus(Expr left, Expr right) {
    return operation(left, BinaryOp.ADD, right);
  }

  /** {@code x + 1} or {@code x - 1}, by the sign of the amount. */
  public Expr plus(Expr number, int amount) {
    Expr literal =
        new Expr.IntLiteral(
            Span.NONE,
            isInteger(number) ? types.shape(number.type()) : Type.Basic.INT,
            BigInteger.valueOf(amount).abs());
    return operation(number, amount < 0 ? BinaryOp.SUB : BinaryOp.ADD, literal);
  }

  public Expr minus(Expr left, Expr right) {
    return operation(left, BinaryOp.SUB, right);
  }

  public Expr times(Expr left, Expr right) {
    return operation(left, BinaryOp.MUL, right);
  }

  public Expr conditional(Expr test, Expr then, Expr otherwise) {
    return new Expr.Conditional(
        Span.NONE,
        Objects.requireNonNullElse(types.join(then.type(), otherwise.type()), then.type()),
        test,
        then,
        otherwise);
  }

  /** {@code a.Length} or {@code |s|}. */
  public Expr size(Expr collection) {
    return size(collection, 0);
  }

  public Expr size(Expr collection, int dimension) {
    return base(collection) instanceof Type.Array
        ? new Expr.ArrayLength(Span.NONE, Type.Basic.INT, collection, dimension)
        : new Expr.Unary(Span.NONE, Type.Basic.INT, Expr.UnaryOp.CARDINALITY, collection);
  }

  public Expr element(Expr collection, Expr index) {
    Type type =
        base(collection) instanceof Type.MapOf map
            ? map.value()
            : is(Type.Collection.Kind.MULTISET, collection)
                ? Type.Basic.NAT
                : elementType(collection);
    return new Expr.Index(Span.NONE, type, collection, List.of(index));
  }

  /** The type of the elements of an array or collection, or of the keys of a map. */
  public Type elementType(Expr collection) {
    Type type = base(collection);
    return type.arguments().isEmpty() ? type : type.arguments().get(0);
  }

  public Expr slice(Expr collection, @Nullable Expr from, @Nullable Expr to) {
    return new Expr.Slice(
        Span.NONE, collection(Type.Collection.Kind.SEQ, collection), collection, from, to);
  }

  /** {@code collection[..to]}. */
  public Expr prefix(Expr collection, Expr to) {
    return slice(collection, null, to);
  }

  /** {@code collection[from..]}. */
  public Expr suffix(Expr collection, Expr from) {
    return slice(collection, from, null);
  }

  /** The elements of an array as a sequence; any other term as it is. */
  public Expr contents(Expr term) {
    return isArray(term) ? slice(term, null, null) : term;
  }

  public Expr update(Expr collection, Expr index, Expr value) {
    return new Expr.Update(Span.NONE, types.shape(collection.type()), collection, index, value);
  }

  public Expr multiset(Expr collection) {
    return new Expr.Unary(
        Span.NONE,
        collection(Type.Collection.Kind.MULTISET, collection),
        Expr.UnaryOp.MULTISET_OF,
        collection);
  }

  /** The keys of a map; any other term as it is. */
  public Expr keys(Expr term) {
    return base(term) instanceof Type.MapOf map
        ? new Expr.Builtin(
            Span.NONE,
            collection(map.finite() ? Type.Collection.Kind.SET : Type.Collection.Kind.ISET, term),
            Expr.BuiltinMember.KEYS,
            term,
            List.of())
        : term;
  }

  private Type collection(Type.Collection.Kind kind, Expr like) {
    return new Type.Collection(kind, elementType(like));
  }

  /**
   * The fields and constants that the class or trait of an object declares; none for another term.
   */
  public List<Expr> fields(Expr object) {
    if (!(base(object) instanceof Type.Reference type)) {
      return List.of();
    }
    return program.type(type.id()).members().stream()
        .flatMap(
            id ->
                program.member(id) instanceof Member.Field field && field.receiverType() != null
                    ? Stream.<Expr>of(
                        new Expr.Field(
                            Span.NONE,
                            field.type().substitute(program.instance(id, type.arguments())),
                            new Target(id, object, type.arguments(), null, null)))
                    : Stream.empty())
        .toList();
  }

  /** The type that a field of a constructor has in a value of the datatype. */
  public Type fieldType(Expr value, Formal field) {
    Type.Named datatype = (Type.Named) base(value);
    return field
        .variable()
        .type()
        .substitute(program.instance(datatype.id(), datatype.arguments()));
  }

  public Expr destruct(Expr value, Formal field) {
    return new Expr.Destruct(Span.NONE, fieldType(value, field), value, field.variable().name());
  }

  /** A member as it is used inside itself: on its own type parameters, and on {@code this}. */
  public Target own(Member member) {
    Type self = member.receiverType();
    return new Target(
        member.id(),
        self == null ? null : new Expr.This(Span.NONE, self),
        program.allTypeParameters(member.id()).stream().<Type>map(TypeParameter::type).toList(),
        null,
        null);
  }

  public Expr.Call call(Target function, List<Expr> arguments) {
    Type result = ((Member.Function) program.member(function.member())).resultType();
    return new Expr.Call(
        Span.NONE,
        result.substitute(program.instance(function.member(), function.typeArguments())),
        function,
        arguments);
  }
}
