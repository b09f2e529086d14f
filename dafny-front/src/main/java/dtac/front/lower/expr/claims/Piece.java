package dtac.front.lower.expr.claims;

import static dtac.ivl.TermFactory.implies;

import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One conjunct of a split formula.
 *
 * @param source the conjunct as the formula's own text has it
 * @param inlined the conjunct within each predicate that was inlined on the way, outermost first
 */
public record Piece(
    Term formula,
    Use use,
    Expr source,
    List<Obligation.Hypothesis> hypotheses,
    List<Span> inlined) {
  /** Some conjuncts have one form that is easier to prove and another that is better to know. */
  public enum Use {
    CHECKED,
    ASSUMED,
    BOTH
  }

  static Piece of(Term formula, Use use, Expr source) {
    return new Piece(formula, use, source, List.of(), List.of());
  }

  public boolean isChecked() {
    return use != Use.ASSUMED;
  }

  public boolean isAssumed() {
    return use != Use.CHECKED;
  }

  Piece under(Term condition, Obligation.@Nullable Hypothesis hypothesis) {
    List<Obligation.Hypothesis> all = new ArrayList<>(hypotheses);
    if (hypothesis != null) {
      all.add(0, hypothesis);
    }
    return new Piece(implies(condition, formula), use, source, all, inlined);
  }

  Piece from(Expr whole) {
    return new Piece(formula, use, whole, List.of(), inlined);
  }
}
