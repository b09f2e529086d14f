package dtac.front.lower.check.members;

import static dtac.ivl.TermFactory.FALSE;

import dtac.front.analysis.constants.SharedConstants;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.claims.WitnessGuesses;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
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
public final class DefinitionChecks {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final TypeTraits traits;
  private final ExpressionChecker checker;
  private final Frames frameSets;
  private final WitnessGuesses witnesses;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final Entry entry;

  public DefinitionChecks(
      Program program,
      Prelude prelude,
      TypeTraits traits,
      ExpressionChecker checker,
      Frames frameSets,
      WitnessGuesses witnesses,
      CodeBuilder code,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      Entry entry) {
    this.program = program;
    this.prelude = prelude;
    this.types = prelude.types;
    this.traits = traits;
    this.checker = checker;
    this.frameSets = frameSets;
    this.witnesses = witnesses;
    this.code = code;
    this.heapChanges = heapChanges;
    this.formulas = formulas;
    this.entry = entry;
  }

  public void all(Declaration declaration) {
    heapChanges.begin(Environment.HEAP);
    Environment env = entry.env(declaration, null);
    CheckScope scope = CheckScope.of(env, frameSets.none()).reading(frameSets.none());
    if (declaration instanceof Member.Field field && field.value() != null) {
      Type owner = field.receiverType();
      // A shared constant helps to build the first object, so it may not assume that there is one.
      Term self =
          owner == null
              ? null
              : owner instanceof Type.Reference && SharedConstants.isShared(program, field)
                  ? code.arbitrary("any", Types.REFERENCE)
                  : arbitrary(owner);
      checker.evaluate(field.value(), field.type(), scope.in(env.withSelf(self)));
    } else if (declaration instanceof TypeDecl.Constrained type) {
      code.aside(
          () ->
              formulas.checkAndAssume(
                  type.constraint(),
                  scope.in(env.bind(type.variable(), arbitrary(type.variable().type())))));
      witness(type, scope);
    } else if (declaration instanceof TypeDecl.Datatype datatype) {

      datatype
          .constructors()
          .forEach(constructor -> code.aside(() -> defaults(constructor.fields(), scope)));
    }
  }

  private Term arbitrary(Type type) {
    Term value = code.arbitrary("any", types.sort(type));
    code.assume(prelude.isValue(type, value, Environment.HEAP));
    return value;
  }

  private void defaults(List<Formal> fields, CheckScope scope) {
    if (fields.stream().allMatch(field -> field.defaultValue() == null)) {
      return;
    }
    List<Variable> variables = Callee.variables(fields);
    entry.checkDefaults(
        fields,
        false,
        scope.in(
            scope
                .env()
                .bind(
                    variables,
                    variables.stream()
                        .map(variable -> code.arbitrary("any", types.sort(variable.type())))
                        .toList())));
  }

  private void witness(TypeDecl.Constrained type, CheckScope scope) {
    Type base = type.variable().type();
    Expr given = type.witness();
    if (given != null) {
      Term value = checker.evaluate(given, base, scope);
      satisfies(type, value, Obligations.about(given, given.span(), ObligationKind.WITNESS), scope);
    } else if (type.witnessKind() == TypeDecl.WitnessKind.DEFAULT
        && (type.constraint() != null || !traits.hasCompiledDefault(base))) {
      Term zero = witnesses.zero(base);
      String tried =
          zero == null
              ? ""
              : types.sort(base) == Sort.Basic.INT
                  ? " (only tried 0)"
                  : " (only tried the default value)";
      Obligation obligation = Obligations.at(type.span(), ObligationKind.NO_WITNESS, tried);
      code.check(zero == null ? FALSE : prelude.membership.of(base, zero), obligation);
      if (zero != null) {
        satisfies(type, zero, obligation, scope);
      }
    }
  }

  private void satisfies(
      TypeDecl.Constrained type, Term value, Obligation obligation, CheckScope scope) {
    if (type.constraint() != null) {
      formulas.proveInTurn(
          type.constraint(), scope.env().bind(type.variable(), value), piece -> obligation);
    }
  }
}
