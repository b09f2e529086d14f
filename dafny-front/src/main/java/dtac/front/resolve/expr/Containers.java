package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Draft;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.infer.Inference;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.typed.Expr;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the making, reading and updating of collections, arrays and tuples. */
public final class Containers {
  private static final String ELEMENTS =
      "all elements of display must have some common supertype (got %2$s, but needed type or type"
          + " of previous elements is %1$s)";
  private static final String POSITION =
      "incorrect type for selection into a sequence or array (got %s)";

  private final Body body;
  private final Inference inference;
  private final TypeRelations types;

  public Containers(Body body) {
    this.body = body;
    this.inference = body.inference;
    this.types = body.types;
  }

  private static Type sequenceOf(Type element) {
    return new Type.Collection(Type.Collection.Kind.SEQ, element);
  }

  Draft display(Expression.Display e) {
    Type.Collection.Kind kind =
        switch (e.kind()) {
          case SEQ -> Type.Collection.Kind.SEQ;
          case SET -> Type.Collection.Kind.SET;
          case ISET -> Type.Collection.Kind.ISET;
          case MULTISET -> Type.Collection.Kind.MULTISET;
        };
    List<Draft> elements = body.expressions(e.elements());
    Type element = gather(elements, Flow.Kind.ELEMENT);
    return new Draft(
        new Type.Collection(kind, element),
        () -> {
          Type type = new Type.Collection(kind, cover(e.span(), elements, element));
          return new Expr.Display(e.span(), type, Draft.all(elements));
        });
  }

  Draft mapDisplay(Expression.MapDisplay e) {
    List<Draft> keys = new ArrayList<>();
    List<Draft> values = new ArrayList<>();
    for (Expression.Entry entry : e.entries()) {
      keys.add(body.expression(entry.key()));
      values.add(body.expression(entry.value()));
    }
    Type key = gather(keys, Flow.Kind.BRANCH);
    Type value = gather(values, Flow.Kind.BRANCH);
    return new Draft(
        new Type.MapOf(e.finite(), key, value),
        () -> {
          Type type =
              new Type.MapOf(
                  e.finite(), cover(e.span(), keys, key), cover(e.span(), values, value));
          return new Expr.MapDisplay(e.span(), type, Draft.all(keys), Draft.all(values));
        });
  }

  private Type gather(List<Draft> parts, Flow.Kind kind) {
    Type common = inference.fresh();
    for (Draft part : parts) {
      inference.flow(part.type, common, kind);
    }
    return common;
  }

  /** The join of the parts' types; without parts, any type will do. */
  private Type cover(Span span, List<Draft> parts, Type inferred) {
    Type type = parts.isEmpty() ? body.solved(span, inferred) : parts.get(0).get().type();
    for (Draft part : parts) {
      type = body.join(part.get().span(), type, part.get().type(), ELEMENTS);
    }
    return type;
  }

  Draft tuple(Expression.Tuple e) {
    int size = e.components().size();
    Map<String, Argument> byPosition = new HashMap<>();
    for (Argument component : e.components()) {
      Name name = component.name();
      byPosition.put(name == null ? Integer.toString(byPosition.size()) : name.text(), component);
    }
    List<Draft> components = new ArrayList<>();
    List<Boolean> ghost = new ArrayList<>();
    List<Type> terms = inference.fresh(size);
    for (int i = 0; i < size; i++) {
      Argument component = byPosition.get(Integer.toString(i));
      if (component == null) {
        throw body.reject(e.span(), "the tuple lacks its component " + i);
      }
      components.add(body.expression(component.value()));
      ghost.add(component.ghost());
      inference.assign(components.get(i).type, terms.get(i));
    }
    return new Draft(
        Tuples.type(terms, ghost),
        () -> {
          List<Type> finished = new ArrayList<>();
          for (Draft component : components) {
            finished.add(component.get().type());
          }
          Type type = Tuples.type(List.copyOf(finished), ghost);
          return new Expr.Construct(e.span(), type, Tuples.CONSTRUCTOR, Draft.all(components));
        });
  }

  Draft datatypeUpdate(Expression.DatatypeUpdate e) {
    Draft source = body.expression(e.source());
    Type shape = new Names(body).receiverShape(e.span(), source);
    List<String> fields = new ArrayList<>();
    List<Draft> values = new ArrayList<>();
    for (Argument update : e.updates()) {
      String name = Objects.requireNonNull(update.name()).text();
      if (fields.contains(name)) {
        body.error(update.span(), "duplicate update member '" + name + "'");
      }
      Type field = updatedField(e.span(), shape, name);
      body.symbols.bindings.destructor(
          update.name().span(), name, body.symbols.declarationOf(shape));
      Draft value = body.expression(update.value());
      inference.assign(value.type, field);
      fields.add(name);
      values.add(value);
    }
    checkSomeConstructorHas(e.span(), shape, fields);
    return new Draft(
        shape,
        () -> {
          Type type = updatedType(types.shape(source.get().type()), body.solved(e.span(), shape));
          for (int i = 0; i < fields.size(); i++) {
            body.fit(
                values.get(i).get(),
                updatedField(e.span(), type, fields.get(i)),
                "incorrect argument type for datatype update (expected %2$s, found %1$s)");
          }
          return new Expr.DatatypeUpdate(
              e.span(), type, source.get(), List.copyOf(fields), Draft.all(values));
        });
  }

  /** The source's type, widened where the new values made inference widen it. */
  private Type updatedType(Type source, Type inferred) {
    Type joined = types.join(source, inferred);
    return joined == null ? source : joined;
  }

  private Type updatedField(Span span, Type type, String name) {
    if (!TypeRelations.isNamed(type, Type.Named.Kind.DATATYPE)) {
      throw body.reject(
          span,
          "datatype update expression requires a root expression of a datatype (got " + type + ")");
    }
    Type field = BuiltinMembers.fieldType(body.symbols, type, name);
    if (field == null) {
      throw body.reject(
          span, "member '" + name + "' is not a destructor in datatype '" + type + "'");
    }
    return field;
  }

  private void checkSomeConstructorHas(Span span, Type type, List<String> fields) {
    TypeSymbol datatype = body.symbols.declarationOf(type);
    if (datatype == null) {
      return;
    }
    for (ConstructorSymbol constructor : datatype.constructors.values()) {
      Set<String> missing = new HashSet<>(fields);
      for (FormalSymbol field : constructor.fields) {
        missing.remove(field.name());
      }
      if (missing.isEmpty()) {
        return;
      }
    }
    body.error(span, "updated datatype members must belong to the same constructor");
  }

  Draft cardinality(Span span, Draft operand) {
    return new Draft(
        Type.Basic.INT,
        () -> {
          Type type = types.shape(operand.get().type());
          boolean finite =
              type instanceof Type.MapOf map
                  ? map.finite()
                  : type instanceof Type.Collection c && c.kind() != Type.Collection.Kind.ISET;
          if (!finite) {
            body.error(
                span,
                "size operator expects a finite collection argument (instead got " + type + ")");
          }
          return new Expr.Unary(span, Type.Basic.INT, Expr.UnaryOp.CARDINALITY, operand.get());
        });
  }

  Draft multisetOf(Span span, Draft operand) {
    return new Draft(
        new Type.Collection(Type.Collection.Kind.MULTISET, elementOf(operand)),
        () -> {
          Type type = types.shape(operand.get().type());
          if (!TypeRelations.isCollection(type, Type.Collection.Kind.SEQ)
              && !TypeRelations.isCollection(type, Type.Collection.Kind.SET)) {
            throw body.reject(
                span, "can only form a multiset from a seq or set (got " + type + ")");
          }
          Type result = new Type.Collection(Type.Collection.Kind.MULTISET, type.arguments().get(0));
          return new Expr.Unary(span, result, Expr.UnaryOp.MULTISET_OF, operand.get());
        });
  }

  private Type elementOf(Draft collection) {
    Type known = inference.shape(collection.type);
    if (known != null && known.arguments().size() == 1) {
      return known.arguments().get(0);
    }
    Type element = inference.fresh();
    inference.whenShaped(
        collection.type,
        shape -> {
          if (shape.arguments().size() == 1) {
            inference.flow(shape.arguments().get(0), element, Flow.Kind.ELEMENT);
          }
        });
    return element;
  }

  /** What indexing gives, if a value of this base type can be indexed. */
  private static @Nullable Type selected(@Nullable Type base) {
    if (base instanceof Type.MapOf map) {
      return map.value();
    }
    if (TypeRelations.isCollection(base, Type.Collection.Kind.MULTISET)) {
      return Type.Basic.NAT;
    }
    return base != null && isPositional(base) ? base.arguments().get(0) : null;
  }

  private static boolean isPositional(Type base) {
    return base instanceof Type.Array || TypeRelations.isCollection(base, Type.Collection.Kind.SEQ);
  }

  /** An element; as the target of an assignment it has exactly the array's element type. */
  public Draft index(Expression.Index e, boolean assigned) {
    Draft collection = body.expression(e.collection());
    List<Draft> indices = body.expressions(e.indices());
    Type exact = assigned ? selected(inference.shape(collection.type)) : null;
    Type result = exact == null ? inference.fresh() : exact;
    inference.whenShaped(
        collection.type,
        shape -> {
          Type element = selected(shape);
          if (element != null) {
            inference.flow(element, result, Flow.Kind.ELEMENT);
            for (Draft index : indices) {
              relateIndex(shape, index, Flow.Kind.COMPARISON);
            }
          }
        });
    return new Draft(result, () -> finishIndex(e.span(), collection.get(), indices));
  }

  private void relateIndex(Type shape, Draft index, Flow.Kind kind) {
    if (isPositional(shape)) {
      inference.fallBackOn(index.type, Type.Basic.INT);
    } else {
      inference.flow(index.type, shape.arguments().get(0), kind);
    }
  }

  private Expr finishIndex(Span span, Expr collection, List<Draft> indices) {
    Type type = types.shape(collection.type());
    Type element = selected(type);
    int rank = type instanceof Type.Array array ? array.rank() : 1;
    if (element == null || rank != indices.size()) {
      throw body.reject(
          span,
          (indices.size() == 1
                  ? "element selection requires a sequence, array, multiset, or map"
                  : "array selection requires an array" + indices.size())
              + " (got "
              + collection.type()
              + ")");
    }
    for (Draft index : indices) {
      if (isPositional(type)) {
        body.checkInteger(index.get(), POSITION);
      } else if (!body.system.comparable(type.arguments().get(0), index.get().type())) {
        body.error(
            index.get().span(),
            "incorrect type for selection into %s (got %s)".formatted(type, index.get().type()));
      }
    }
    return new Expr.Index(span, element, collection, Draft.all(indices));
  }

  Draft slice(Expression.Slice e) {
    Draft collection = body.expression(e.collection());
    Draft from = e.from() == null ? null : body.integer(e.from(), POSITION);
    Draft to = e.to() == null ? null : body.integer(e.to(), POSITION);
    return new Draft(
        sequenceOf(elementOf(collection)),
        () -> {
          Type type = types.shape(collection.get().type());
          if (!isPositional(type) || (type instanceof Type.Array array && array.rank() != 1)) {
            throw body.reject(
                e.span(),
                "multi-selection of elements requires a sequence or array (got " + type + ")");
          }
          return new Expr.Slice(
              e.span(),
              sequenceOf(type.arguments().get(0)),
              collection.get(),
              Draft.orNull(from),
              Draft.orNull(to));
        });
  }

  Draft update(Expression.Update e) {
    Draft collection = body.expression(e.collection());
    Draft index = body.expression(e.index());
    Draft value = body.expression(e.value());
    Type known = inference.shape(collection.type);
    inference.whenShaped(
        collection.type,
        shape -> {
          Type element = selected(shape);
          if (element != null) {
            relateIndex(shape, index, Flow.Kind.INSERTION);
            inference.flow(value.type, element, Flow.Kind.INSERTION);
          }
        });
    return new Draft(
        known == null ? collection.type : known,
        () -> {
          Type type =
              updated(e.span(), types.shape(collection.get().type()), index.get(), value.get());
          return new Expr.Update(e.span(), type, collection.get(), index.get(), value.get());
        });
  }

  private Type updated(Span span, Type type, Expr index, Expr value) {
    if (type instanceof Type.MapOf map) {
      return new Type.MapOf(map.finite(), inserted(map.key(), index), inserted(map.value(), value));
    }
    if (TypeRelations.isCollection(type, Type.Collection.Kind.SEQ)) {
      body.checkInteger(
          index, "sequence update requires integer- or bitvector-based index (got %s)");
      return sequenceOf(inserted(type.arguments().get(0), value));
    }
    if (TypeRelations.isCollection(type, Type.Collection.Kind.MULTISET)) {
      body.checkInteger(value, "multiset update requires integer-based numeric value (got %s)");
      return type.withArguments(List.of(inserted(type.arguments().get(0), index)));
    }
    throw body.reject(span, "update requires a sequence, map, or multiset (got " + type + ")");
  }

  private Type inserted(Type element, Expr value) {
    String message = "update requires the value to have the type %s of the collection (got %s)";
    if (!body.system.assignable(element, value.type())) {
      throw body.reject(value.span(), message.formatted(element, value.type()));
    }
    return body.join(value.span(), element, value.type(), message);
  }

  Draft seqConstruction(Expression.SeqConstruction e) {
    Draft length =
        body.integer(
            e.length(),
            "sequence construction must use an integer-based expression for the sequence size (got %s)");
    Draft function = body.expression(e.function());
    Type element = body.typeOrUnknown(e.elementType());
    initialize(function, 1, element);
    return new Draft(
        sequenceOf(element),
        () -> {
          Type inferred = body.solved(e.span(), element);
          Type made = checkInitializer(function.get(), 1, inferred);
          Expr value =
              new Expr.SeqConstruction(e.span(), sequenceOf(made), length.get(), function.get());
          return e.elementType() == null || inferred.equals(made)
              ? value
              : new Expr.Convert(e.span(), sequenceOf(inferred), value);
        });
  }

  /** Relates a function from indices to the elements that it makes. */
  public void initialize(Draft function, int rank, Type element) {
    if (inference.shape(function.type) instanceof Type.Arrow arrow) {
      // Dafny makes an index without a written type an int, though it is never negative.
      for (Type parameter : arrow.parameters()) {
        inference.assign(Type.Basic.INT, parameter);
      }
      inference.flow(arrow.result(), element, Flow.Kind.INSERTION);
    } else {
      inference.assign(function.type, initializerType(rank, element));
    }
  }

  private static Type initializerType(int rank, Type element) {
    List<Type> arguments = new ArrayList<>(Collections.nCopies(rank, Type.Basic.NAT));
    arguments.add(element);
    return new Type.Arrow(Type.Arrow.Kind.GENERAL, List.copyOf(arguments));
  }

  /** Gives the result type of a finished function that is to make elements. */
  public Type checkInitializer(Expr function, int rank, Type element) {
    Type wanted = initializerType(rank, element);
    if (!body.system.assignable(wanted, function.type())) {
      throw body.reject(
          function.span(),
          "the initializer expression is expected to have type '%s' (instead got '%s')"
              .formatted(wanted, function.type()));
    }
    return ((Type.Arrow) types.shape(function.type())).result();
  }
}
