package dtac.mapping.prove;

import dtac.front.lower.prelude.Arithmetic;
import dtac.front.lower.prelude.Multisets;
import dtac.front.lower.theory.LiteralMarks;
import dtac.ivl.Axiom;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import dtac.vcgen.VerificationCondition;

/** How large a condition is and which of the harder theories it uses. It only guides the search. */
public final class Theories {
  private boolean nonlinear;
  private boolean bits;
  private boolean counts;
  private int size;
  private final int inAxioms;
  private final int checks;

  public Theories(VerificationCondition condition) {
    TermScanner scanner = new TermScanner(this::note);
    scanner.scan(condition.claim());
    int inClaim = size;
    for (Axiom axiom : condition.axioms()) {
      if (!definesWrapper(axiom)) {
        scanner.scan(axiom.formula());
      }
    }
    inAxioms = size - inClaim;
    checks = condition.checks().size();
  }

  /** Whether it multiplies unknowns or divides by one. */
  public boolean isNonlinear() {
    return nonlinear;
  }

  public boolean hasBitVectors() {
    return bits;
  }

  boolean hasMultisets() {
    return counts;
  }

  private static boolean definesWrapper(Axiom axiom) {
    return axiom.formula() instanceof Term.Quantifier quantifier
        && quantifier.body() instanceof Term.Apply equation
        && equation.operator() == Primitive.EQ
        && equation.arguments().get(0) instanceof Term.Apply defined
        && Arithmetic.wrappedBy(defined.operator()) != null;
  }

  /** The number of its terms. Those of its axioms count twice, as no query can do without them. */
  int size() {
    return size + inAxioms;
  }

  int checks() {
    return checks;
  }

  int sizeOfAxioms() {
    return inAxioms;
  }

  private void note(Term term) {
    size++;
    bits |= term.sort() instanceof Sort.Bits;
    counts |= Multisets.isCount(term);
    if (term instanceof Term.Apply apply && apply.arguments().size() == 2) {
      Primitive operator =
          apply.operator() instanceof Primitive builtin
              ? builtin
              : Arithmetic.wrappedBy(apply.operator());
      boolean divides =
          operator == Primitive.DIV || operator == Primitive.MOD || operator == Primitive.REAL_DIV;
      nonlinear |=
          (divides
                  || (operator == Primitive.MUL
                      && !LiteralMarks.isLiteral(apply.arguments().get(0))))
              && !LiteralMarks.isLiteral(apply.arguments().get(1));
    }
  }
}
