package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.typed.Pattern;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves patterns and declares their variables in the current scope. */
public final class CasePatterns {
  /** A pattern that waits for the finished type of what it matches. */
  public interface Unfinished {
    Pattern against(Type source);
  }

  /** Where a pattern stands. Only in a case can a bare name be a constant. */
  private record Place(boolean isCase, boolean inAlternative, boolean ghost, Variable.Kind kind) {}

  private final Body body;

  public CasePatterns(Body body) {
    this.body = body;
  }

  /** The left-hand side of a let or of a destructuring declaration. */
  public Unfinished binding(CasePattern pattern, Type source, boolean ghost, Variable.Kind kind) {
    if (!bindsVariable(pattern)) {
      body.error(pattern.span(), "this left-hand side must introduce at least one variable");
    }
    return resolve(pattern, source, new Place(false, false, ghost, kind));
  }

  private static boolean bindsVariable(Node pattern) {
    return pattern instanceof CasePattern.Id
        || pattern.children().stream().anyMatch(CasePatterns::bindsVariable);
  }

  public Unfinished ofCase(CasePattern pattern, Type source) {
    boolean alternatives = pattern instanceof CasePattern.Or;
    Place place = new Place(true, alternatives, false, Variable.Kind.BOUND);
    if (!(pattern instanceof CasePattern.Or or)) {
      return resolve(pattern, source, place);
    }
    List<Unfinished> parts = new ArrayList<>();
    for (CasePattern alternative : or.alternatives()) {
      parts.add(resolve(alternative, source, place));
    }
    return type ->
        new Pattern.Or(or.span(), finish(parts, Collections.nCopies(parts.size(), type)));
  }

  private static List<Pattern> finish(List<Unfinished> parts, List<Type> types) {
    List<Pattern> finished = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      finished.add(parts.get(i).against(types.get(i)));
    }
    return List.copyOf(finished);
  }

  private Unfinished resolve(CasePattern pattern, Type source, Place place) {
    Span span = pattern.span();
    if (pattern instanceof CasePattern.Id id) {
      return name(id, source, place);
    }
    if (pattern instanceof CasePattern.Literal literal) {
      if (!body.system.isRefreshed()) {
        sourceShape(span, source);
      }
      return value(span, body.expression(literal.value()), source);
    }
    if (pattern instanceof CasePattern.Constructor constructor) {
      if (!place.isCase()) {
        suggestDatatype(constructor.name().text(), source);
      }
      return constructor(span, constructor.name().text(), constructor.arguments(), source, place);
    }
    if (pattern instanceof CasePattern.Tuple tuple) {
      List<CasePattern> components = tuple.components();
      Type shape = body.inference.shape(source);
      if (components.size() == 1
          && (shape == null || !isTuple(shape) || shape.arguments().size() != 1)) {
        if (place.isCase()) {
          body.error(span, "parentheses are not allowed around a pattern");
        }
        return resolve(components.get(0), source, place);
      }
      if (shape == null) {
        body.inference.use(source, Tuples.type(body.inference.fresh(components.size())));
      }
      return constructor(span, Tuples.CONSTRUCTOR, components, source, place);
    }
    throw body.reject(span, "Disjunctive patterns are not allowed inside other patterns");
  }

  /** A constructor whose name is unique tells the type of a source that has none yet. */
  private void suggestDatatype(String constructor, Type source) {
    List<Symbol> found =
        body.symbols.find(body.module, true, ModuleSymbol.Namespace.CONSTRUCTORS, constructor);
    if (body.inference.shape(source) == null && found.size() == 1) {
      TypeSymbol datatype = ((ConstructorSymbol) found.get(0)).datatype;
      body.inference.use(
          source, datatype.applied(body.inference.fresh(datatype.typeParameters.size())));
    }
  }

  private static boolean isTuple(@Nullable Type type) {
    return type instanceof Type.Named named && Tuples.isTuple(named.id());
  }

  private Unfinished name(CasePattern.Id id, Type source, Place place) {
    String name = id.name().text();
    if (place.isCase() && id.type() == null && !name.equals("_")) {
      if (body.system.isRefreshed()
          && body.inference.shape(source) == null
          && isLiteralConstant(id.name())) {
        return constant(id, source);
      }
      Type shape = sourceShape(id.span(), source);
      if (isBareConstructor(name, shape)) {
        return constructor(id.span(), name, List.of(), source, place);
      }
      if (isLiteralConstant(id.name()) && !TypeRelations.isNamed(shape, Type.Named.Kind.DATATYPE)) {
        return constant(id, source);
      }
    }
    if (!place.isCase()
        && id.type() == null
        && isBareConstructor(name, body.inference.shape(source))) {
      return constructor(id.span(), name, List.of(), source, place);
    }
    if (place.inAlternative() && !name.equals("_")) {
      body.error(id.span(), "Disjunctive patterns may not bind variables");
    }
    boolean exact = id.type() == null && (place.isCase() || name.equals("_"));
    Type type = exact ? source : body.typeOrUnknown(id.type());
    if (place.isCase() && body.system.isRefreshed() && !exact) {
      body.inference.assign(type, source);
    } else {
      body.inference.assign(source, type);
    }
    String what =
        place.isCase()
            ? "parameter"
            : place.kind() == Variable.Kind.LOCAL ? "local-variable" : "let-variable";
    Local local = body.declare(id.name(), type, place.ghost(), place.kind(), what);
    return finished -> {
      Variable variable = exact ? local.withType(finished) : local.get();
      boolean narrows = place.isCase() && body.system.assignable(finished, variable.type());
      if (!narrows && !body.system.assignable(variable.type(), finished)) {
        body.error(
            id.span(),
            "type of corresponding source/RHS (%s) does not match type of bound variable (%s)"
                .formatted(finished, variable.type()));
      }
      return new Pattern.Bind(id.span(), variable);
    };
  }

  private Unfinished constant(CasePattern.Id id, Type source) {
    String name = id.name().text();
    return value(
        id.span(), body.expression(new Expression.Identifier(id.span(), name, List.of())), source);
  }

  /** As in Dafny, the bare name of a constructor that has fields is a new variable. */
  private boolean isBareConstructor(String name, @Nullable Type shape) {
    TypeSymbol datatype = shape == null ? null : body.symbols.declarationOf(shape);
    ConstructorSymbol constructor =
        datatype == null || !isRevealed(datatype) ? null : datatype.constructors.get(name);
    return constructor != null && constructor.fields.isEmpty();
  }

  /** Where the constructors are hidden, the name of one is just a new variable. */
  private boolean isRevealed(TypeSymbol datatype) {
    return datatype.module().exports == null
        || body.symbols.table.tree.sightInside(body.module.path).reveals(datatype.id);
  }

  /** Refuses the name of any other static constant, which would quietly match everything. */
  private boolean isLiteralConstant(Name written) {
    String name = written.text();
    Symbol found = body.symbols.member(body.owner, name);
    List<Symbol> statics =
        body.symbols.find(body.module, true, ModuleSymbol.Namespace.MEMBERS, name);
    found = found == null && statics.size() == 1 ? statics.get(0) : found;
    if (body.scope.find(name) != null
        || !(found instanceof MemberSymbol member)
        || !(member.syntax instanceof Decl.Constant constant)
        || constant.value() == null) {
      return false;
    }
    Expression value = constant.value().stripped();
    if (value instanceof Expression.Unary unary && unary.op() == Expression.UnaryOp.NEGATE) {
      value = unary.operand().stripped();
    }
    boolean literal =
        value instanceof Expression.IntLiteral
            || value instanceof Expression.RealLiteral
            || value instanceof Expression.BoolLiteral
            || value instanceof Expression.CharLiteral
            || value instanceof Expression.StringLiteral;
    if (!literal && member.isStatic() && !(value instanceof Expression.Null)) {
      body.error(written.span(), name + " is not initialized as a constant literal");
    }
    return literal;
  }

  private Unfinished value(Span span, ExprDraft value, Type source) {
    body.inference.flow(value.type, source, Flow.Kind.COMPARISON);
    return finished -> {
      if (!body.system.comparable(finished, value.get().type())) {
        body.error(
            span,
            "literal expression in case (of type '%s') not assignable to match source type '%s'"
                .formatted(value.get().type(), finished));
      }
      return new Pattern.Value(span, value.get());
    };
  }

  private Unfinished constructor(
      Span span, String name, List<CasePattern> arguments, Type source, Place place) {
    List<Type> fields = fields(span, sourceShape(span, source), name, arguments.size());
    List<Unfinished> parts = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      parts.add(resolve(arguments.get(i), fields.get(i), place));
    }
    return finished -> {
      Type base = body.types.shape(finished);
      List<Pattern> inner = finish(parts, fields(span, base, name, parts.size()));
      return new Pattern.Constructor(span, (Type.Named) base, name, inner);
    };
  }

  private Type sourceShape(Span span, Type source) {
    Type shape = body.inference.shapeNow(source);
    if (shape == null) {
      throw body.underspecified(
          span,
          "Could not resolve the type of the source of the match. Please provide additional typing"
              + " annotations.");
    }
    return shape;
  }

  private List<Type> fields(Span span, Type datatype, String name, int count) {
    if (name.equals(Tuples.CONSTRUCTOR)) {
      if (!isTuple(datatype) || datatype.arguments().size() != count) {
        throw body.reject(
            span,
            "the case pattern is a %d-element tuple, while the value has type %s"
                .formatted(count, datatype));
      }
      return datatype.arguments();
    }
    TypeSymbol declaration = body.symbols.declarationOf(datatype);
    ConstructorSymbol constructor = declaration == null ? null : declaration.constructors.get(name);
    if (constructor == null) {
      throw body.reject(span, "member " + name + " does not exist in type " + datatype);
    }
    body.bindings.note(span, name, constructor);
    if (constructor.fields.size() != count) {
      throw body.reject(
          span,
          "constructor %s of arity %d is applied to %d argument(s)"
              .formatted(name, constructor.fields.size(), count));
    }
    Map<Type.Parameter, Type> instance = constructor.datatype.instance(datatype.arguments());
    List<Type> types = new ArrayList<>();
    for (FormalSymbol field : constructor.fields) {
      types.add(field.type().substitute(instance));
    }
    return types;
  }
}
