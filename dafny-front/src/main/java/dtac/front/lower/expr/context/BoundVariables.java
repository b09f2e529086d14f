package dtac.front.lower.expr.context;

import dtac.ivl.Term;
import java.util.List;

/**
 * Variables that a quantifier binds.
 *
 * @param typed that they have their types
 * @param env the environment inside the quantifier
 */
public record BoundVariables(List<Term.Variable> variables, Term typed, Environment env) {}
