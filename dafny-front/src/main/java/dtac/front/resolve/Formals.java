package dtac.front.resolve;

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
    List<Local> locals = new ArrayList<>();
    for (FormalSymbol symbol : symbols) {
      locals.add(declare(body, symbol, Variable.Kind.IN));
    }
    List<Supplier<Formal>> formals = new ArrayList<>();

    for (int i = 0; i < symbols.size(); i++) {
      Local local = locals.get(i);
      Parameter syntax = symbols.get(i).syntax();
      Draft value = syntax.defaultValue() == null ? null : body.expression(syntax.defaultValue());
      if (value != null) {
        body.inference.assign(value.type, local.type);
      }
      formals.add(
          () -> {
            Expr finished = Draft.orNull(value);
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
}
