package dtac.tactics.functions;

import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Logic;
import dtac.tactics.code.Patchwork;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Gap;
import java.util.ArrayList;
import java.util.List;

/** The conditions under which a block is entered from the statement that holds it. */
final class EntryConditions {
  private EntryConditions() {}

  static List<Node> of(Block block) {
    Gap outside = block.outside();
    Block.Item holder = outside == null ? null : outside.next();
    List<Node> guards = new ArrayList<>();
    Node node = holder == null ? null : Trees.unlabelled(holder.node());
    int index = holder == null ? 0 : holder.blocks().indexOf(block);
    for (; node instanceof Statement.If branch && index >= 0; node = branch.otherwise(), index--) {
      add(branch.guard(), index == 0, guards);
    }
    if (index < 0) {
      return guards;
    } else if (node instanceof Expression.Conditional branch) {
      add(branch.test(), index == 0, guards);
    } else if (node instanceof Statement.While loop) {
      add(loop.guard(), true, guards);
    } else if (block.node() instanceof Statement.Alternative alternative) {
      add(alternative.guard(), true, guards);
    } else if (node instanceof Statement.Match match) {
      guards.add(fits(match.source(), match.cases().get(index).pattern()));
    } else if (node instanceof Expression.Match match) {
      guards.add(fits(match.source(), match.cases().get(index).pattern()));
    }
    return guards;
  }

  private static void add(Expression guard, boolean holds, List<Node> guards) {
    if (!(guard.stripped() instanceof Expression.Star)) {
      guards.add(Logic.holding(guard, holds));
    }
  }

  private static Expression fits(Expression source, CasePattern pattern) {
    if (pattern instanceof CasePattern.Literal literal) {
      return Patchwork.compose("$ == $", List.of(source.stripped(), literal.value()));
    }
    Name name = pattern instanceof CasePattern.Constructor c ? c.name() : Trees.declared(pattern);
    if (name == null || name.text().equals("_")) {
      throw new Inapplicable("the case " + pattern.span().text() + " has no simple condition");
    }
    return Patchwork.compose("$." + name.text() + "?", List.of(source.stripped()));
  }
}
