package dtac.tactics.attempt;

import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.tactics.code.Logic;
import dtac.tactics.code.Patchwork;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.List;

/** Turns a claim about a spot inside an expression into one that can stand before its statement. */
final class Surroundings {
  private Surroundings() {}

  /** The claim under the conditions and binders between a node and a spot inside it. */
  static Expression close(Expression claim, Node node, Span spot) {
    for (Node child : node.children()) {
      if (child.span().start() <= spot.start() && spot.end() <= child.span().end()) {
        return under(node, child, close(claim, child, spot));
      }
    }
    return claim;
  }

  private static Expression under(Node parent, Node child, Expression claim) {
    int at = child.span().start();
    if (parent instanceof Expression.Binary binary) {
      boolean right = at == binary.right().span().start();
      return switch (binary.op()) {
        case AND, IMPLIES -> right ? given(binary.left(), true, claim) : claim;
        case OR -> right ? given(binary.left(), false, claim) : claim;
        case EXPLIES -> right ? claim : given(binary.right(), true, claim);
        default -> claim;
      };
    } else if (parent instanceof Expression.Conditional branch
        && at > branch.test().span().start()) {
      return given(branch.test(), at == branch.then().span().start(), claim);
    } else if (parent instanceof Statement.If branch && child instanceof Statement.If) {
      return given(branch.guard(), false, claim);
    } else if (parent instanceof Expression.Let let && at == let.body().span().start()) {
      return Patchwork.compose(before(let, at) + " $", List.of(claim));
    } else if (parent instanceof Expression.Old old) {
      return Patchwork.compose(before(old, at) + "$)", List.of(claim));
    } else if (parent instanceof Expression.Match match && child instanceof Expression.Case) {
      return inCase(match, at, claim);
    }
    return parent instanceof Statement.Declare ? claim : forAll(parent, at, claim);
  }

  private static String before(Node node, int offset) {
    return Words.oneLine(node.span().source().text().substring(node.span().start(), offset));
  }

  private static Expression given(Expression condition, boolean holds, Expression claim) {
    return Logic.implies(List.of(Logic.holding(condition, holds)), claim);
  }

  private static Expression inCase(Expression.Match match, int at, Expression claim) {
    StringBuilder form = new StringBuilder("match $ {");
    for (Expression.Case each : match.cases()) {
      form.append(" case ")
          .append(each.pattern().span().text())
          .append(each.span().start() == at ? " => $" : " => true");
    }
    return Patchwork.compose(form + " }", List.of(match.source().stripped(), claim));
  }

  /** Inside its own range, a variable is not yet known to be in it. */
  private static Expression forAll(Node parent, int at, Expression claim) {
    List<String> binders = new ArrayList<>();
    for (Node child : parent.children()) {
      if (child instanceof Binder binder && binder.span().start() <= at) {
        TypeExpr type = binder.type();
        String bare = binder.name().text() + (type == null ? "" : ": " + type.span().text());
        binders.add(binder.span().start() < at ? Words.oneLine(binder.span().text()) : bare);
      }
    }
    return binders.isEmpty() || parent instanceof Statement.For
        ? claim
        : Patchwork.compose("forall " + String.join(", ", binders) + " :: $", List.of(claim));
  }
}
