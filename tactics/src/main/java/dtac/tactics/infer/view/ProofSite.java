package dtac.tactics.infer.view;

import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.List;
import java.util.stream.Stream;

/**
 * A place where something has to be proved.
 *
 * @param claims what is checked there
 * @param known the preconditions, and the formulas and values of the statements that lead there
 * @param visible the variables in scope
 */
public record ProofSite(Spot spot, List<Expr> claims, List<Expr> known, List<Expr> visible) {
  public MemberView member() {
    return spot.member();
  }

  /** The calls in the claims that mention no bound variable. */
  public List<Expr.Call> calls() {
    return TermParts.closed(claims, Expr.Call.class);
  }

  /** The claims, then the definitions of the functions that they call. */
  public List<Expr> unfolded() {
    return Stream.concat(
            claims.stream(),
            calls().stream().flatMap(call -> Stream.ofNullable(member().callees.unfold(call))))
        .toList();
  }

  /** The terms of a form in the unfolded claims and in what is known. */
  public <T extends Expr> List<T> terms(Class<T> form) {
    return TermParts.closed(Stream.concat(unfolded().stream(), known.stream()).toList(), form);
  }

  /** Those whose type is this one, under its subset types. */
  public List<Expr> variablesOf(Type base) {
    return visible.stream().filter(name -> member().terms.base(name).equals(base)).toList();
  }
}
