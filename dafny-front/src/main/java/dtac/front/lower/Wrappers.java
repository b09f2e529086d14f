package dtac.front.lower;

import dtac.front.lower.prelude.Arithmetic;
import dtac.front.lower.theory.LiteralMarks;
import dtac.ivl.Applicable;
import dtac.ivl.Axiom;
import dtac.ivl.Commands;
import dtac.ivl.Primitive;
import dtac.ivl.Procedure;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import dtac.ivl.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes literal marks, and the functions around linear arithmetic, where no trigger needs them.
 * Each would cost the solver an instance and hide a plain term from it.
 */
final class Wrappers extends TermRewriter {
  private final Set<Applicable> needed;

  private Wrappers(Set<Applicable> needed) {
    this.needed = needed;
  }

  static Unit dropIdle(Unit unit) {
    Wrappers wrappers = new Wrappers(inTriggers(unit));
    List<Axiom> axioms = new ArrayList<>();
    for (Axiom axiom : unit.axioms()) {
      Applicable defined = definedBy(axiom);
      if (defined == null) {
        axioms.add(new Axiom(axiom.name(), wrappers.rewrite(axiom.formula()), axiom.needs()));
      } else if (!LiteralMarks.isMark(defined) || wrappers.needed.contains(defined)) {
        axioms.add(axiom);
      }
    }
    List<Procedure> procedures = new ArrayList<>();
    unit.procedures()
        .forEach(
            procedure ->
                procedures.add(
                    new Procedure(
                        procedure.name(), Commands.mapTerms(procedure.body(), wrappers::rewrite))));
    return new Unit(unit.name(), axioms, procedures);
  }

  @Override
  protected Term after(Term term) {
    if (!(term instanceof Term.Apply apply) || needed.contains(apply.operator())) {
      return term;
    }
    Primitive operation = Arithmetic.wrappedBy(apply.operator());
    if (operation == null) {
      return LiteralMarks.bare(term);
    }
    List<Term> operands = apply.arguments();
    boolean linear =
        operands.get(1) instanceof Term.Whole
            || (operation == Primitive.MUL && operands.get(0) instanceof Term.Whole);
    return linear ? new Term.Apply(operation, operands, term.sort()) : term;
  }

  /** The wrapper whose own definition the axiom is, if it is one. */
  private static @Nullable Applicable definedBy(Axiom axiom) {
    if (axiom.formula() instanceof Term.Quantifier quantifier && !quantifier.triggers().isEmpty()) {
      Applicable head = ((Term.Apply) quantifier.triggers().get(0).get(0)).operator();
      return LiteralMarks.isMark(head) || Arithmetic.wrappedBy(head) != null ? head : null;
    }
    return null;
  }

  private static Set<Applicable> inTriggers(Unit unit) {
    Set<Applicable> found = new HashSet<>();
    TermRewriter inTrigger =
        new TermRewriter() {
          @Override
          protected Term after(Term term) {
            if (term instanceof Term.Apply apply) {
              found.add(apply.operator());
            }
            return term;
          }
        };
    TermRewriter anywhere =
        new TermRewriter() {
          @Override
          protected Term after(Term term) {
            if (term instanceof Term.Quantifier quantifier) {
              quantifier.triggers().forEach(inTrigger::rewriteAll);
            }
            return term;
          }
        };
    unit.axioms().stream()
        .filter(axiom -> definedBy(axiom) == null)
        .forEach(axiom -> anywhere.rewrite(axiom.formula()));
    unit.procedures().forEach(procedure -> Commands.mapTerms(procedure.body(), anywhere::rewrite));
    return found;
  }
}
