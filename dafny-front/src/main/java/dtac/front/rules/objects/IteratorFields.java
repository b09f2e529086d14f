package dtac.front.rules.objects;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.ghost.ForallBodies;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;

/** The fields of an iterator have values from the start, and only it keeps its records. */
public final class IteratorFields extends Rule {
  public IteratorFields(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Field field
        && has(IteratorClass.YIELDED)
        && !(field.ghost()
            ? traits.isNonempty(field.type())
            : traits.hasCompiledDefault(field.type()))) {
      error(
          field.span(),
          "type of yield-parameter must support auto-initialization (got '" + field.type() + "')");
    }
    if (declaration instanceof Member.Method || declaration instanceof Member.Function) {
      super.check();
    }
  }

  @Override
  public void stmt(Stmt s) {
    for (Expr target : targets(s)) {
      if (target instanceof Expr.Field field
          && Attribute.isOn(
              program.member(field.target().member()).attributes(), IteratorClass.HISTORY)) {
        error(target.span(), "LHS of assignment must denote a mutable field");
      } else if (IteratorClass.isNewSet(target)
          && !(IteratorClass.isBody(declaration)
              && ((Expr.Field) target).target().receiver() instanceof Expr.This
              && s instanceof Stmt.Assign assign
              && assign.values().stream().allMatch(Rhs.Value.class::isInstance))) {
        error(target.span(), "_new can be set only by a plain assignment in its own iterator");
      }
    }
    if (s instanceof Stmt.Forall forall
        && ForallBodies.assignment(forall) != null
        && IteratorClass.isNewSet(
            requireNonNull(ForallBodies.assignment(forall)).targets().get(0))) {
      error(s.span(), "_new cannot be set by a forall statement");
    }
    super.stmt(s);
  }
}
