package dtac.front.lower.expr.context;

import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way back to the value of any expression, for the parts that each translate some forms. */
public interface Translator {
  Term value(Expr e, Environment env);

  default List<Term> values(List<Expr> all, Environment env) {
    List<Term> terms = new ArrayList<>(all.size());
    for (Expr e : all) {
      terms.add(value(e, env));
    }
    return terms;
  }

  /** The value of a condition that may be left out. */
  default Term condition(@Nullable Expr e, Environment env) {
    return e == null ? TermFactory.TRUE : value(e, env);
  }

  default Term conjunction(List<Clause> clauses, Environment env) {
    return TermFactory.and(values(clauses.stream().map(Clause::condition).toList(), env));
  }
}
