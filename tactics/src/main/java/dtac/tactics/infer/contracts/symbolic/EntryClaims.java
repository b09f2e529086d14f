package dtac.tactics.infer.contracts.symbolic;

import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Pushes a duty back to the entry of its member. */
public final class EntryClaims {
  private EntryClaims() {}

  /**
   * Conditions on the inputs that may meet the duty: without the branches that lead there, then
   * under them.
   */
  public static List<Expr> of(Duty duty, Tidier tidier) {
    Elimination elimination =
        new Elimination(
            tidier,
            term ->
                Elimination.isLocal(term)
                    || (term instanceof Expr.Old marked && HeapState.timeOf(marked) > 0));
    List<Known> known = new ArrayList<>(duty.state.known());
    if (known.stream()
        .anyMatch(
            each -> each.basis() != Known.Basis.HOPE && tidier.gives(each.formula(), duty.claim))) {
      return List.of();
    }
    known.add(new Known(duty.claim, Known.Basis.RESULT));
    known =
        elimination.solved(known, known.size() - 1).stream()
            .map(each -> each.with(Tenses.PRESENT.written(each.formula())))
            .toList();
    Expr claim = tidier.tidy(known.get(known.size() - 1).formula());
    List<Known> before = known.subList(0, known.size() - 1);
    List<Expr> facts =
        before.stream()
            .filter(each -> each.basis() != Known.Basis.HOPE)
            .map(Known::formula)
            .toList();
    List<Expr> turns =
        before.stream()
            .filter(
                each ->
                    each.basis() == Known.Basis.BRANCH
                        && Elimination.locals(each.formula()).isEmpty())
            .flatMap(each -> Tidier.atoms(each.formula()).stream())
            .toList();
    List<Expr> plain = new ArrayList<>();
    for (Expr atom : Tidier.atoms(claim)) {
      if (Elimination.locals(atom).isEmpty()) {
        plain.add(atom);
      } else {
        plain.addAll(elimination.sufficientBounds(atom, facts));
        Stream.ofNullable(elimination.forAll(atom, facts)).forEach(plain::add);
      }
    }
    return Stream.concat(plain.stream(), plain.stream().map(each -> tidier.under(turns, each)))
        .filter(
            each ->
                !(each instanceof Expr.BoolLiteral)
                    && !TermParts.has(each, Expr.Fresh.class)
                    && !TermParts.has(each, Expr.Unchanged.class))
        .distinct()
        .toList();
  }
}
