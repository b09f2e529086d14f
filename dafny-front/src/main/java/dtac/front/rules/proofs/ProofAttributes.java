package dtac.front.rules.proofs;

import dtac.front.LanguageOptions;
import dtac.front.analysis.directives.InductionArguments;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.List;

/** The arguments of the attributes that steer a proof. */
public final class ProofAttributes extends Rule {
  public ProofAttributes(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    List<Attribute> own = declaration.attributes();
    Attribute rlimit = Attribute.find(own, "rlimit");
    if (rlimit != null && has("resource_limit")) {
      error(rlimit.span(), "the rlimit and resource_limit attributes cannot be used together");
    }
    if (has("timeLimitMultiplier") && has("timeLimit")) {
      warning(declaration.span(), "timeLimitMultiplier annotation overrides timeLimit annotation");
    }
    if (is(Member.MethodKind.LEMMA, declaration)
        && declaration instanceof Member.Method lemma
        && lemma.body() != null
        && lemma.results().isEmpty()
        && !Extreme.is(lemma)) {
      induction(own, lemma.parameters().stream().map(Formal::variable).toList(), "lemma parameter");
    }
    super.check();
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Quantifier quantifier) {
      induction(quantifier.attributes(), quantifier.variables(), "bound variable");
    }
    super.expr(e);
  }

  private void induction(List<Attribute> attributes, List<Variable> variables, String noun) {
    Attribute attribute = Attribute.find(attributes, "induction");
    Expr wrong = attribute == null ? null : InductionArguments.firstWrong(attribute, variables);
    if (wrong != null) {
      warning(
          wrong.span(),
          "invalid :induction attribute argument; expected 'false', 'true' or each "
              + noun
              + " in the order of declaration; ignoring attribute");
    }
  }

  @Override
  public void attribute(Attribute attribute) {
    List<Expr> arguments = attribute.arguments();
    if (attribute.name().equals("fuel")
        && arguments.size() >= 3
        && arguments.get(0) instanceof Expr.FunctionValue function
        && arguments.get(1) instanceof Expr.IntLiteral low
        && arguments.get(2) instanceof Expr.IntLiteral high
        && !high.value().equals(low.value().add(BigInteger.ONE))
        && (low.value().signum() != 0 || high.value().signum() != 0)) {
      error(
          attribute.span(),
          "fuel setting for function "
              + function.target().member().name()
              + " must have high value == 1 + low value");
    } else if (attribute.name().equals("autoRevealDependencies")
        && options.opacity() == LanguageOptions.Opacity.AUTO_REVEAL_DEPENDENCIES
        && (arguments.size() != 1 || arguments.get(0) instanceof Expr.StringLiteral)) {
      error(
          attribute.span(),
          "Attribute autoRevealDependencies expects one boolean or integer argument");
    }
  }
}
