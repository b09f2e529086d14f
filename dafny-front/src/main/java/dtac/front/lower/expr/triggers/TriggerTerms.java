package dtac.front.lower.expr.triggers;

import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.ivl.Function;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The terms of a quantifier that could be part of a trigger, and those that they would match. */
final class TriggerTerms {
  private final Theory theory;
  private final Set<Term.Variable> bound;
  private final Set<Term.Variable> inner = new HashSet<>();
  private final List<Term> all;

  /** For each subterm, the variables of this or an inner quantifier that it mentions. */
  private final IdentityHashMap<Term, Set<Term.Variable>> mentioned = new IdentityHashMap<>();

  private final Set<Term> barred = Collections.newSetFromMap(new IdentityHashMap<>());

  TriggerTerms(Theory theory, List<Term.Variable> variables, Term formula) {
    this.theory = theory;
    this.bound = new HashSet<>(variables);
    this.all = Subterms.of(LiteralMarks.withoutMarks(formula));
    for (Term term : all) {
      if (term instanceof Term.Quantifier quantifier) {
        inner.addAll(quantifier.variables());
      }
    }
    for (Term term : all) {
      if (barsTrigger(term) || Subterms.parts(term).stream().anyMatch(barred::contains)) {
        barred.add(term);
      }
    }
  }

  int variableCount() {
    return bound.size();
  }

  /** Arithmetic that no bound variable enters is a single term to the solver, so it may stay. */
  private boolean barsTrigger(Term term) {
    if (Triggers.isFormula(term)) {
      return true;
    }
    return term instanceof Term.Apply apply
        && (apply.operator() instanceof Function function
            ? theory.role(function) == Theory.Role.BARRED
            : !mentionedBy(term).isEmpty());
  }

  private Set<Term.Variable> mentionedBy(Term term) {
    Set<Term.Variable> variables = mentioned.get(term);
    if (variables == null) {
      variables = new HashSet<>();
      if (term instanceof Term.Variable variable
          && (bound.contains(variable) || inner.contains(variable))) {
        variables.add(variable);
      }
      for (Term part : Subterms.parts(term)) {
        variables.addAll(mentionedBy(part));
      }
      mentioned.put(term, variables);
    }
    return variables;
  }

  Set<Term.Variable> variablesOf(List<Term> terms) {
    Set<Term.Variable> variables = new HashSet<>();
    terms.forEach(term -> variables.addAll(mentionedBy(term)));
    return variables;
  }

  List<Term> candidates(boolean lastResort) {
    Set<Term> found = new LinkedHashSet<>();
    for (Term term : all) {
      if (term instanceof Term.Apply apply
          && apply.operator() instanceof Function function
          && !barred.contains(term)) {
        Theory.Role role = theory.role(function);
        boolean eligible =
            role == Theory.Role.CANDIDATE || (lastResort && role == Theory.Role.LAST_RESORT);
        if (eligible && !mentionedBy(term).isEmpty() && bound.containsAll(mentionedBy(term))) {
          found.add(term);
        }
      }
    }
    return List.copyOf(found);
  }

  /** The terms that match a term of the trigger and differ from all of them by more than names. */
  List<Term> loopsOf(List<Term> trigger) {
    Set<Term> loops = new LinkedHashSet<>();
    for (Term term : all) {
      boolean matches = false;
      boolean harmless = false;
      for (Term pattern : trigger) {
        matches |= matches(pattern, term, new HashMap<>());
        harmless |= isRenaming(pattern, term);
      }
      if (matches && !harmless) {
        loops.add(term);
      }
    }
    return List.copyOf(loops);
  }

  private boolean matches(Term pattern, Term term, Map<Term, Term> bindings) {
    if (pattern instanceof Term.Variable variable && bound.contains(variable)) {
      return bindings.computeIfAbsent(variable, unbound -> term).equals(term);
    }
    if (mentionedBy(pattern).isEmpty()) {
      return pattern.equals(term);
    }
    List<Term> arguments = Subterms.argumentsOf(((Term.Apply) pattern).operator(), term);
    for (int i = 0; i < arguments.size(); i++) {
      if (!matches(Subterms.parts(pattern).get(i), arguments.get(i), bindings)) {
        return false;
      }
    }
    return !arguments.isEmpty();
  }

  private boolean isRenaming(Term pattern, Term term) {
    if (pattern instanceof Term.Variable) {
      return term instanceof Term.Variable || Collections.disjoint(mentionedBy(term), bound);
    }
    if (mentionedBy(pattern).isEmpty()) {
      return pattern.equals(term);
    }
    List<Term> arguments = Subterms.argumentsOf(((Term.Apply) pattern).operator(), term);
    for (int i = 0; i < arguments.size(); i++) {
      if (!isRenaming(Subterms.parts(pattern).get(i), arguments.get(i))) {
        return false;
      }
    }
    return !arguments.isEmpty();
  }

  /** The arguments of these terms that no trigger may contain, and so need a name. */
  List<Term> arithmeticArguments(List<Term> terms) {
    Set<Term> found = new LinkedHashSet<>();
    terms.forEach(term -> collectArguments(term, found));
    return List.copyOf(found);
  }

  private void collectArguments(Term term, Set<Term> found) {
    for (Term argument : Subterms.parts(term)) {
      if (barred.contains(argument) && argument instanceof Term.Apply apply) {
        if (apply.operator() instanceof Function function) {
          if (theory.role(function) == Theory.Role.INNER) {
            collectArguments(argument, found);
          }
        } else if (!mentionedBy(argument).isEmpty() && bound.containsAll(mentionedBy(argument))) {
          found.add(argument);
        }
      }
    }
  }
}
