package dtac.front.analysis;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What an expression mentions. */
public final class Mentions {
  /** Stands for {@code this} among the indices of variables. */
  public static final int THIS = -1;

  private Mentions() {}

  /** The indices of its variables, bound ones included. */
  public static Set<Integer> variables(Expr root) {
    Set<Integer> found = new HashSet<>();
    for (Expr e : parts(root)) {
      if (e instanceof Expr.Var use) {
        found.add(use.variable().index());
      } else if (e instanceof Expr.This) {
        found.add(THIS);
      }
    }
    return found;
  }

  /** The expression and all those inside it. */
  public static List<Expr> parts(Expr root) {
    List<Expr> found = new ArrayList<>();
    new Walker() {
      @Override
      public void expr(Expr e) {
        found.add(e);
        super.expr(e);
      }
    }.expr(root);
    return found;
  }

  /** The members that it uses, in the statements inside it too. */
  public static Set<Id> members(Expr root) {
    Set<Id> found = new HashSet<>();
    new Walker() {
      @Override
      public void target(Target target) {
        found.add(target.member());
        super.target(target);
      }
    }.expr(root);
    return found;
  }
}
