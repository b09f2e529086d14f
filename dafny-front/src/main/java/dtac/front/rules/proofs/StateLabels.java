package dtac.front.rules.proofs;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The label of an assertion inside an expression names no state outside that assertion. An
 * expression is evaluated in many states and places, where the label would mean another's.
 */
public final class StateLabels extends Rule {
  private final Set<String> inExpressions = new HashSet<>();

  public StateLabels(Subject subject) {
    super(subject);
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.WithStatement with
        && with.statement() instanceof Stmt.Assert assertion
        && assertion.label() != null) {
      stmt(assertion);
      inExpressions.add(assertion.label());
      expr(with.value());
      inExpressions.remove(assertion.label());
      return;
    } else if (e instanceof Expr.Old old) {
      use(e.span(), old.label());
    } else if (e instanceof Expr.Fresh fresh) {
      use(e.span(), fresh.label());
    } else if (e instanceof Expr.Unchanged unchanged) {
      use(e.span(), unchanged.label());
    }
    super.expr(e);
  }

  @Override
  public void mention(Span span, Target target) {
    use(span, target.label());
    super.mention(span, target);
  }

  private void use(Span span, @Nullable String label) {
    if (inExpressions.contains(label)) {
      error(
          span,
          "the label '%s' of an assertion inside an expression names no state (dtac is stricter than Dafny here; label a statement, or leave the label out)"
              .formatted(label));
    }
  }
}
