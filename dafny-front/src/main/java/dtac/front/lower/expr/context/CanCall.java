package dtac.front.lower.expr.context;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.not;

import dtac.front.lower.theory.Sealed;
import dtac.ivl.Applicable;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is known of a term because it is well-formed: each call that evaluation reaches may be made,
 * which switches on the axioms about that call.
 */
public final class CanCall {
  /** What an application's being well-formed says of it, given its arguments. */
  public interface Rule {
    Term of(List<Term> arguments);
  }

  private final Map<Function, Rule> rules = new HashMap<>();
  private final IdentityHashMap<Term, Term> done = new IdentityHashMap<>();

  public void register(Function function, Rule rule) {
    rules.putIfAbsent(function, rule);
  }

  public Term of(Term term) {
    if (Subterms.parts(term).isEmpty() && !(term instanceof Term.Apply)) {
      return TRUE;
    }
    Term known = done.get(term);
    if (known == null) {
      known =
          term instanceof Term.Quantifier quantifier
              ? TermFactory.withOrigin(
                  quantifier.origin(),
                  forall(quantifier.variables(), quantifier.triggers(), of(quantifier.body())))
              : ofApplication((Term.Apply) term);
      done.put(term, known);
    }
    return known;
  }

  private Term ofApplication(Term.Apply apply) {
    Applicable operator = apply.operator();
    List<Term> arguments = apply.arguments();
    if (Sealed.is(apply)) {
      return TRUE;
    }
    if (operator == Primitive.AND || operator == Primitive.OR || operator == Primitive.IMPLIES) {
      Term rest = TRUE;
      for (int i = arguments.size() - 1; i >= 0; i--) {
        Term operand = arguments.get(i);
        rest = and(of(operand), implies(operator == Primitive.OR ? not(operand) : operand, rest));
      }
      return rest;
    }
    if (operator == Primitive.ITE) {
      Term test = arguments.get(0);
      return and(
          of(test), implies(test, of(arguments.get(1))), implies(not(test), of(arguments.get(2))));
    }
    Set<Term> facts = new LinkedHashSet<>();
    for (Term argument : arguments) {
      facts.add(of(argument));
    }
    Rule rule = operator instanceof Function function ? rules.get(function) : null;
    if (rule != null) {
      facts.add(rule.of(arguments));
    }
    return and(List.copyOf(facts));
  }

  /** A well-formed formula together with what is known of its calls. */
  public Term withKnown(Term formula) {
    return and(of(formula), formula);
  }
}
