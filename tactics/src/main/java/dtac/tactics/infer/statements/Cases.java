package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.or;

import dtac.front.typed.Expr;
import dtac.front.typed.TypeDecl;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.ProofSite;
import java.util.ArrayList;
import java.util.List;

/** Candidate case splits, which make the solver look at each constructor of a value. */
public final class Cases {
  private Cases() {}

  public static List<Hint> at(ProofSite site) {
    List<Hint> found = new ArrayList<>();
    for (Expr.Call call : site.calls()) {
      for (Expr value : call.arguments()) {
        List<TypeDecl.Constructor> constructors = site.member().terms.constructors(value);
        if (constructors.size() > 1
            && !site.member().parameters.contains(value)
            && !(value instanceof Expr.Construct || value instanceof Expr.DefaultArgument)) {
          found.add(
              Hint.assertion(
                  site.spot(),
                  or(
                      constructors.stream()
                          .map(each -> isConstructor(value, each.name()))
                          .toList())));
        }
      }
    }
    return found;
  }
}
