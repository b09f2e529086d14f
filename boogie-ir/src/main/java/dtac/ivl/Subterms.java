package dtac.ivl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Questions about the parts of a term. Each shared node is visited once; triggers are left out. */
public final class Subterms {
  private Subterms() {}

  /** The term and its parts, each part before the terms that contain it. */
  public static List<Term> of(Term term) {
    List<Term> found = new ArrayList<>();
    collect(term, Collections.newSetFromMap(new IdentityHashMap<>()), found);
    return found;
  }

  public static List<Term> parts(Term term) {
    if (term instanceof Term.Apply apply) {
      return apply.arguments();
    }
    return term instanceof Term.Quantifier quantifier ? List.of(quantifier.body()) : List.of();
  }

  /** The variables that the term mentions and does not bind, in order of appearance. */
  public static Set<Term.Variable> freeVariables(Term term) {
    Set<Term.Variable> free = new LinkedHashSet<>();
    for (Term part : of(term)) {
      if (part instanceof Term.Variable variable) {
        free.add(variable);
      } else if (part instanceof Term.Quantifier quantifier) {
        quantifier.variables().forEach(free::remove);
      }
    }
    return free;
  }

  public static boolean mentions(Term term, Collection<Term.Variable> variables) {
    return !Collections.disjoint(freeVariables(term), variables);
  }

  public static boolean hasQuantifier(Term term) {
    for (Term part : of(term)) {
      if (part instanceof Term.Quantifier) {
        return true;
      }
    }
    return false;
  }

  /** The arguments of a term if it applies this operator, otherwise none. */
  public static List<Term> argumentsOf(Applicable operator, Term term) {
    return term instanceof Term.Apply apply && apply.operator().equals(operator)
        ? apply.arguments()
        : List.of();
  }

  /** The operands of nested applications of an associative operator. */
  public static List<Term> operands(Primitive operator, Term term) {
    List<Term> arguments = argumentsOf(operator, term);
    if (arguments.isEmpty()) {
      return List.of(term);
    }
    List<Term> operands = new ArrayList<>();
    for (Term argument : arguments) {
      operands.addAll(operands(operator, argument));
    }
    return operands;
  }

  private static void collect(Term term, Set<Term> seen, List<Term> found) {
    if (seen.add(term)) {
      for (Term part : parts(term)) {
        collect(part, seen, found);
      }
      found.add(term);
    }
  }
}
