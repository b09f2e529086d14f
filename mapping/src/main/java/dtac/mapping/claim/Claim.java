package dtac.mapping.claim;

import dtac.front.obligation.Obligation;
import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an obligation asks for.
 *
 * @param conclusion null if Dafny cannot say it
 * @param antecedents what the conjunct stands under within its own clause, outermost first
 * @param subject what the check is about, if that is not the property itself
 */
public record Claim(@Nullable Expr conclusion, List<Expr> antecedents, @Nullable Expr subject) {
  public static Claim of(Program program, Id member, Obligation obligation) {
    Enclosing around = new Enclosing(program.declaration(member), obligation.span());
    Claim stated =
        obligation.subject() == null
            ? new Claim(null, List.of(), null)
            : new ValueClaims(program, obligation, obligation.subject(), around).claim();
    return stated.conclusion != null
        ? stated
        : new Claim(
            new ConstructClaims(program, program.declaration(member), obligation, around).claim(),
            List.of(),
            stated.subject);
  }

  /** The conclusion under the antecedents. */
  public @Nullable Expr property() {
    Expr result = conclusion;
    for (int i = antecedents.size() - 1; result != null && i >= 0; i--) {
      result = Formula.implies(antecedents.get(i), result);
    }
    return result;
  }
}
