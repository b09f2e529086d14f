package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.source.Rejected;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The arguments of a call or a datatype value, matched to the parameters by place or name. */
final class CallArguments {
  private final Body body;
  private final Span span;
  private final String word;
  private final List<FormalSymbol> formals;
  private final Map<String, ExprDraft> given = new HashMap<>();

  /**
   * Resolves the arguments and lets them flow into the parameters.
   *
   * @param word what messages call the callee, such as {@code function}
   */
  CallArguments(
      Body body,
      Span span,
      String word,
      String name,
      List<FormalSymbol> formals,
      Map<Type.Parameter, Type> instance,
      List<Argument> written) {
    this.body = body;
    this.span = span;
    this.word = word;
    this.formals = formals;
    boolean named = false;
    for (int i = 0; i < written.size(); i++) {
      Argument argument = written.get(i);
      FormalSymbol formal;
      if (argument.name() != null) {
        named = true;
        formal = formalNamed(argument.name());
      } else if (named) {
        throw body.reject(
            argument.span(), "a positional argument is not allowed to follow named arguments");
      } else if (i >= formals.size()) {
        throw wrongNumber(name, written.size());
      } else {
        formal = formals.get(i);
        if (formal.syntax().has(Modifier.Kind.NAMEONLY)) {
          body.error(
              argument.span(),
              "nameonly parameter '%1$s' must be passed using a name binding; it cannot be passed positionally"
                  .formatted(formal.name()));
        }
      }
      ExprDraft value = body.expression(argument.value());
      if (given.put(formal.name(), value) != null) {
        body.error(argument.span(), "the parameter named '" + formal.name() + "' is already given");
      }
      body.inference.assign(value.type, formal.type().substitute(instance));
    }
    for (int i = 0; i < formals.size(); i++) {
      FormalSymbol formal = formals.get(i);
      if (!given.containsKey(formal.name()) && formal.syntax().defaultValue() == null) {
        throw named
            ? body.reject(
                span,
                "%s parameter '%s' at index %d requires an argument of type %s"
                    .formatted(word, formal.name(), i, formal.type()))
            : wrongNumber(name, written.size());
      }
    }
  }

  private FormalSymbol formalNamed(Name name) {
    for (FormalSymbol formal : formals) {
      if (formal.name().equals(name.text())) {
        body.bindings.variable(name.span(), name.text(), formal.span());
        return formal;
      }
    }
    throw body.reject(
        name.span(),
        "the binding named '" + name.text() + "' does not correspond to any formal parameter");
  }

  private Rejected wrongNumber(String name, int count) {
    List<String> shown = new ArrayList<>();
    for (FormalSymbol formal : formals) {
      shown.add((formal.syntax().name() == null ? "" : formal.name() + ": ") + formal.type());
    }
    return body.reject(
        span,
        "wrong number of arguments (got %d, but %s '%s' expects %d%s)"
            .formatted(
                count,
                word,
                name,
                formals.size(),
                shown.isEmpty() ? "" : ": (" + String.join(", ", shown) + ")"));
  }

  /** One expression for each parameter, given the finished type arguments. */
  List<Expr> build(Map<Type.Parameter, Type> instance) {
    List<Expr> values = new ArrayList<>();
    for (FormalSymbol formal : formals) {
      Type wanted = formal.type().substitute(instance);
      ExprDraft draft = given.get(formal.name());
      Expr value = draft == null ? new Expr.DefaultArgument(span, wanted) : draft.get();
      boolean fits = body.system.assignable(wanted, value.type());
      if (!fits
          && draft != null
          && TypeInference.hasUnknowns(draft.type)
          && body.system.comparable(wanted, value.type())) {
        // Where only an inferred subset type differs, Dafny leaves the matter to the verifier.
        value = new Expr.Convert(value.span(), wanted, value);
      } else if (!fits) {
        body.error(
            value.span(),
            "incorrect argument type%s for %s parameter '%s' (expected %s, found %s)"
                .formatted(
                    formals.size() > 1 ? " at index " + values.size() : "",
                    word,
                    formal.name(),
                    wanted,
                    value.type()));
      }
      values.add(value);
    }
    return List.copyOf(values);
  }

  /** Replaces the written argument that is evaluated first; false if there is none. */
  boolean changeFirst(UnaryOperator<ExprDraft> change) {
    return formals.stream()
        .anyMatch(
            formal ->
                given.computeIfPresent(formal.name(), (name, old) -> change.apply(old)) != null);
  }
}
