package dtac.tactics.infer.goal;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A claim, in the terms of the gap where it has to hold; null if Dafny cannot say it. */
public record DueClaim(BodyGap gap, @Nullable Expr claim) {
  /**
   * The same before the assignments to variables that lead to the gap, where their old values can
   * be named.
   */
  public DueClaim pulledBack() {
    Stmt previous = gap.previous();
    Map<Variable, Expr> values = previous instanceof Stmt.Assign ? assigned(previous) : null;
    return values == null || claim == null
        ? this
        : new DueClaim(gap.back(), Instantiation.substitute(claim, values)).pulledBack();
  }

  /** Null unless the statement only gives variables the values of terms. */
  static @Nullable Map<Variable, Expr> assigned(@Nullable Stmt statement) {
    if (!(statement instanceof Stmt.Assign assign)) {
      return null;
    }
    Map<Variable, Expr> values = new HashMap<>();
    for (int i = 0; i < assign.targets().size(); i++) {
      if (!(assign.targets().get(i) instanceof Expr.Var target
          && assign.values().get(i) instanceof Rhs.Value value)) {
        return null;
      }
      values.put(target.variable(), Rewriting.plain(value.value()));
    }
    return values;
  }

  /**
   * The same at the end of each arm that leads to the gap, at any depth. Just itself if none does.
   */
  public List<DueClaim> inArms() {
    Stmt previous = gap.previous();
    List<BodyGap> arms = previous == null ? List.of() : BodyGap.armsOf(previous);
    if (arms.isEmpty()) {
      return gap.takesStatements() ? List.of(this) : List.of();
    }
    List<DueClaim> ends =
        new ArrayList<>(
            arms.stream()
                .flatMap(arm -> new DueClaim(arm, claim).pulledBack().inArms().stream())
                .toList());
    // The arm that is not written is proved before the statement.
    List<Expr> failed = new ArrayList<>();
    Stmt rest = previous;
    while (rest instanceof Stmt.If branch
        && branch.guard() != null
        && branch.bindings().isEmpty()) {
      failed.add(Formula.opposite(Rewriting.plain(branch.guard())));
      rest = branch.otherwise();
    }
    if (rest == null && claim != null) {
      ends.add(new DueClaim(gap.back(), Formula.implies(Formula.and(failed), claim)));
    }
    return ends;
  }
}
