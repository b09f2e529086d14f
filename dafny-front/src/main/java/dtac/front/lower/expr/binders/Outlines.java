package dtac.front.lower.expr.binders;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.eq;

import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.ivl.Function;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Equates closures whose descriptions differ only in parts that mention no bound variable, where
 * those parts are equal. One may have a call where the other has a variable, or one variable where
 * the other has two. A description is all that is known of a value, so it may as well be a function
 * of its outline and those parts.
 */
final class Outlines {
  /** A description shares its parts, and may be far larger when written out. */
  private static final int MOST_TERMS = 1000;

  /** A closure applied to variables, and the parts that fill its outline. */
  private record Filled(Term closure, List<Term> parts) {}

  /** The closures of one outline. */
  private record Family(Function function, Filled first) {}

  private final Theory theory;
  private final Map<Term, Family> families = new HashMap<>();

  Outlines(Theory theory) {
    this.theory = theory;
  }

  /** Takes a closure, with a description of it that speaks of it as {@code self}. */
  void add(Term closure, Term.Variable self, Term description) {
    Term bare = LiteralMarks.withoutMarks(description);
    Cutter cutter = new Cutter(self, bare);
    Term outline = cutter.cut(bare);
    if (cutter.terms > MOST_TERMS) {
      return;
    }
    Filled filled = new Filled(closure, cutter.parts);
    Family family = families.get(outline);
    if (family == null) {
      Function function =
          new Function(
              "Outline#" + families.size(),
              cutter.parts.stream().map(Term::sort).toList(),
              self.sort());
      families.put(outline, new Family(function, filled));
    } else {
      // A closure that is alone in its family needs no axiom.
      theory.once(family.function().name(), () -> state(family, family.first()));
      state(family, filled);
    }
  }

  private void state(Family family, Filled filled) {
    theory.axiom(
        "closure.outline",
        eq(filled.closure(), family.function().of(filled.parts())),
        on(filled.closure()));
  }

  /** Puts a new hole in the place of each largest part that mentions no bound variable. */
  private static final class Cutter {
    final List<Term> parts = new ArrayList<>();
    int terms;
    private final Set<Term> dependent = Collections.newSetFromMap(new IdentityHashMap<>());

    Cutter(Term.Variable self, Term description) {
      Set<Term.Variable> free = Subterms.freeVariables(description);
      for (Term term : Subterms.of(description)) {
        if (term instanceof Term.Variable variable
            ? variable.equals(self) || !free.contains(variable)
            : term instanceof Term.Quantifier
                || Subterms.parts(term).stream().anyMatch(dependent::contains)) {
          dependent.add(term);
        }
      }
    }

    Term cut(Term term) {
      if (++terms > MOST_TERMS) {
        return term;
      }
      if (!dependent.contains(term)) {
        parts.add(term);
        return new Term.Variable("part" + parts.size(), term.sort());
      }
      if (term instanceof Term.Quantifier quantifier) {
        return new Term.Quantifier(
            quantifier.universal(), quantifier.variables(), List.of(), cut(quantifier.body()), 1);
      }
      if (term instanceof Term.Apply apply) {
        List<Term> arguments = new ArrayList<>();
        apply.arguments().forEach(argument -> arguments.add(cut(argument)));
        return new Term.Apply(apply.operator(), arguments, apply.sort());
      }
      return term;
    }
  }
}
