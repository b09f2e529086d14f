package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;

/**
 * Writes marked reads as a contract does: as they are, or under {@code old}. One from a time in
 * between is written as it is, in the hope that it still holds.
 *
 * @param entry the time at which the member begins
 */
record Tenses(int entry, HeapState exit) {
  static final Tenses PRESENT = new Tenses(0, HeapState.INITIAL);

  Expr written(Expr term) {
    if (term instanceof Expr.Old marked) {
      return HeapState.timeOf(marked) <= entry && isPast(marked)
          ? Formula.old(PRESENT.written(marked.operand()))
          : written(marked.operand());
    }
    Expr whole = Tidier.mapChildren(term, this::written);
    return inward(whole);
  }

  private boolean isPast(Expr.Old marked) {
    // A read of a new object, or one that rests on a later read, has no past.
    Expr owner = Walker.children(marked.operand()).stream().findFirst().orElse(marked);
    return exit.changedSince(entry, marked.operand())
        && !(owner instanceof Expr.Var use
            && use.variable().kind() == Variable.Kind.OUT
            && TypeRelations.isReference(use.type()))
        && TermParts.find(marked, Expr.Old.class).stream()
            .allMatch(inner -> HeapState.timeOf(inner) <= entry);
  }

  /** Writes {@code old(a[i])} for {@code old(a[..])[i]}. */
  private static Expr inward(Expr term) {
    if (term instanceof Expr.Index || term instanceof Expr.Slice) {
      Expr source = Walker.children(term).get(0);
      Expr present = source instanceof Expr.Old old ? old.operand() : source;
      if (present instanceof Expr.Slice all
          && all.from() == null
          && all.to() == null
          && (source.equals(present)
              || Walker.children(term).stream()
                  .skip(1)
                  .noneMatch(
                      each ->
                          TermParts.has(each, Expr.Field.class)
                              || TermParts.has(each, Expr.Index.class)))) {
        Expr direct =
            Tidier.mapChildren(term, child -> child.equals(source) ? all.collection() : child);
        return source.equals(present) ? direct : Formula.old(direct);
      }
    }
    return term;
  }
}
