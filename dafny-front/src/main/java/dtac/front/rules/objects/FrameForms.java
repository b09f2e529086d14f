package dtac.front.rules.objects;

import dtac.front.analysis.Walker;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Type;

/** The expressions that denote objects, but that a frame or {@code fresh} still does not take. */
public final class FrameForms extends Rule {
  public FrameForms(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Function function) {
      for (Frame frame : function.contract().reads()) {
        if (frame.objects() != null) {
          refuseOld(frame.objects());
        }
      }
    }
    super.check();
  }

  private void refuseOld(Expr e) {
    if (e instanceof Expr.Old) {
      error(e.span(), "old expressions are not allowed in a function's reads clause");
    }
    Walker.children(e).forEach(this::refuseOld);
  }

  @Override
  public void frame(Frame frame) {
    Expr objects = frame.objects();
    if (objects != null
        && types.underlying(objects.type()) instanceof Type.Arrow arrow
        && !(types.underlying(arrow.result()) instanceof Type.Collection)) {
      error(
          frame.span(),
          "a function in a reads clause must give a collection of objects (got " + arrow + ")");
    }
    super.frame(frame);
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Fresh fresh
        && types.underlying(fresh.operand().type()) instanceof Type.Collection objects
        && objects.kind() == Type.Collection.Kind.MULTISET) {
      error(e.span(), "the argument of a fresh expression cannot be a multiset");
    }
    super.expr(e);
  }
}
