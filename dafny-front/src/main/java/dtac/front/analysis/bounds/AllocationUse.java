package dtac.front.analysis.bounds;

import dtac.front.analysis.Walker;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Finds whether a text speaks of which values are allocated, as a binder over references does. */
public final class AllocationUse extends Walker {
  private final Program program;
  private final TypeTraits traits;
  private final Set<Id> lemmas = new HashSet<>();
  private boolean found;

  private AllocationUse(Program program) {
    this.program = program;
    this.traits = new TypeTraits(program);
  }

  /** In the declaration, or in what it learns from the lemmas that it calls. */
  public static boolean in(Program program, Declaration declaration) {
    AllocationUse use = new AllocationUse(program);
    use.declaration(declaration);
    return use.found;
  }

  /** In what a caller learns, which includes that the results are allocated. */
  public static boolean inContract(Program program, Member.Method lemma) {
    AllocationUse use = new AllocationUse(program);
    use.contract(lemma.contract());
    return use.found
        || lemma.results().stream().anyMatch(result -> use.traits.mayHoldReferences(result.type()));
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Quantifier quantifier) {
      binder(quantifier.variables(), () -> BoundFinder.of(program, quantifier));
    } else if (e instanceof Expr.SetComprehension set) {
      binder(set.variables(), () -> BoundFinder.inRange(program, set.variables(), set.range()));
    } else if (e instanceof Expr.MapComprehension map) {
      binder(map.variables(), () -> BoundFinder.inRange(program, map.variables(), map.range()));
    } else if (e instanceof Expr.Unary unary) {
      found |= unary.op() == Expr.UnaryOp.ALLOCATED;
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Call call && lemmas.add(call.target().member())) {
      contract(((Member.Method) program.member(call.target().member())).contract());
    }
    super.stmt(s);
  }

  private void binder(List<Variable> variables, Supplier<List<Bound>> bounds) {
    found =
        found
            || (variables.stream().anyMatch(variable -> traits.mayShowReferences(variable.type()))
                && !bounds.get().stream().allMatch(Bound::independentOfAllocation));
  }
}
