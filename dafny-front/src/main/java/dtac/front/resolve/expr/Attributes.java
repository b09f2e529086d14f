package dtac.front.resolve.expr;

import dtac.front.LanguageOptions.Switch;
import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.written.AtAttribute;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Expression;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Resolves attributes. All arguments are checked, but only those that bear on proofs are kept. */
public final class Attributes {
  private Attributes() {}

  /** For a construct whose typed form has no attributes. */
  public static void check(Body body, List<Attr> written) {
    resolve(body, written).forEach(body::discard);
  }

  public static List<Supplier<Attribute>> resolve(Body body, List<Attr> written) {
    List<Supplier<Attribute>> attributes = new ArrayList<>();
    for (Attr attribute : written) {
      String name = WrittenAttributes.nameOf(attribute);
      List<ExprDraft> arguments = new ArrayList<>();
      for (Expression argument : argumentsOf(attribute)) {
        Expression value = argument.stripped();
        if (isLiteral(value) || name.equals("trigger") || name.startsWith("induction")) {
          arguments.add(body.expression(value));
        } else if (name.equals("fuel")) {
          arguments.add(function(body, value));
        } else {
          body.discard(body.expression(value));
        }
      }
      if (name.startsWith("@") && !body.options().has(Switch.TYPE_SYSTEM_REFRESH)) {
        body.error(attribute.span(), "User-supplied @-Attributes not supported yet");
      }
      attributes.add(() -> new Attribute(attribute.span(), name, ExprDraft.all(arguments)));
    }
    return attributes;
  }

  private static List<Expression> argumentsOf(Attr attribute) {
    AtAttribute builtIn = AtAttribute.of(attribute);
    if (builtIn == null && attribute.atForm()) {
      Expression name =
          new Expression.Identifier(attribute.name().span(), attribute.name().text(), List.of());
      return List.of(
          attribute.arguments().isEmpty()
              ? name
              : new Expression.Call(attribute.span(), name, null, null, attribute.arguments()));
    }
    if (builtIn != null && !builtIn.braceName().equals("fuel") && attribute.arguments().isEmpty()) {
      return builtIn.implied().apply(attribute.span());
    }
    return builtIn != null && builtIn.braceName().equals("fuel")
        ? fuelArguments(attribute.span(), builtIn.arguments(attribute))
        : attribute.arguments().stream().map(Argument::value).toList();
  }

  /** The arguments of {@code @Fuel(low, high, functionName)} as the brace form has them. */
  private static List<Expression> fuelArguments(Span span, Map<String, Expression> given) {
    List<Expression> arguments = new ArrayList<>();
    if (given.get("functionName") instanceof Expression.StringLiteral function
        && !function.value().isEmpty()) {
      arguments.add(new Expression.Identifier(function.span(), function.value(), List.of()));
    }
    arguments.add(given.getOrDefault("low", new Expression.IntLiteral(span, BigInteger.ONE)));
    if (given.containsKey("high")) {
      arguments.add(given.get("high"));
    }
    return arguments;
  }

  private static boolean isLiteral(Expression e) {
    return e instanceof Expression.BoolLiteral
        || e instanceof Expression.IntLiteral
        || e instanceof Expression.StringLiteral;
  }

  /** A function that is named, not used: it stands on its own type parameters. */
  private static ExprDraft function(Body body, Expression name) {
    if (!(new Names(body).mention(name) instanceof Meaning.Selected selected)
        || !selected.member().isFunction()) {
      throw body.reject(name.span(), "the fuel attribute expects a function and whole numbers");
    }
    MemberSymbol function = selected.member();
    List<Type> arguments = new ArrayList<>();
    for (TypeParameter parameter : function.allTypeParameters()) {
      arguments.add(parameter.type());
    }
    Target target = new Target(function.id, null, List.copyOf(arguments), null, null);
    return ExprDraft.of(
        new Expr.FunctionValue(name.span(), new Calls(body).arrowOf(function), target));
  }
}
