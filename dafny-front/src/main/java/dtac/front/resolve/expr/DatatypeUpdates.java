package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Expression;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Resolves {@code d.(f := e)}. */
final class DatatypeUpdates {
  private final Body body;
  private final TypeInference inference;
  private final TypeRelations types;

  DatatypeUpdates(Body body) {
    this.body = body;
    this.inference = body.inference;
    this.types = body.types;
  }

  ExprDraft resolve(Expression.DatatypeUpdate e) {
    ExprDraft source = body.expression(e.source());
    Type shape = new Names(body).receiverShape(e.span(), source);
    List<String> fields = new ArrayList<>();
    List<ExprDraft> values = new ArrayList<>();
    for (Argument update : e.updates()) {
      String name = Objects.requireNonNull(update.name()).text();
      if (fields.contains(name)) {
        body.error(update.span(), "duplicate update member '" + name + "'");
      }
      Type field = updatedField(e.span(), shape, name);
      body.bindings.destructor(update.name().span(), name, body.symbols.declarationOf(shape));
      ExprDraft value = body.expression(update.value());
      inference.assign(value.type, field);
      fields.add(name);
      values.add(value);
    }
    checkSomeConstructorHas(e.span(), shape, fields);
    return new ExprDraft(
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
              e.span(), type, source.get(), List.copyOf(fields), ExprDraft.all(values));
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
}
