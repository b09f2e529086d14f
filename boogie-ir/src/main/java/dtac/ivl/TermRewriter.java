package dtac.ivl;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a term from the leaves up, once for each large shared node, and keeps what does not
 * change.
 */
public class TermRewriter {
  private final IdentityHashMap<Term, Term> done = new IdentityHashMap<>();

  /** Replaces free variables. No quantifier in the term may bind a variable of a replacement. */
  public static Term substitute(Term term, Map<Term.Variable, ? extends Term> replacements) {
    return replacements.isEmpty() ? term : replacing(replacements).rewrite(term);
  }

  /**
   * Replaces each outermost occurrence of the given terms. No quantifier may bind their variables.
   */
  public static TermRewriter replacing(Map<? extends Term, ? extends Term> replacements) {
    return new TermRewriter() {
      @Override
      protected @Nullable Term before(Term term) {
        return term instanceof Term.Quantifier ? null : replacements.get(term);
      }
    };
  }

  /** The replacement of a term whose parts are not to be visited, or null to go on. */
  protected @Nullable Term before(Term term) {
    return null;
  }

  /** The replacement of a term whose parts have been rewritten. */
  protected Term after(Term term) {
    return term;
  }

  public final Term rewrite(Term term) {
    boolean large = term.size() == Term.LARGE;
    Term result = large ? done.get(term) : null;
    if (result == null) {
      result = before(term);
      if (result == null) {
        result = after(rewriteParts(term));
      }
      if (large) {
        done.put(term, result);
      }
    }
    return result;
  }

  public final List<Term> rewriteAll(List<Term> terms) {
    List<Term> results = new ArrayList<>(terms.size());
    for (Term term : terms) {
      results.add(rewrite(term));
    }
    return results;
  }

  private Term rewriteParts(Term term) {
    if (term instanceof Term.Apply apply) {
      List<Term> arguments = apply.arguments();
      List<Term> changed = null;
      for (int i = 0; i < arguments.size(); i++) {
        Term argument = rewrite(arguments.get(i));
        if (!same(argument, arguments.get(i))) {
          changed = changed == null ? new ArrayList<>(arguments) : changed;
          changed.set(i, argument);
        }
      }
      return changed == null ? term : new Term.Apply(apply.operator(), changed, apply.sort());
    }
    if (term instanceof Term.Quantifier quantifier) {
      Term body = rewrite(quantifier.body());
      boolean unchanged = same(body, quantifier.body());
      List<List<Term>> triggers = new ArrayList<>();
      for (List<Term> trigger : quantifier.triggers()) {
        List<Term> rewritten = rewriteAll(trigger);
        for (int i = 0; i < trigger.size(); i++) {
          unchanged &= same(rewritten.get(i), trigger.get(i));
        }
        triggers.add(rewritten);
      }
      return unchanged
          ? term
          : new Term.Quantifier(
              quantifier.universal(),
              quantifier.variables(),
              triggers,
              body,
              quantifier.weight(),
              quantifier.origin());
    }
    return term;
  }

  @SuppressWarnings(
      "ReferenceEquality") // Identity is the point: it tells that nothing was rebuilt.
  private static boolean same(Term left, Term right) {
    return left == right;
  }
}
