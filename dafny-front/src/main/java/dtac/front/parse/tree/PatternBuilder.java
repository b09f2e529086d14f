package dtac.front.parse.tree;

import dtac.front.parse.DafnyParser.PatternContext;
import dtac.front.parse.DafnyParser.SinglePatternContext;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.List;

/** Builds the patterns of cases, lets and destructuring declarations. */
final class PatternBuilder extends Builder {
  PatternBuilder(Builders all) {
    super(all);
  }

  CasePattern pattern(PatternContext pattern) {
    List<CasePattern> alternatives = new ArrayList<>();
    for (SinglePatternContext single : pattern.singlePattern()) {
      alternatives.add(single(single));
    }
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new CasePattern.Or(span(pattern), List.copyOf(alternatives));
  }

  /** The pattern of a let or a declaration, which has no literals or alternatives. */
  CasePattern binding(SinglePatternContext context) {
    CasePattern pattern = single(context);
    refuseTests(pattern);
    return pattern;
  }

  private void refuseTests(Node pattern) {
    if (pattern instanceof CasePattern.Literal || pattern instanceof CasePattern.Or) {
      error(pattern, "only a match case can have a literal or alternatives in its pattern");
    } else {
      for (Node child : pattern.children()) {
        refuseTests(child);
      }
    }
  }

  private CasePattern single(SinglePatternContext single) {
    if (single.binder() != null) {
      Binder binder = all.names.binder(single.binder());
      return new CasePattern.Id(binder.span(), binder.name(), binder.type());
    }
    if (single.literal() != null) {
      return new CasePattern.Literal(span(single), literal(single));
    }
    List<CasePattern> arguments = new ArrayList<>();
    for (PatternContext argument : single.pattern()) {
      arguments.add(pattern(argument));
    }
    return single.identifier() == null
        ? new CasePattern.Tuple(span(single), List.copyOf(arguments))
        : new CasePattern.Constructor(
            span(single), all.names.name(single.start), List.copyOf(arguments));
  }

  private Expression literal(SinglePatternContext single) {
    Expression value = Literals.of(single.literal(), all.reporter, all.options);
    if (single.MINUS() == null) {
      return value;
    }
    if (!(value instanceof Expression.IntLiteral || value instanceof Expression.RealLiteral)) {
      error(value, "only a number can be negated in a pattern");
    }
    return new Expression.Unary(span(single), Expression.UnaryOp.NEGATE, value);
  }
}
