package dtac.front.rules.warnings;

import dtac.front.LanguageOptions.Switch;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A quantifier should have a trigger, and one that does not match without end. */
final class TriggerWarnings extends Rule {
  private static final String REMEDY =
      " To silence this warning, add an explicit trigger using the {:trigger} attribute.";

  TriggerWarnings(Subject subject) {
    super(subject);
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Quantifier q) {
      quantifier(q.span(), q.variables(), q.range(), List.of(q.body()), q.attributes());
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Forall forall && !forall.ensures().isEmpty()) {
      quantifier(
          s.span(),
          forall.variables(),
          forall.range(),
          forall.ensures().stream().map(Clause::condition).toList(),
          forall.attributes());
    }
    super.stmt(s);
  }

  private void quantifier(
      Span span,
      List<Variable> variables,
      @Nullable Expr range,
      List<Expr> claims,
      List<Attribute> attributes) {
    if (options.dialect1()
        || options.has(Switch.MANUAL_TRIGGERS)
        || Attribute.find(attributes, "trigger") != null
        || Attribute.isOn(attributes, "nowarn")
        || Attribute.isOn(attributes, "auto_generated")
        || Attribute.isOff(attributes, "autotriggers")) {
      return;
    }
    List<Expr> formulas = new ArrayList<>(claims);
    if (range != null) {
      formulas.add(range);
    }
    TriggerSurvey survey =
        new TriggerSurvey(traits, options.disableNonlinearArithmetic(), variables, formulas);
    if (!survey.hasTrigger()) {
      warning(
          span,
          "Could not find a trigger for this quantifier. Without a trigger, the quantifier may cause brittle verification."
              + REMEDY);
    } else if (!Attribute.isOn(attributes, "matchingloop")
        && !survey.hasTriggerWithoutLoop(!Attribute.isOff(attributes, "matchinglooprewrite"))) {
      warning(
          span,
          "Triggers were added to this quantifier that may introduce matching loops, which may cause brittle verification."
              + REMEDY);
    }
  }
}
