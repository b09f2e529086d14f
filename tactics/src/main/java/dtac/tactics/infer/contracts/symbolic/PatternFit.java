package dtac.tactics.infer.contracts.symbolic;

import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What it takes for a value to fit a pattern, and what the pattern's variables then are. */
record PatternFit(List<Expr> tests, Map<Variable, Expr> bindings) {
  static PatternFit of(Pattern pattern, Expr value, TermBuilder terms) {
    PatternFit fit = new PatternFit(new ArrayList<>(), new LinkedHashMap<>());
    fit.add(pattern, value, terms);
    return fit;
  }

  private void add(Pattern pattern, Expr value, TermBuilder terms) {
    if (pattern instanceof Pattern.Bind bind) {
      bindings.put(bind.variable(), value);
    } else if (pattern instanceof Pattern.Value literal) {
      tests.add(Formula.equal(value, Rewriting.plain(literal.value())));
    } else if (pattern instanceof Pattern.Or either) {
      tests.add(
          Formula.or(
              either.alternatives().stream()
                  .map(each -> Formula.and(of(each, value, terms).tests))
                  .toList()));
    } else if (pattern instanceof Pattern.Constructor shape) {
      List<TypeDecl.Constructor> all = terms.constructors(value);
      if (all.size() > 1) {
        tests.add(Formula.isConstructor(value, shape.name()));
      }
      for (TypeDecl.Constructor each : all) {
        for (int i = 0; each.name().equals(shape.name()) && i < shape.arguments().size(); i++) {
          add(shape.arguments().get(i), terms.destruct(value, each.fields().get(i)), terms);
        }
      }
    }
  }
}
