package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.Covered;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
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
import java.util.List;
import java.util.Map;

/** Resolves the making of collections and tuples. */
public final class Displays {
  private static final String ELEMENTS =
      "all elements of display must have some common supertype (got %2$s, but needed type or type"
          + " of previous elements is %1$s)";
  private final Body body;
  private final TypeInference inference;
  private final TypeRelations types;

  public Displays(Body body) {
    this.body = body;
    this.inference = body.inference;
    this.types = body.types;
  }

  /** Its characters too may be of a newtype. */
  ExprDraft string(Expression.StringLiteral e) {
    Expr plain = new Expr.StringLiteral(e.span(), TypeRelations.STRING, e.value());
    Newtypes newtypes = new Newtypes(body);
    if (!newtypes.areGeneral()) {
      return ExprDraft.of(plain);
    }
    Type character = inference.literal(Type.Basic.CHAR);
    return new ExprDraft(
        Containers.sequenceOf(character),
        () -> {
          Type type = types.shape(body.solved(e.span(), character));
          if (!newtypes.isNewtypeOver(type, Type.Basic.CHAR)) {
            return plain;
          }
          if (types.isValueHeir(type)) {
            throw new UnsupportedException(e.span(), "a string of characters that extend a trait");
          }
          return new Expr.Convert(e.span(), Containers.sequenceOf(type), plain);
        });
  }

  ExprDraft display(Expression.Display e) {
    Type.Collection.Kind kind =
        switch (e.kind()) {
          case SEQ -> Type.Collection.Kind.SEQ;
          case SET -> Type.Collection.Kind.SET;
          case ISET -> Type.Collection.Kind.ISET;
          case MULTISET -> Type.Collection.Kind.MULTISET;
        };
    List<ExprDraft> elements = body.expressions(e.elements());
    Type element = gather(elements, Flow.Kind.ELEMENT);
    return new ExprDraft(
        new Type.Collection(kind, element),
        () -> {
          Covered all = cover(e.span(), elements, element);
          return new Expr.Display(e.span(), new Type.Collection(kind, all.type()), all.values());
        });
  }

  ExprDraft mapDisplay(Expression.MapDisplay e) {
    List<ExprDraft> keys = new ArrayList<>();
    List<ExprDraft> values = new ArrayList<>();
    for (Expression.Entry entry : e.entries()) {
      keys.add(body.expression(entry.key()));
      values.add(body.expression(entry.value()));
    }
    Type key = gather(keys, Flow.Kind.BRANCH);
    Type value = gather(values, Flow.Kind.BRANCH);
    return new ExprDraft(
        new Type.MapOf(e.finite(), key, value),
        () -> {
          Covered left = cover(e.span(), keys, key);
          Covered right = cover(e.span(), values, value);
          return new Expr.MapDisplay(
              e.span(),
              new Type.MapOf(e.finite(), left.type(), right.type()),
              left.values(),
              right.values());
        });
  }

  private Type gather(List<ExprDraft> parts, Flow.Kind kind) {
    Type common = inference.fresh();
    for (ExprDraft part : parts) {
      inference.flow(part.type, common, kind);
    }
    return common;
  }

  private Covered cover(Span span, List<ExprDraft> parts, Type inferred) {
    return Covered.of(body, span, ExprDraft.all(parts), inferred, ELEMENTS);
  }

  ExprDraft tuple(Expression.Tuple e) {
    int size = e.components().size();
    Map<String, Argument> byPosition = new HashMap<>();
    for (Argument component : e.components()) {
      Name name = component.name();
      byPosition.put(name == null ? Integer.toString(byPosition.size()) : name.text(), component);
    }
    List<ExprDraft> components = new ArrayList<>();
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
    return new ExprDraft(
        Tuples.type(terms, ghost),
        () -> {
          List<Type> finished = new ArrayList<>();
          for (ExprDraft component : components) {
            finished.add(component.get().type());
          }
          Type type = Tuples.type(List.copyOf(finished), ghost);
          return new Expr.Construct(e.span(), type, Tuples.CONSTRUCTOR, ExprDraft.all(components));
        });
  }

  ExprDraft seqConstruction(Expression.SeqConstruction e) {
    ExprDraft length =
        body.integer(
            e.length(),
            "sequence construction must use an integer-based expression for the sequence size (got %s)");
    ExprDraft function = body.expression(e.function());
    Type element = body.typeOrUnknown(e.elementType());
    initialize(function, 1, element);
    return new ExprDraft(
        Containers.sequenceOf(element),
        () -> {
          Type inferred = body.solved(e.span(), element);
          Type made = checkInitializer(function.get(), 1, inferred);
          Expr value =
              new Expr.SeqConstruction(
                  e.span(), Containers.sequenceOf(made), length.get(), function.get());
          return e.elementType() == null || inferred.equals(made)
              ? value
              : new Expr.Convert(e.span(), Containers.sequenceOf(inferred), value);
        });
  }

  /** Relates a function from indices to the elements that it makes. */
  public void initialize(ExprDraft function, int rank, Type element) {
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
