package dtac.front.lower.expr.context;

import dtac.front.lower.theory.Types;
import dtac.front.typed.Variable;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.function.Supplier;

/** The IVL variables of one unit. */
public final class VariableNames {
  private final Types types;
  private int count;
  private String prefix = "";

  public VariableNames(Types types) {
    this.types = types;
  }

  /** What a variable stands for in an environment. */
  public Term variable(Variable variable, Environment env) {
    Term bound = env.lookup(variable);
    if (bound == null && !env.ownsLocals()) {
      throw new IllegalStateException("no value for " + variable.name() + " at " + variable.span());
    }
    return bound == null ? local(variable) : bound;
  }

  /** The procedure's variable for a parameter or local of the declaration being verified. */
  public Term.Variable local(Variable variable) {
    return new Term.Variable(
        prefix + variable.name() + "#" + variable.index(), types.sort(variable.type()));
  }

  public Term.Variable fresh(String hint, Sort sort) {
    return new Term.Variable("$" + hint + "#" + count++, sort);
  }

  /** Lowers a body inside another, with locals that are apart from all others. */
  public <T> T apart(Supplier<T> lowersBody) {
    String outer = prefix;
    prefix = "$" + count++ + ".";
    T result = lowersBody.get();
    prefix = outer;
    return result;
  }
}
