package dtac.front.lower.expr.calls;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills in the arguments that a call leaves out. A default may mention any other parameter. */
public final class Defaults {
  private static final int DEEPEST = 12;

  private final Translator translator;
  private int depth;

  public Defaults(Translator translator) {
    this.translator = translator;
  }

  /** The value of each argument, or null where it is left out. */
  public List<@Nullable Term> given(List<Expr> arguments, Environment env) {
    List<@Nullable Term> given = new ArrayList<>();
    for (Expr argument : arguments) {
      given.add(argument instanceof Expr.DefaultArgument ? null : translator.value(argument, env));
    }
    return given;
  }

  public List<Term> fill(List<Formal> formals, List<@Nullable Term> given, Environment env) {
    List<@Nullable Term> values = new ArrayList<>(given);
    List<Term> filled = new ArrayList<>();
    for (int i = 0; i < formals.size(); i++) {
      filled.add(value(formals, values, i, env));
    }
    return filled;
  }

  private Term value(
      List<Formal> formals, List<@Nullable Term> values, int position, Environment outer) {
    Term known = values.get(position);
    if (known != null) {
      return known;
    }
    Expr fallback = requireNonNull(formals.get(position).defaultValue());
    Set<Integer> mentioned = Mentions.variables(fallback);
    Environment env = outer;
    for (int i = 0; i < formals.size(); i++) {
      if (mentioned.contains(formals.get(i).variable().index())) {
        env = env.bind(formals.get(i).variable(), value(formals, values, i, outer));
      }
    }
    Term value = expand(fallback, env);
    values.set(position, value);
    return value;
  }

  private Term expand(Expr value, Environment env) {
    if (++depth > DEEPEST) {
      throw new UnsupportedException(
          value.span(),
          "default values that depend on themselves, or nest more than " + DEEPEST + " deep");
    }
    Term term = translator.value(value, env);
    depth--;
    return term;
  }
}
