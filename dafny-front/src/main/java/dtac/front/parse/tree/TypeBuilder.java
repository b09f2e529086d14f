package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.CharacteristicContext;
import dtac.front.parse.DafnyParser.CharacteristicsContext;
import dtac.front.parse.DafnyParser.NamedTypeContext;
import dtac.front.parse.DafnyParser.ParentsContext;
import dtac.front.parse.DafnyParser.SegmentContext;
import dtac.front.parse.DafnyParser.TupleComponentContext;
import dtac.front.parse.DafnyParser.TupleTypeContext;
import dtac.front.parse.DafnyParser.TypeArgumentsContext;
import dtac.front.parse.DafnyParser.TypeContext;
import dtac.front.parse.DafnyParser.TypeParameterContext;
import dtac.front.parse.DafnyParser.TypeParametersContext;
import dtac.front.source.Span;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds types and type parameters. */
final class TypeBuilder extends Builder {
  TypeBuilder(Builders all) {
    super(all);
  }

  @Nullable TypeExpr optional(@Nullable TypeContext type) {
    return type == null ? null : type(type);
  }

  TypeExpr type(TypeContext type) {
    TypeExpr domain = domain(type);
    if (type.arrow == null) {
      return domain;
    }
    TypeExpr.ArrowKind kind =
        switch (type.arrow.getType()) {
          case DafnyLexer.TOTAL_ARROW -> TypeExpr.ArrowKind.TOTAL;
          case DafnyLexer.PARTIAL_ARROW -> TypeExpr.ArrowKind.PARTIAL;
          default -> TypeExpr.ArrowKind.GENERAL;
        };
    return new TypeExpr.Arrow(
        span(type, type.arrow), arrowParameters(domain), kind, type(type.type()));
  }

  List<TypeExpr> list(List<TypeContext> contexts) {
    List<TypeExpr> types = new ArrayList<>();
    for (TypeContext type : contexts) {
      types.add(type(type));
    }
    return List.copyOf(types);
  }

  List<TypeExpr> arguments(@Nullable TypeArgumentsContext arguments) {
    return arguments == null ? List.of() : list(arguments.type());
  }

  List<TypeExpr> parents(@Nullable ParentsContext parents) {
    return parents == null ? List.of() : list(parents.type());
  }

  TypeExpr keyword(Token keyword) {
    return new TypeExpr.Named(
        span(keyword),
        List.of(new TypeExpr.Segment(span(keyword), all.names.name(keyword), List.of())));
  }

  private TypeExpr domain(TypeContext type) {
    ParseTree first = type.getChild(0);
    if (first instanceof NamedTypeContext named) {
      return named(named);
    }
    if (first instanceof TupleTypeContext tuple) {
      return tuple(tuple);
    }
    return first instanceof TerminalNode
        ? new TypeExpr.Ellipsis(span(type.start))
        : keyword(type.start);
  }

  private TypeExpr named(NamedTypeContext named) {
    List<TypeExpr.Segment> segments = new ArrayList<>();
    for (SegmentContext segment : named.segment()) {
      segments.add(
          new TypeExpr.Segment(
              span(segment), all.names.name(segment.start), arguments(segment.typeArguments())));
    }
    if (segments.isEmpty()) {
      List<TypeExpr> arguments = arguments(named.typeArguments());
      int arity = named.MAP() != null || named.IMAP() != null ? 2 : 1;
      if (!arguments.isEmpty()
          && arguments.size() != arity
          && named.ARRAY() == null
          && !all.tacticPattern) {
        error(
            named.start,
            named.start.getText()
                + " type expects "
                + (arity == 1 ? "only one type argument" : "two type arguments"));
      }
      segments.add(new TypeExpr.Segment(span(named), all.names.name(named.start), arguments));
    } else if (named.start.getType() == DafnyLexer.DIGITS) {
      error(named.start, "expected a type but found a number");
    }
    int centre = segments.get(segments.size() - 1).span().start();
    Span whole = span(named);
    return new TypeExpr.Named(
        all.reporter.span(whole.start(), whole.end(), centre), List.copyOf(segments));
  }

  private TypeExpr tuple(TupleTypeContext tuple) {
    List<TypeExpr.Component> components = new ArrayList<>();
    for (TupleComponentContext component : tuple.tupleComponent()) {
      components.add(
          new TypeExpr.Component(
              span(component), component.GHOST() != null, type(component.type())));
    }
    if (components.size() == 1 && !components.get(0).ghost()) {
      return new TypeExpr.Parens(span(tuple), components.get(0).type());
    }
    return new TypeExpr.Tuple(span(tuple), List.copyOf(components));
  }

  private List<TypeExpr> arrowParameters(TypeExpr domain) {
    if (!(domain instanceof TypeExpr.Tuple tuple)) {
      return List.of(domain instanceof TypeExpr.Parens parens ? parens.inner() : domain);
    }
    List<TypeExpr> parameters = new ArrayList<>();
    for (TypeExpr.Component component : tuple.components()) {
      if (component.ghost()) {
        error(component, "arrow-type arguments may not be 'ghost'");
      }
      parameters.add(component.type());
    }
    return List.copyOf(parameters);
  }

  List<TypeParam> parameters(@Nullable TypeParametersContext context, boolean allowVariance) {
    if (context == null) {
      return List.of();
    }
    List<TypeParam> parameters = new ArrayList<>();
    for (TypeParameterContext parameter : context.typeParameter()) {
      if (parameter.variance != null && !allowVariance) {
        error(
            parameter.variance,
            "type-parameter variance is not allowed to be specified in this context");
      }
      Token name = parameter.identifier().start;
      parameters.add(
          new TypeParam(
              span(parameter, name),
              variance(parameter.start),
              all.names.declared(name),
              characteristics(parameter.characteristics()),
              list(parameter.type())));
    }
    return List.copyOf(parameters);
  }

  private static TypeParam.Variance variance(Token first) {
    return switch (first.getType()) {
      case DafnyLexer.PLUS -> TypeParam.Variance.COVARIANT;
      case DafnyLexer.STAR -> TypeParam.Variance.COVARIANT_PERMISSIVE;
      case DafnyLexer.BANG -> TypeParam.Variance.INVARIANT_PERMISSIVE;
      case DafnyLexer.MINUS -> TypeParam.Variance.CONTRAVARIANT;
      default -> TypeParam.Variance.NONE;
    };
  }

  List<TypeParam.Characteristic> characteristics(List<CharacteristicsContext> groups) {
    List<TypeParam.Characteristic> characteristics = new ArrayList<>();
    for (CharacteristicsContext group : groups) {
      for (CharacteristicContext characteristic : group.characteristic()) {
        switch (characteristic.start.getText()) {
          case "==" -> characteristics.add(TypeParam.Characteristic.EQUALITY);
          case "0" -> characteristics.add(TypeParam.Characteristic.AUTO_INIT);
          case "00" -> characteristics.add(TypeParam.Characteristic.NONEMPTY);
          case "!" -> characteristics.add(TypeParam.Characteristic.NO_REFERENCES);
          default ->
              error(
                  characteristic.start,
                  "unexpected type characteristic: it should be one of == or 0 or 00 or !new");
        }
      }
    }
    return List.copyOf(characteristics);
  }
}
