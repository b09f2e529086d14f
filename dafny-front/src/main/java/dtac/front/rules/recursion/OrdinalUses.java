package dtac.front.rules.recursion;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;

/** No extreme predicate ranges over ordinals, since then no ordinal would bound its unfolding. */
public final class OrdinalUses extends Rule {
  public OrdinalUses(Subject subject) {
    super(subject);
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void variable(Variable variable) {
    instance(variable.span(), variable.type());
    if (variable.kind() == Variable.Kind.LOCAL
        && variable.type().arguments().stream().anyMatch(this::showsOrdinal)) {
      error(variable.span(), "an ORDINAL type is not allowed to be used as a type argument");
    }
  }

  @Override
  public void expr(Expr e) {
    instance(e.span(), e.type());
    if (e instanceof Expr.Quantifier quantifier
        && declaration instanceof Member.Function
        && Extreme.is(declaration)) {
      for (Variable bound : quantifier.variables()) {
        if (showsOrdinal(bound.type())) {
          error(
              bound.span(),
              "type of bound variable '%s' ('%s') is not allowed to use type ORDINAL"
                  .formatted(bound.name(), bound.type()));
        }
      }
    }
    super.expr(e);
  }

  /** A datatype may carry ordinals into generic code, unless that leads to a generic fixpoint. */
  @Override
  public void mention(Span span, Target target) {
    for (Type argument : target.typeArguments()) {
      if (traits.holdsOrdinals(argument)
          && (showsOrdinal(argument) || reaches(target.member(), this::isGenericExtreme))) {
        error(
            span,
            "type argument '%s' of '%s' is not allowed to use ORDINAL"
                .formatted(argument, target.member().name()));
      }
    }
    super.mention(span, target);
  }

  /** The constraint of a generic type is generic code too. */
  private void instance(Span span, Type type) {
    if (type instanceof Type.Named named
        && named.arguments().stream().anyMatch(traits::holdsOrdinals)
        && reaches(named.id(), this::isGenericExtreme)) {
      error(span, "the type arguments of '%s' are not allowed to use ORDINAL".formatted(type));
    } else {
      type.arguments().forEach(argument -> instance(span, argument));
    }
  }

  private boolean isGenericExtreme(Declaration used) {
    return Extreme.is(used) && !program.allTypeParameters(used.id()).isEmpty();
  }

  private boolean showsOrdinal(Type type) {
    Type base = types.underlying(type);
    return base == Type.Basic.ORDINAL || base.arguments().stream().anyMatch(this::showsOrdinal);
  }
}
