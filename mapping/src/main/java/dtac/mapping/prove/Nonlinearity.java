package dtac.mapping.prove;

import dtac.front.lower.prelude.Arithmetic;
import dtac.front.lower.prelude.Literals;
import dtac.ivl.Axiom;
import dtac.ivl.Builtin;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import dtac.vcgen.Condition;

/** Tells whether a condition multiplies unknowns or divides by one. It only guides the search. */
final class Nonlinearity {
  private boolean found;

  private Nonlinearity() {}

  static boolean isIn(Condition condition) {
    Nonlinearity search = new Nonlinearity();
    TermScanner scanner = new TermScanner(search::note);
    scanner.scan(condition.claim());
    for (Axiom axiom : condition.axioms()) {
      if (!search.found && !definesWrapper(axiom)) {
        scanner.scan(axiom.formula());
      }
    }
    return search.found;
  }

  private static boolean definesWrapper(Axiom axiom) {
    return axiom.formula() instanceof Term.Quantifier quantifier
        && quantifier.body() instanceof Term.Apply equation
        && equation.operator() == Builtin.EQ
        && equation.arguments().get(0) instanceof Term.Apply defined
        && Arithmetic.wrappedBy(defined.operator()) != null;
  }

  private void note(Term term) {
    if (term instanceof Term.Apply apply && apply.arguments().size() == 2) {
      Builtin operator =
          apply.operator() instanceof Builtin builtin
              ? builtin
              : Arithmetic.wrappedBy(apply.operator());
      boolean divides =
          operator == Builtin.DIV || operator == Builtin.MOD || operator == Builtin.REAL_DIV;
      found |=
          (divides || (operator == Builtin.MUL && !Literals.isLiteral(apply.arguments().get(0))))
              && !Literals.isLiteral(apply.arguments().get(1));
    }
  }
}
