package dtac.tactics.infer.loops;

import dtac.front.analysis.Walker;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.measures.MeasureHints;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.List;

/**
 * A hint that the proof of a member's loops may need.
 *
 * @param formula what an invariant or a statement says, or the first term of a measure
 * @param wasSeen whether it held in the sampled runs, so that it is likely true even if no proof is
 *     found
 */
record LoopCandidate(LoopSite loop, Expr formula, Hint hint, boolean wasSeen) {

  static LoopCandidate invariant(LoopSite loop, Expr formula, boolean wasSeen) {
    return new LoopCandidate(loop, formula, Hint.invariant(loop, formula), wasSeen);
  }

  static LoopCandidate measure(LoopSite loop, List<Expr> measure, boolean wasSeen) {
    return new LoopCandidate(loop, measure.get(0), MeasureHints.of(loop, measure), wasSeen);
  }

  boolean isInvariant() {
    return hint.kind() == Hint.Kind.INVARIANT;
  }

  boolean isMeasure() {
    return hint.kind() == Hint.Kind.DECREASES;
  }

  /**
   * Whether it is an invariant that costs the solver next to nothing, and is always well-formed.
   */
  boolean isPlain() {
    return isInvariant() && isPlainFormula(formula);
  }

  static boolean isPlainFormula(Expr formula) {
    return TermParts.all(formula).stream().allMatch(LoopCandidate::isPlain);
  }

  private static boolean isPlain(Expr part) {
    if (part instanceof Expr.Binary both) {
      return both.op() == BinaryOp.MUL
          ? both.left() instanceof Expr.IntLiteral || both.right() instanceof Expr.IntLiteral
          : both.op().compareTo(BinaryOp.MUL) < 0;
    }
    return part instanceof Expr.Unary unary
        ? unary.op() != Expr.UnaryOp.MULTISET_OF
        : Bodies.isName(part)
            || part instanceof Expr.ArrayLength
            || part instanceof Expr.Fresh
            || Walker.children(part).isEmpty();
  }

  Hint onTrial() {
    return hint.saying(hint.trialText());
  }
}
