package dtac.front.lower.expr.triggers;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.or;

import dtac.ivl.Applicable;
import dtac.ivl.Primitive;
import dtac.ivl.Provenance;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A quantifier before it has triggers. Its type facts and range come before its body. */
public record Quantified(
    boolean universal,
    List<Term.Variable> variables,
    Term typed,
    Term range,
    Term body,
    @Nullable Provenance origin) {
  public Term build(List<List<Term>> triggers) {
    Term guard = and(typed, range);
    Term whole =
        TermFactory.quantifier(
            universal, variables, triggers, universal ? implies(guard, body) : and(guard, body));
    return variables.isEmpty() ? whole : TermFactory.withOrigin(origin, whole);
  }

  /** The part that comes from the source, where triggers are sought. */
  Term source() {
    return TermFactory.apply(Primitive.AND, Sort.Basic.BOOL, range, body);
  }

  Quantified withBody(Term other) {
    return new Quantified(universal, variables, typed, range, other, origin);
  }

  /** Joins the bodies, or whole quantifiers, that {@link #parts} gave. */
  Term join(List<Term> parts) {
    return universal ? and(parts) : or(parts);
  }

  /** The bodies of the quantifiers that this one splits into. */
  List<Term> parts() {
    return parts(body);
  }

  private List<Term> parts(Term formula) {
    List<Term> parts = new ArrayList<>();
    if (formula instanceof Term.Apply apply) {
      List<Term> operands = apply.arguments();
      Applicable operator = apply.operator();
      if (operator == (universal ? Primitive.AND : Primitive.OR)) {
        operands.forEach(operand -> parts.addAll(parts(operand)));
      } else if (universal
          ? operator == Primitive.IMPLIES || operator == Primitive.OR
          : operator == Primitive.AND) {
        for (Term last : parts(operands.get(operands.size() - 1))) {
          List<Term> rebuilt = new ArrayList<>(operands);
          rebuilt.set(operands.size() - 1, last);
          parts.add(new Term.Apply(operator, rebuilt, Sort.Basic.BOOL));
        }
      }
    }
    return parts.isEmpty() ? List.of(formula) : parts;
  }
}
