package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Covered;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves the reading and updating of collections and arrays. */
public final class Containers {
  private static final String POSITION =
      "incorrect type for selection into a sequence or array (got %s)";

  private final Body body;
  private final TypeInference inference;
  private final TypeRelations types;
  private final Newtypes newtypes;

  public Containers(Body body) {
    this.body = body;
    this.inference = body.inference;
    this.types = body.types;
    this.newtypes = new Newtypes(body);
  }

  static Type sequenceOf(Type element) {
    return new Type.Collection(Type.Collection.Kind.SEQ, element);
  }

  ExprDraft cardinality(Span span, ExprDraft operand) {
    return new ExprDraft(
        Type.Basic.INT,
        () -> {
          Expr collection = newtypes.opened(operand.get());
          Type type = types.shape(collection.type());
          boolean finite =
              type instanceof Type.MapOf map
                  ? map.finite()
                  : type instanceof Type.Collection c && c.kind() != Type.Collection.Kind.ISET;
          if (!finite) {
            body.error(
                span,
                "size operator expects a finite collection argument (instead got " + type + ")");
          }
          return new Expr.Unary(span, Type.Basic.INT, Expr.UnaryOp.CARDINALITY, collection);
        });
  }

  ExprDraft multisetOf(Span span, ExprDraft operand) {
    return new ExprDraft(
        new Type.Collection(Type.Collection.Kind.MULTISET, elementOf(operand)),
        () -> {
          Expr collection = newtypes.opened(operand.get());
          Type type = types.shape(collection.type());
          if (!TypeRelations.isCollection(type, Type.Collection.Kind.SEQ)
              && !TypeRelations.isCollection(type, Type.Collection.Kind.SET)) {
            throw body.reject(
                span, "can only form a multiset from a seq or set (got " + type + ")");
          }
          Type result = new Type.Collection(Type.Collection.Kind.MULTISET, type.arguments().get(0));
          return new Expr.Unary(span, result, Expr.UnaryOp.MULTISET_OF, collection);
        });
  }

  private Type elementOf(ExprDraft collection) {
    Type known = inference.representation(collection.type);
    if (known != null && known.arguments().size() == 1) {
      return known.arguments().get(0);
    }
    Type element = inference.fresh();
    inference.whenRepresented(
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
  public ExprDraft index(Expression.Index e, boolean assigned) {
    ExprDraft collection = body.expression(e.collection());
    List<ExprDraft> indices = body.expressions(e.indices());
    Type exact = assigned ? selected(inference.shape(collection.type)) : null;
    Type result = exact == null ? inference.fresh() : exact;
    inference.whenRepresented(
        collection.type,
        shape -> {
          Type element = selected(shape);
          if (element != null) {
            inference.flow(element, result, Flow.Kind.ELEMENT);
            for (ExprDraft index : indices) {
              relateIndex(shape, index, Flow.Kind.COMPARISON);
            }
          }
        });
    return new ExprDraft(
        result, () -> finishIndex(e.span(), newtypes.opened(collection.get()), indices));
  }

  private void relateIndex(Type shape, ExprDraft index, Flow.Kind kind) {
    if (isPositional(shape)) {
      inference.fallBackOn(index.type, Type.Basic.INT);
    } else {
      inference.flow(index.type, shape.arguments().get(0), kind);
    }
  }

  private Expr finishIndex(Span span, Expr collection, List<ExprDraft> indices) {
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
    if (isPositional(type)) {
      return new Expr.Index(
          span,
          element,
          collection,
          indices.stream().map(index -> body.checkInteger(index.get(), POSITION)).toList());
    }
    for (ExprDraft index : indices) {
      if (!body.system.comparable(type.arguments().get(0), index.get().type())) {
        body.error(
            index.get().span(),
            "incorrect type for selection into %s (got %s)".formatted(type, index.get().type()));
      }
    }
    return new Expr.Index(span, element, collection, ExprDraft.all(indices));
  }

  ExprDraft slice(Expression.Slice e) {
    ExprDraft collection = body.expression(e.collection());
    ExprDraft from = e.from() == null ? null : body.integer(e.from(), POSITION);
    ExprDraft to = e.to() == null ? null : body.integer(e.to(), POSITION);
    boolean ofArray = inference.shape(collection.type) instanceof Type.Array;
    ExprDraft result =
        new ExprDraft(
            ofArray ? sequenceOf(elementOf(collection)) : sliceOf(collection),
            () -> {
              Expr whole = newtypes.opened(collection.get());
              Type type = types.shape(whole.type());
              if (!isPositional(type) || (type instanceof Type.Array array && array.rank() != 1)) {
                throw body.reject(
                    e.span(),
                    "multi-selection of elements requires a sequence or array (got " + type + ")");
              }
              Expr slice =
                  new Expr.Slice(
                      e.span(),
                      sequenceOf(type.arguments().get(0)),
                      whole,
                      ExprDraft.orNull(from),
                      ExprDraft.orNull(to));
              return newtypes.closed(slice, types.shape(collection.get().type()));
            });
    return ofArray ? newtypes.adaptable(result) : result;
  }

  /** A slice of a sequence keeps its newtype. */
  private Type sliceOf(ExprDraft collection) {
    if (!newtypes.areGeneral()) {
      return sequenceOf(elementOf(collection));
    }
    Type result = inference.fresh();
    if (inference.awaitsUse(collection.type) != null) {
      inference.flow(collection.type, result, Flow.Kind.OPERAND);
    } else {
      inference.whenShaped(
          collection.type,
          shape ->
              inference.flow(
                  shape instanceof Type.Array array ? sequenceOf(array.element()) : shape,
                  result,
                  Flow.Kind.OPERAND));
    }
    return result;
  }

  ExprDraft update(Expression.Update e) {
    ExprDraft collection = body.expression(e.collection());
    ExprDraft index = body.expression(e.index());
    ExprDraft value = body.expression(e.value());
    Type result;
    if (body.system.isRefreshed()) {
      // What is inserted widens the type of the result, and not that of the source.
      result = inference.fresh();
      inference.flow(collection.type, result, Flow.Kind.OPERAND);
    } else {
      result = Objects.requireNonNullElse(inference.shape(collection.type), collection.type);
    }
    inference.whenRepresented(
        result,
        shape -> {
          Type element = selected(shape);
          if (element != null) {
            relateIndex(shape, index, Flow.Kind.INSERTION);
            inference.flow(value.type, element, Flow.Kind.INSERTION);
          }
        });
    return new ExprDraft(
        result,
        () ->
            newtypes.closed(
                updated(e.span(), newtypes.opened(collection.get()), index.get(), value.get()),
                types.shape(collection.get().type())));
  }

  private Expr updated(Span span, Expr collection, Expr index, Expr value) {
    Type type = types.shape(collection.type());
    if (type instanceof Type.MapOf map) {
      Covered key = inserted(map.key(), index);
      Covered image = inserted(map.value(), value);
      return new Expr.Update(
          span,
          new Type.MapOf(map.finite(), key.type(), image.type()),
          collection,
          key.values().get(0),
          image.values().get(0));
    }
    if (TypeRelations.isCollection(type, Type.Collection.Kind.SEQ)) {
      Expr place =
          body.checkInteger(
              index, "sequence update requires integer- or bitvector-based index (got %s)");
      Covered element = inserted(type.arguments().get(0), value);
      return new Expr.Update(
          span, sequenceOf(element.type()), collection, place, element.values().get(0));
    }
    if (TypeRelations.isCollection(type, Type.Collection.Kind.MULTISET)) {
      Expr count =
          body.checkInteger(value, "multiset update requires integer-based numeric value (got %s)");
      Covered element = inserted(type.arguments().get(0), index);
      return new Expr.Update(
          span,
          type.withArguments(List.of(element.type())),
          collection,
          element.values().get(0),
          count);
    }
    throw body.reject(span, "update requires a sequence, map, or multiset (got " + type + ")");
  }

  /** The value, under a type that covers it and the other elements. */
  private Covered inserted(Type element, Expr value) {
    Type joined = types.join(element, value.type());
    boolean widens = body.system.isRefreshed() && body.system.assignable(value.type(), element);
    if (!widens && !body.system.assignable(element, value.type())) {
      throw body.reject(
          value.span(),
          "update requires the value to have the type %s of the collection (got %s)"
              .formatted(element, value.type()));
    }
    return joined == null
        ? new Covered(element, List.of(Covered.checked(body, value, element)))
        : new Covered(joined, List.of(value));
  }
}
