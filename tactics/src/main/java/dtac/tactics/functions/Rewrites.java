package dtac.tactics.functions;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.StepLimits;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Substitution;
import dtac.tactics.code.TacticValue;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Routine;
import dtac.tactics.language.CodeTerm;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The functions that substitute in a formula: {@code rewrite} and {@code #assign}. */
record Rewrites(Env env) {
  /** Replaces each item of one value, or each element of one display, by its partner. */
  Expression pairs(Code left, Code right, Expression in) {
    boolean lists = isList(left) && isList(right);
    List<Node> from = lists ? elements(left) : left.items();
    List<Node> to = lists ? elements(right) : right.items();
    limitGrowth(from, to, in);
    return Substitution.pairs(from, to, in);
  }

  Expression rule(TacticValue given, Expression in) {
    if (!(given instanceof TacticValue.Rule rule)) {
      throw new Inapplicable(given + " is not a rule of the form left --> right");
    }
    CodeTerm right = new CodeTerm.Quote(rule.rewrite().right());
    long[] made = {0};
    return Substitution.rule(
        rule,
        in,
        match -> {
          Node code =
              new TermEvaluator(env.with(env.scope().fixing(match.values()))).code(right).single();
          made[0] += StepLimits.length(code.span());
          env.pass().limits().limitCode(made[0]);
          return code;
        });
  }

  /** A substitution can square the size of its code, which is too late to see in the result. */
  private void limitGrowth(List<Node> from, List<Node> to, Expression in) {
    int longest = to.stream().mapToInt(node -> StepLimits.length(node.span())).max().orElse(0);
    if (StepLimits.mayMake((long) longest * StepLimits.length(in.span()))) {
      return;
    }
    List<Object> keys = from.stream().map(Trees::key).toList();
    long growth = 0;
    for (Node node : Trees.all(in)) {
      int i = node instanceof Expression ? keys.indexOf(Trees.key(node)) : -1;
      growth += i < 0 || i >= to.size() ? 0 : StepLimits.length(to.get(i).span());
    }
    env.pass().limits().limitCode(growth);
  }

  private static boolean isList(Code code) {
    return code.items().size() == 1
        && code.single() instanceof Expression.Display display
        && display.kind() == Expression.DisplayKind.SEQ;
  }

  private static List<Node> elements(Code list) {
    return list.single().children().stream().map(Trees::core).toList();
  }

  /** What must hold before an assignment for something to hold after it, aliases apart. */
  Expression assign(List<Node> assigned, List<Node> given, Code claim, Supplier<Routine> member) {
    List<Node> targets = new ArrayList<>(assigned);
    List<Node> values = new ArrayList<>(given);
    for (Node value : values) {
      if (!(value instanceof Expression expression) || isMethodCall(expression)) {
        throw new Inapplicable(Code.of(value) + " is not an expression");
      }
    }
    Set<String> variables = member.get().variables();
    for (int i = 0; i < assigned.size() && i < given.size(); i++) {
      Node target = targets.get(i);
      String word = Words.soleWord(target);
      if (target instanceof Expression.Dot dot
          && dot.receiver() instanceof Expression.This
          && !variables.contains(dot.name().text())) {
        targets.add(dot.name());
        values.add(values.get(i));
      } else if (word != null && !variables.contains(word)) {
        targets.add(Trees.expression("this." + word));
        values.add(values.get(i));
      }
    }
    limitGrowth(targets, values, claim.expression());
    return Substitution.pairs(
        targets, values, claim.expression(), target -> variables.contains(Trees.use(target)));
  }

  private boolean isMethodCall(Expression value) {
    if (!(value instanceof Expression.Call call)) {
      return false;
    }
    Node name = call.callee() instanceof Expression.Dot dot ? dot.name() : call.callee();
    List<Routine> named = env.draft().outline().namedBy(Code.of(name));
    return !named.isEmpty() && named.stream().noneMatch(Routine::isFunction);
  }
}
