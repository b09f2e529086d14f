package dtac.front.analysis;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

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
    return partsOn(walker -> walker.expr(root));
  }

  /** All the expressions that a walk meets. */
  public static List<Expr> partsOn(Consumer<Walker> walk) {
    List<Expr> found = new ArrayList<>();
    walk.accept(
        new Walker() {
          @Override
          public void expr(Expr e) {
            found.add(e);
            super.expr(e);
          }
        });
    return found;
  }

  /** The members that it uses, in the statements inside it too. */
  public static Set<Id> members(Expr root) {
    return membersOn(walker -> walker.expr(root));
  }

  /** All the members whose use a walk meets. */
  public static Set<Id> membersOn(Consumer<Walker> walk) {
    Set<Id> found = new HashSet<>();
    walk.accept(
        new Walker() {
          @Override
          public void target(Target target) {
            found.add(target.member());
            super.target(target);
          }
        });
    return found;
  }
}
