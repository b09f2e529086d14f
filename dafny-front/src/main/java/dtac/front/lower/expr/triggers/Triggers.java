package dtac.front.lower.expr.triggers;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;

import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Sealed;
import dtac.front.lower.theory.Theory;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses a quantifier's triggers as Dafny does, and rewrites it if they would match without end.
 */
public final class Triggers {
  /** Bounds the search for sets of terms that cover many variables. */
  private static final int MOST_SETS = 200;

  private static final Set<Primitive> LOGIC =
      Set.of(
          Primitive.NOT,
          Primitive.AND,
          Primitive.OR,
          Primitive.IMPLIES,
          Primitive.EQ,
          Primitive.ITE,
          Primitive.LT,
          Primitive.LE,
          Primitive.BITS_LT,
          Primitive.BITS_LE);

  /** The triggers, and the terms that a rejected one would have kept matching. */
  private record Choice(List<List<Term>> triggers, List<Term> loops) {}

  private final Theory theory;
  private final boolean allowsLoops;

  public Triggers(Theory theory, boolean allowsLoops) {
    this.theory = theory;
    this.allowsLoops = allowsLoops;
  }

  /** Whether the solver refuses the term's operator in a pattern. */
  public static boolean isFormula(Term term) {
    return term instanceof Term.Quantifier
        || (term instanceof Term.Apply apply
            && apply.operator() instanceof Primitive builtin
            && LOGIC.contains(builtin));
  }

  /** A written trigger as a pattern; empty if it cannot be one. */
  public static List<Term> asPattern(List<Term> terms, List<Term.Variable> variables) {
    List<Term> pattern = new ArrayList<>();
    Set<Term.Variable> covered = new HashSet<>();
    for (Term term : terms) {
      Term head = LiteralMarks.withoutMarks(term);
      while (isFormula(head)) {
        head = Subterms.parts(head).get(Subterms.parts(head).size() - 1);
      }
      if (!(head instanceof Term.Apply apply && apply.operator() instanceof Function)
          || Subterms.of(head).stream().anyMatch(Triggers::isFormula)) {
        return List.of();
      }
      pattern.add(head);
      covered.addAll(Subterms.freeVariables(head));
    }
    return covered.containsAll(variables) ? pattern : List.of();
  }

  public List<List<Term>> choose(List<Term.Variable> variables, Term formula) {
    TriggerTerms terms = new TriggerTerms(theory, variables, formula);
    return choose(coveringSets(terms), terms).triggers();
  }

  public Term quantify(Quantified whole, boolean rewritesLoops, boolean splits) {
    TriggerTerms terms = new TriggerTerms(theory, whole.variables(), whole.source());
    List<List<Term>> shared = coveringSets(terms);
    Choice choice = choose(shared, terms);
    if (choice.loops().isEmpty()) {
      return whole.build(choice.triggers());
    }
    // Only neighbours are joined again, since a part may be well-formed only after those before it.
    List<Term> built = new ArrayList<>();
    List<Term> run = new ArrayList<>();
    List<List<Term>> runTriggers = List.of();
    for (Term body : splits ? whole.parts() : List.of(whole.body())) {
      Quantified part = whole.withBody(body);
      TriggerTerms own = new TriggerTerms(theory, whole.variables(), part.source());
      Choice chosen = choose(shared, own);
      List<Term> offending = rewritesLoops ? own.arithmeticArguments(chosen.loops()) : List.of();
      if (!run.isEmpty() && (!offending.isEmpty() || !chosen.triggers().equals(runTriggers))) {
        built.add(whole.withBody(whole.join(run)).build(runTriggers));
        run.clear();
      }
      if (offending.isEmpty()) {
        run.add(body);
        runTriggers = chosen.triggers();
      } else {
        built.add(withoutLoops(part, offending));
      }
    }
    if (!run.isEmpty()) {
      built.add(whole.withBody(whole.join(run)).build(runTriggers));
    }
    return whole.join(built);
  }

  /** Turns {@code a[i] <= a[i+1]} into {@code j == i+1 ==> a[i] <= a[j]}. */
  private Term withoutLoops(Quantified part, List<Term> offending) {
    Map<Term, Term> names = new HashMap<>();
    List<Term.Variable> variables = new ArrayList<>(part.variables());
    List<Term> typed = new ArrayList<>(List.of(part.typed()));
    for (Term argument : offending) {
      Term.Variable name =
          new Term.Variable(part.variables().get(0).name() + "'" + names.size(), argument.sort());
      names.put(argument, name);
      variables.add(name);
      typed.add(Sealed.of(eq(name, argument)));
    }
    TermRewriter renaming = TermRewriter.replacing(names);
    Quantified renamed =
        new Quantified(
            part.universal(),
            variables,
            and(typed),
            renaming.rewrite(LiteralMarks.withoutMarks(part.range())),
            renaming.rewrite(LiteralMarks.withoutMarks(part.body())),
            part.origin());
    return renamed.build(choose(variables, renamed.source()));
  }

  private Choice choose(List<List<Term>> sets, TriggerTerms context) {
    List<List<Term>> safe = new ArrayList<>();
    List<Term> loops = List.of();
    for (List<Term> set : sets) {
      List<Term> matches = allowsLoops ? List.of() : context.loopsOf(set);
      if (matches.isEmpty()) {
        safe.add(set);
      } else {
        loops = matches;
      }
    }
    List<List<Term>> pool = safe.isEmpty() ? sets : safe;
    List<List<Term>> weakest = new ArrayList<>();
    for (List<Term> set : pool) {
      if (pool.stream().noneMatch(other -> isMoreSpecific(set, other))) {
        weakest.add(set);
      }
    }
    return new Choice(weakest, loops);
  }

  /** Whether each term of one set contains a term of the other, and one does so properly. */
  private static boolean isMoreSpecific(List<Term> set, List<Term> other) {
    boolean properly = false;
    for (Term term : set) {
      List<Term> inside = Subterms.of(term);
      inside.remove(inside.size() - 1);
      boolean contains = !Collections.disjoint(inside, other);
      if (!contains && !other.contains(term)) {
        return false;
      }
      properly |= contains;
    }
    return properly;
  }

  private static List<List<Term>> coveringSets(TriggerTerms terms) {
    List<List<Term>> sets = coveringSets(terms, terms.candidates(false));
    return sets.isEmpty() ? coveringSets(terms, terms.candidates(true)) : sets;
  }

  /**
   * The sets with the latest terms come first, as in Dafny. The order matters: of the triggers with
   * several terms, Z3 matches only the first all along.
   */
  private static List<List<Term>> coveringSets(TriggerTerms terms, List<Term> candidates) {
    List<Term> latestFirst = new ArrayList<>(candidates);
    Collections.reverse(latestFirst);
    List<List<Term>> sets = new ArrayList<>();
    extend(terms, latestFirst, 0, new ArrayList<>(), sets);
    return sets;
  }

  /**
   * Finds the sets in which each term has a variable that no other has, and all variables occur.
   */
  private static void extend(
      TriggerTerms terms,
      List<Term> candidates,
      int from,
      List<Term> chosen,
      List<List<Term>> sets) {
    Set<Term.Variable> covered = terms.variablesOf(chosen);
    if (covered.size() == terms.variableCount()) {
      sets.add(List.copyOf(chosen));
      return;
    }
    covered.addAll(terms.variablesOf(candidates.subList(from, candidates.size())));
    for (int i = from;
        i < candidates.size() && sets.size() < MOST_SETS && covered.size() == terms.variableCount();
        i++) {
      chosen.add(candidates.get(i));
      if (isMinimal(terms, chosen)) {
        extend(terms, candidates, i + 1, chosen, sets);
      }
      chosen.remove(chosen.size() - 1);
    }
  }

  private static boolean isMinimal(TriggerTerms terms, List<Term> set) {
    for (int i = 0; i < set.size(); i++) {
      List<Term> others = new ArrayList<>(set);
      Term left = others.remove(i);
      if (terms.variablesOf(others).containsAll(terms.variablesOf(List.of(left)))) {
        return false;
      }
    }
    return true;
  }
}
