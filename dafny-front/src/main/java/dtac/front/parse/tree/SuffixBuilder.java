package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.ArgumentContext;
import dtac.front.parse.DafnyParser.ArgumentsContext;
import dtac.front.parse.DafnyParser.SelectionContext;
import dtac.front.parse.DafnyParser.SuffixContext;
import dtac.front.parse.DafnyParser.TypeArgumentsContext;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Builds member selections, indexings and calls. */
final class SuffixBuilder extends Builder {
  SuffixBuilder(Builders all) {
    super(all);
  }

  Expression apply(Expression base, List<SuffixContext> suffixes) {
    if (suffixes.size() > Parser.MAX_OPERATORS) {
      throw Precedence.tooManyOperators(base.span());
    }
    Expression result = base;
    for (SuffixContext suffix : suffixes) {
      result =
          switch (suffix.start.getType()) {
            case DafnyLexer.DOT ->
                suffix.member() == null
                    ? datatypeUpdate(result, suffix.arguments())
                    : dot(result, suffix);
            case DafnyLexer.LBRACKET ->
                selection(span(result, suffix, suffix.start), result, suffix.selection());
            default -> call(result, suffix);
          };
    }
    return result;
  }

  private Expression dot(Expression receiver, SuffixContext suffix) {
    Token member = suffix.member().start;
    List<TypeExpr> typeArguments = all.types.arguments(suffix.typeArguments());
    Name name = all.names.name(member);
    int dot = name.text().indexOf('.');
    if (member.getType() != DafnyLexer.DECIMAL || dot < 0) {
      return new Expression.Dot(span(receiver, suffix, member), receiver, name, typeArguments);
    }
    // The 0.1 of t.0.1 is one token.
    Span both = name.span();
    Expression inner = field(receiver, both.start(), both.start() + dot);
    return field(inner, both.start() + dot + 1, both.end());
  }

  private Expression field(Expression receiver, int start, int end) {
    Span name = all.reporter.span(start, end, start);
    return new Expression.Dot(
        all.reporter.span(receiver.span().start(), end, start),
        receiver,
        new Name(name, name.text()),
        List.of());
  }

  private Expression datatypeUpdate(Expression source, ArgumentsContext context) {
    List<Argument> updates = arguments(context);
    if (updates.isEmpty()) {
      error(context.stop, "expected 'field := value'");
    }
    for (Argument update : updates) {
      if (update.name() == null) {
        error(update, "expected 'field := value'");
      }
    }
    return new Expression.DatatypeUpdate(span(source, context, context.start), source, updates);
  }

  private Expression selection(Span span, Expression collection, SelectionContext selection) {
    List<Expression> parts = all.expressions.list(selection.expression());
    if (selection.DOUBLE_DOT() != null) {
      Expression from = selection.start.getType() == DafnyLexer.DOUBLE_DOT ? null : parts.get(0);
      return new Expression.Slice(
          span, collection, from, selection.to == null ? null : parts.get(parts.size() - 1));
    }
    if (selection.GETS() != null) {
      return new Expression.Update(span, collection, parts.get(0), parts.get(1));
    }
    if (selection.COLON(0) != null) {
      return new Expression.Split(
          span, collection, parts, selection.stop.getType() == DafnyLexer.COLON);
    }
    return new Expression.Index(span, collection, parts);
  }

  private Expression call(Expression callee, SuffixContext suffix) {
    if (suffix.HASH() != null
        && !(callee instanceof Expression.Identifier || callee instanceof Expression.Dot)) {
      error(suffix.start, "only a name can be followed by '#'");
    }
    ArgumentsContext arguments = suffix.arguments();
    return new Expression.Call(
        span(callee, suffix, arguments.start),
        withTypeArguments(callee, suffix),
        all.names.optional(suffix.name()),
        all.expressions.optional(suffix.expression()),
        arguments(arguments));
  }

  /** The type arguments of {@code f#<T>[k](x)} are those of {@code f}. */
  private Expression withTypeArguments(Expression callee, SuffixContext suffix) {
    TypeArgumentsContext written = suffix.typeArguments();
    if (written == null) {
      return callee;
    }
    Span span =
        all.reporter.span(callee.span().start(), span(written).end(), callee.span().centre());
    if (callee instanceof Expression.Dot dot) {
      return new Expression.Dot(span, dot.receiver(), dot.name(), all.types.arguments(written));
    }
    return callee instanceof Expression.Identifier name
        ? new Expression.Identifier(span, name.name(), all.types.arguments(written))
        : callee;
  }

  List<Argument> arguments(ArgumentsContext context) {
    List<Argument> arguments = components(context.argument());
    for (Argument argument : arguments) {
      if (argument.ghost()) {
        error(argument, "only a component of a tuple can be marked 'ghost'");
      }
    }
    return arguments;
  }

  List<Argument> components(List<ArgumentContext> contexts) {
    List<Argument> arguments = new ArrayList<>();
    for (ArgumentContext argument : contexts) {
      arguments.add(
          new Argument(
              span(argument),
              argument.GHOST() != null,
              all.names.optional(argument.name()),
              all.expressions.expression(argument.expression())));
    }
    return List.copyOf(arguments);
  }
}
