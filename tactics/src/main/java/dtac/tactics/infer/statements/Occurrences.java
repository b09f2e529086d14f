package dtac.tactics.infer.statements;

import dtac.front.term.TermMatcher;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.MemberView;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds values for variables by the terms that a place mentions, as a trigger would. */
final class Occurrences {
  private Occurrences() {}

  /** The calls, elements and slices in some formulas. */
  static List<Expr> triggers(List<Expr> formulas) {
    return Bodies.parts(formulas, Expr.class).stream()
        .filter(
            part ->
                part instanceof Expr.Call
                    || part instanceof Expr.Apply
                    || part instanceof Expr.Index
                    || part instanceof Expr.Slice
                    || (part instanceof Expr.Construct value && !value.arguments().isEmpty()))
        .toList();
  }

  /** Values of all the unknowns, of types that fit, under which a pattern is one of the terms. */
  static Set<Map<Variable, Expr>> of(
      MemberView member, List<Expr> patterns, List<Variable> unknowns, List<? extends Expr> terms) {
    TypeRelations types = TypeRelations.of(member.program());
    Set<Map<Variable, Expr>> found = new LinkedHashSet<>();
    for (Expr pattern : patterns) {
      for (Expr term : terms) {
        Map<Variable, Expr> values =
            pattern.getClass() == term.getClass()
                ? TermMatcher.match(pattern, term, unknowns)
                : null;
        if (values != null
            && values.size() == unknowns.size()
            && values.entrySet().stream()
                .allMatch(each -> fits(each.getValue(), each.getKey().type(), types))) {
          found.add(values);
        }
      }
    }
    return found;
  }

  private static boolean fits(Expr value, Type wanted, TypeRelations types) {
    Type shape = types.representation(wanted);
    return !(value instanceof Expr.DefaultArgument)
        && (shape instanceof Type.Parameter
            || types.viewAs(types.representation(value.type()), shape) != null);
  }
}
