package dtac.front.rules.warnings;

import dtac.front.LanguageOptions.Switch;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of what a member or an assertion leaves unproved, unless the program owns up to it. */
public final class TrustWarnings extends Rule {
  private static final String REMEDY =
      " To silence this warning, please add an {:axiom} attribute or use the option '--allow-external-contracts'.";

  public TrustWarnings(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Callable callable) {
      if (Attribute.isOff(callable.attributes(), "verify")) {
        warning(
            callable.span(),
            "The {:verify false} attribute should only be used during development. Consider using a bodyless "
                + Kinds.of(callable)
                + " together with the {:axiom} attribute instead");
      } else if (!has("axiom") && !has("extern")) {
        bodiless(callable);
      }
      if (has("extern") && !has("axiom") && !options.has(Switch.ALLOW_EXTERNAL_CONTRACTS)) {
        external(callable);
      }
    }
    Attribute only = Attribute.find(declaration.attributes(), "only");
    if (only != null && declaration instanceof Member) {
      warning(
          only.span(),
          "Members with @VerifyOnly temporarily disable the verification of other members in the entire file");
      if (!only.arguments().isEmpty()) {
        warning(
            only.arguments().get(0).span(), "@VerifyOnly on members does not support arguments");
      }
    }
    super.check();
  }

  private void bodiless(Member.Callable callable) {
    if (options.allowAxioms()
        || hasBody(callable)
        || inAbstractModule()
        || (inTrait() && callable.receiverType() != null)) {
      return;
    }
    String kind = Kinds.of(callable);
    for (Clause clause : callable.contract().ensures()) {
      if (!Attribute.isOn(clause.attributes(), "axiom")) {
        warning(
            clause.condition().span(),
            "This ensures clause is part of a bodyless %s. Add the {:axiom} attribute to it or the enclosing %s to suppress this warning"
                .formatted(kind, kind));
      }
    }
  }

  /** Code in another language may break the half of the contract that falls to it. */
  private void external(Member.Callable callable) {
    String when = "when a " + Kinds.of(callable) + " is ";
    if (hasBody(callable) && !Attribute.isOff(callable.attributes(), "compile")) {
      if (!callable.contract().requires().isEmpty()
          || callable.parameters().stream()
              .anyMatch(each -> isSubsetType(each.variable().type()))) {
        warning(
            callable.span(),
            when
                + "exported, meaning it has a body and an {:extern} annotation, Dafny can not guarantee that it is called with arguments that satisfy its preconditions (its requires clauses and inputs that are subset types)."
                + REMEDY);
      }
    } else if (!callable.contract().ensures().isEmpty()
        || resultTypes(callable).stream().anyMatch(TrustWarnings::isSubsetType)) {
      warning(
          callable.span(),
          when
              + "imported, meaning it has no body and an {:extern} annotation, Dafny can not guarantee that its implementation satisfies its post-conditions (its ensures clauses and outputs that are subset types)."
              + REMEDY);
    }
  }

  private static List<Type> resultTypes(Member.Callable callable) {
    return callable instanceof Member.Function function
        ? List.of(function.resultType())
        : ((Member.Method) callable).results().stream().map(Variable::type).toList();
  }

  /** To Dafny the non-null types and the arrows without effects are subset types too. */
  private static boolean isSubsetType(Type type) {
    return type == Type.Basic.NAT
        || (type instanceof Type.Named named && named.kind() == Type.Named.Kind.SUBSET)
        || (type instanceof Type.Reference reference && !reference.nullable())
        || (type instanceof Type.Array array && !array.nullable())
        || (type instanceof Type.Arrow arrow && arrow.kind() != Type.Arrow.Kind.GENERAL);
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Assume assume) {
      assumption(s, assume.attributes(), "assume statement");
    } else if (s instanceof Stmt.SuchThat suchThat && suchThat.assumed()) {
      assumption(s, suchThat.attributes(), "assume keyword in assign-such-that statement");
    } else if (s instanceof Stmt.Assert assertion) {
      only(Attribute.find(assertion.attributes(), "only"));
    }
    super.stmt(s);
  }

  private void assumption(Stmt s, List<Attribute> attributes, String what) {
    if (!options.allowAxioms() && !Attribute.isOn(attributes, "axiom")) {
      warning(s.span(), what + " has no {:axiom} annotation");
    }
  }

  private void only(@Nullable Attribute only) {
    if (only == null) {
      return;
    }
    warning(
        only.span(),
        "Assertion with {:only} temporarily transforms other assertions into assumptions");
    if (!only.arguments().isEmpty()
        && only.arguments().get(0) instanceof Expr.StringLiteral side
        && !List.of("before", "after").contains(side.value())) {
      warning(side.span(), "{:only} only accepts \"before\" or \"after\" as an optional argument");
    }
  }
}
