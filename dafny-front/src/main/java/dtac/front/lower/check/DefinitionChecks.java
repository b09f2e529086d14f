package dtac.front.lower.check;

import static dtac.ivl.Terms.FALSE;

import dtac.front.analysis.constants.SharedConstants;
import dtac.front.lower.expr.Callee;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.prelude.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;

/**
 * Verifies what types and constants define: constraints, witnesses, default values and initial
 * values.
 */
final class DefinitionChecks {
  private final Checker checker;

  DefinitionChecks(Checker checker) {
    this.checker = checker;
  }

  void all(Declaration declaration) {
    checker.heap.begin(Environment.HEAP);
    Environment env = Entry.env(checker, declaration, null);
    CheckScope scope = checker.scope(env).reading(checker.nothing(env));
    if (declaration instanceof Member.Field field && field.value() != null) {
      Type owner = field.receiverType();
      // A shared constant helps to build the first object, so it may not assume that there is one.
      Term self =
          owner == null
              ? null
              : owner instanceof Type.Reference
                      && SharedConstants.isShared(checker.translator.program, field)
                  ? checker.code.arbitrary("any", Types.REFERENCE)
                  : arbitrary(owner);
      checker.evaluate(field.value(), field.type(), scope.in(env.withSelf(self)));
    } else if (declaration instanceof TypeDecl.Constrained type) {
      checker.code.aside(
          () ->
              checker.formulas.checkAndAssume(
                  type.constraint(),
                  scope.in(env.bind(type.variable(), arbitrary(type.variable().type())))));
      witness(type, scope);
    } else if (declaration instanceof TypeDecl.Datatype datatype) {

      datatype
          .constructors()
          .forEach(constructor -> checker.code.aside(() -> defaults(constructor.fields(), scope)));
    }
  }

  private Term arbitrary(Type type) {
    Term value = checker.code.arbitrary("any", checker.types.sort(type));
    checker.code.assume(checker.prelude.isValue(type, value, Environment.HEAP));
    return value;
  }

  private void defaults(List<Formal> fields, CheckScope scope) {
    if (fields.stream().allMatch(field -> field.defaultValue() == null)) {
      return;
    }
    List<Variable> variables = Callee.variables(fields);
    Entry.checkDefaults(
        checker,
        fields,
        false,
        scope.in(
            scope
                .env()
                .bind(
                    variables,
                    variables.stream()
                        .map(
                            variable ->
                                checker.code.arbitrary("any", checker.types.sort(variable.type())))
                        .toList())));
  }

  private void witness(TypeDecl.Constrained type, CheckScope scope) {
    Type base = type.variable().type();
    Expr given = type.witness();
    if (given != null) {
      Term value = checker.evaluate(given, base, scope);
      satisfies(type, value, Obligations.about(given, given.span(), ObligationKind.WITNESS), scope);
    } else if (type.witnessKind() == TypeDecl.WitnessKind.DEFAULT
        && (type.constraint() != null || !checker.traits.hasCompiledDefault(base))) {
      Term zero = checker.translator.witnesses.zero(base);
      String tried =
          zero == null
              ? ""
              : checker.types.sort(base) == Sort.Basic.INT
                  ? " (only tried 0)"
                  : " (only tried the default value)";
      Obligation obligation = Obligations.at(type.span(), ObligationKind.NO_WITNESS, tried);
      checker.code.check(
          zero == null ? FALSE : checker.prelude.membership.of(base, zero), obligation);
      if (zero != null) {
        satisfies(type, zero, obligation, scope);
      }
    }
  }

  private void satisfies(
      TypeDecl.Constrained type, Term value, Obligation obligation, CheckScope scope) {
    if (type.constraint() != null) {
      checker.formulas.proveInTurn(
          type.constraint(), scope.env().bind(type.variable(), value), piece -> obligation);
    }
  }
}
