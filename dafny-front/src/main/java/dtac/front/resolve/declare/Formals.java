package dtac.front.resolve.declare;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Parameter;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Declares parameters and resolves their default values. */
final class Formals {
  private Formals() {}

  static Local declare(Body body, FormalSymbol formal, Variable.Kind kind) {
    Name name = new Name(formal.span(), formal.name());
    return body.declare(name, formal.type(), formal.ghost(), kind, "parameter");
  }

  /** A default value may mention any of the parameters. */
  static List<Supplier<Formal>> resolve(Body body, List<FormalSymbol> symbols) {
    checkOrder(body, symbols);
    List<Local> locals = new ArrayList<>();
    for (FormalSymbol symbol : symbols) {
      locals.add(declare(body, symbol, Variable.Kind.IN));
    }
    List<Supplier<Formal>> formals = new ArrayList<>();

    for (int i = 0; i < symbols.size(); i++) {
      Local local = locals.get(i);
      Parameter syntax = symbols.get(i).syntax();
      ExprDraft value =
          syntax.defaultValue() == null ? null : body.expression(syntax.defaultValue());
      if (value != null) {
        body.inference.assign(value.type, local.type);
      }
      formals.add(
          () -> {
            Expr finished = ExprDraft.orNull(value);
            if (finished != null) {
              body.fit(
                  finished,
                  local.type,
                  "default-value expression (of type '%s') is not assignable to formal (of type '%s')");
            }
            return new Formal(
                local.get(),
                finished,
                syntax.has(Modifier.Kind.NEW),
                syntax.has(Modifier.Kind.OLDER));
          });
    }
    return formals;
  }

  /** A parameter that can only be passed in one way must say so. */
  private static void checkOrder(Body body, List<FormalSymbol> formals) {
    String nameOnly = null;
    List<Expression> defaults = new ArrayList<>();
    for (FormalSymbol formal : formals) {
      Parameter syntax = formal.syntax();
      if (syntax.name() == null) {
        defaults.forEach(
            value ->
                body.error(
                    value.span(),
                    "a later parameter has no name, so this default value is never used"));
        defaults.clear();
      }
      if (syntax.defaultValue() != null) {
        defaults.add(syntax.defaultValue());
      }
      if (syntax.has(Modifier.Kind.NAMEONLY)) {
        nameOnly = formal.name();
      } else if (nameOnly != null && syntax.defaultValue() == null) {
        body.error(
            formal.span(),
            "this parameter follows the nameonly parameter '"
                + nameOnly
                + "', so it must be nameonly or have a default value");
      }
    }
  }
}
