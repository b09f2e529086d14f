package dtac.front.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A type. Synonyms are expanded, {@code string} is {@code seq<char>}, and tuples are datatypes. */
public sealed interface Type {
  <R> R accept(Visitor<R> visitor);

  /** The declaration at its head; null if it has none. */
  default @Nullable Id declaration() {
    return null;
  }

  /** The types that this one is built from. */
  List<Type> arguments();

  /** The same type constructor on other arguments. */
  Type withArguments(List<Type> arguments);

  /**
   * This type with the instance's types for their parameters.
   *
   * @throws InstanceTooLarge if the result passes the limit on size
   */
  default Type substitute(Map<Parameter, Type> instance) {
    return instance.isEmpty() ? this : InstanceTooLarge.check(replace(instance));
  }

  private Type replace(Map<Parameter, Type> instance) {
    if (this instanceof Parameter parameter) {
      return instance.getOrDefault(parameter, this);
    }
    if (arguments().isEmpty()) {
      return this;
    }
    List<Type> replaced = new ArrayList<>();
    for (Type argument : arguments()) {
      replaced.add(argument.replace(instance));
    }
    return withArguments(List.copyOf(replaced));
  }

  /** A type without arguments. */
  sealed interface Leaf extends Type {
    @Override
    default List<Type> arguments() {
      return List.of();
    }

    @Override
    default Type withArguments(List<Type> arguments) {
      return this;
    }
  }

  /** {@code NAT} is a subset type of {@code INT}. */
  enum Basic implements Leaf {
    BOOL,
    INT,
    NAT,
    REAL,
    CHAR,
    ORDINAL;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.basic(this);
    }

    @Override
    public String toString() {
      return this == ORDINAL ? name() : name().toLowerCase(Locale.ROOT);
    }
  }

  record BitVector(int width) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.bitVector(this);
    }

    @Override
    public String toString() {
      return "bv" + width;
    }
  }

  /** A type parameter of the declaration {@code owner}. */
  record Parameter(Id owner, String name) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.parameter(this);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A type that inference has yet to find. Each is equal to itself alone; no program holds one. */
  final class Pending implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      throw new IllegalStateException("a type that is still being inferred");
    }

    @Override
    public String toString() {
      return "?";
    }
  }

  record Collection(Collection.Kind kind, Type element) implements Type {
    public enum Kind {
      SEQ,
      SET,
      ISET,
      MULTISET
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.collection(this);
    }

    @Override
    public List<Type> arguments() {
      return List.of(element);
    }

    @Override
    public Type withArguments(List<Type> arguments) {
      return new Collection(kind, arguments.get(0));
    }

    @Override
    public String toString() {
      return show(kind.name().toLowerCase(Locale.ROOT), arguments());
    }
  }

  record MapOf(boolean finite, Type key, Type value) implements Type {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.map(this);
    }

    @Override
    public List<Type> arguments() {
      return List.of(key, value);
    }

    @Override
    public Type withArguments(List<Type> arguments) {
      return new MapOf(finite, arguments.get(0), arguments.get(1));
    }

    @Override
    public String toString() {
      return show(finite ? "map" : "imap", arguments());
    }
  }

  /** A function type; {@code arguments} holds the parameters, then the result. */
  record Arrow(Arrow.Kind kind, List<Type> arguments) implements Type {
    /** {@code ->}, {@code -->} and {@code ~>}: each is a subset type of the next. */
    public enum Kind {
      TOTAL,
      PARTIAL,
      GENERAL
    }

    public List<Type> parameters() {
      return arguments.subList(0, arguments.size() - 1);
    }

    public Type result() {
      return arguments.get(arguments.size() - 1);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arrow(this);
    }

    @Override
    public Type withArguments(List<Type> arguments) {
      return new Arrow(kind, arguments);
    }

    @Override
    public String toString() {
      boolean bare = parameters().size() == 1 && !(arguments.get(0) instanceof Arrow);
      String arrow =
          switch (kind) {
            case TOTAL -> " -> ";
            case PARTIAL -> " --> ";
            case GENERAL -> " ~> ";
          };
      return (bare ? commas(parameters()) : "(" + commas(parameters()) + ")") + arrow + result();
    }
  }

  /** A declared type that is no reference type. {@code DATATYPE} includes codatatypes. */
  record Named(Named.Kind kind, Id id, List<Type> arguments) implements Type {
    public enum Kind {
      DATATYPE,
      SUBSET,
      NEWTYPE,
      ABSTRACT,
      /** A trait that does not extend {@code object}, so that any kind of type may extend it. */
      TRAIT
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.named(this);
    }

    @Override
    public Id declaration() {
      return id;
    }

    @Override
    public Type withArguments(List<Type> arguments) {
      return new Named(kind, id, arguments);
    }

    @Override
    public String toString() {
      return Tuples.isTuple(id) ? "(" + commas(arguments) + ")" : show(id.name(), arguments);
    }
  }

  /** A class, {@code object}, or a trait that extends {@code object}. */
  record Reference(Id id, List<Type> arguments, boolean nullable) implements Type {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.reference(this);
    }

    @Override
    public Id declaration() {
      return id;
    }

    @Override
    public Type withArguments(List<Type> arguments) {
      return new Reference(id, arguments, nullable);
    }

    @Override
    public String toString() {
      return show(id.name() + (nullable ? "?" : ""), arguments);
    }
  }

  record Array(int rank, Type element, boolean nullable) implements Type {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.array(this);
    }

    @Override
    public List<Type> arguments() {
      return List.of(element);
    }

    @Override
    public Type withArguments(List<Type> arguments) {
      return new Array(rank, arguments.get(0), nullable);
    }

    @Override
    public String toString() {
      return show("array" + (rank == 1 ? "" : rank) + (nullable ? "?" : ""), arguments());
    }
  }

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R basic(Basic type);

    R bitVector(BitVector type);

    R parameter(Parameter type);

    R collection(Collection type);

    R map(MapOf type);

    R arrow(Arrow type);

    R named(Named type);

    R reference(Reference type);

    R array(Array type);
  }

  private static String show(String head, List<Type> arguments) {
    return arguments.isEmpty() ? head : head + "<" + commas(arguments) + ">";
  }

  private static String commas(List<Type> types) {
    return types.stream().map(Type::toString).collect(Collectors.joining(", "));
  }
}
