package dtac.front.lower.check.wellformed;

import static dtac.front.lower.check.code.Done.after;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.not;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Done;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.operators.OperatorValues;
import dtac.front.lower.expr.operators.PatternTests;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Term;
import java.util.Iterator;
import java.util.List;

/**
 * Checks that an expression has a value, left to right and under the guards that evaluation meets.
 */
public final class WellFormed implements Expr.Visitor<Done> {
  private final Prelude prelude;
  private final Types types;
  private final VariableNames names;
  private final Translator translator;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final Conversions conversions;
  private final PatternTests patternTests;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final Recursion recursion;
  private final TypeChecks typeChecks;
  private final AccessChecks accesses;
  private final PatternChecks patternChecks;
  private final OperatorChecks operatorChecks;
  private final FunctionCalls functionCalls;
  private final FrameChecks frameChecks;
  private final BinderChecks binders;
  private final CheckScope scope;
  private final Environment env;

  public WellFormed(
      UnitContext unit,
      ExpressionChecker checker,
      StatementRunner runner,
      Conversions conversions,
      PatternTests patternTests,
      CodeBuilder code,
      LocalVariables locals,
      Recursion recursion,
      TypeChecks typeChecks,
      AccessChecks accesses,
      PatternChecks patternChecks,
      OperatorChecks operatorChecks,
      FunctionCalls functionCalls,
      FrameChecks frameChecks,
      BinderChecks binders,
      CheckScope scope) {
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.names = unit.names();
    this.translator = unit.translator();
    this.checker = checker;
    this.runner = runner;
    this.conversions = conversions;
    this.patternTests = patternTests;
    this.code = code;
    this.locals = locals;
    this.recursion = recursion;
    this.typeChecks = typeChecks;
    this.accesses = accesses;
    this.patternChecks = patternChecks;
    this.operatorChecks = operatorChecks;
    this.functionCalls = functionCalls;
    this.frameChecks = frameChecks;
    this.binders = binders;
    this.scope = scope;
    this.env = scope.env();
  }

  private Done check(Expr e) {
    return e.accept(this);
  }

  private Done checkAll(List<Expr> all) {
    all.forEach(this::check);
    return Done.DONE;
  }

  /** Checks a part that must have a type which the whole gives it. */
  private void checkAs(Expr e, Type type) {
    checkAs(e, type, scope);
  }

  private void checkAs(Expr e, Type type, CheckScope where) {
    checker.check(e, where);
    typeChecks.conform(e, type, where);
  }

  @Override
  public Done boolLiteral(Expr.BoolLiteral e) {
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done intLiteral(Expr.IntLiteral e) {
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done realLiteral(Expr.RealLiteral e) {
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done stringLiteral(Expr.StringLiteral e) {
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done nullLiteral(Expr.Null e) {
    return Done.DONE;
  }

  @Override
  public Done self(Expr.This e) {
    return Done.DONE;
  }

  @Override
  public Done variable(Expr.Var e) {
    return after(() -> locals.checkAssigned(names.variable(e.variable(), env), e.span(), "here"));
  }

  @Override
  public Done unary(Expr.Unary e) {
    if (e.op() == Expr.UnaryOp.ASSIGNED && OperatorValues.isTracked(e.operand(), env)) {
      return Done.DONE;
    }
    check(e.operand());
    return e.op() == Expr.UnaryOp.CARDINALITY && env.type(e) == Type.Basic.NAT
        ? Done.DONE
        : after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done binary(Expr.Binary e) {
    return after(() -> operatorChecks.binary(e, scope));
  }

  @Override
  public Done conditional(Expr.Conditional e) {
    check(e.test());
    code.under(() -> translator.value(e.test(), env), () -> checkAs(e.then(), env.type(e)));
    code.under(
        () -> not(translator.value(e.test(), env)), () -> checkAs(e.otherwise(), env.type(e)));
    return Done.DONE;
  }

  @Override
  public Done let(Expr.Let e) {
    return after(() -> checker.check(e.body(), patternChecks.let(e, scope)));
  }

  @Override
  public Done letSuchThat(Expr.LetSuchThat e) {
    return after(() -> checker.check(e.body(), binders.letSuchThat(e, scope)));
  }

  @Override
  public Done match(Expr.Match e) {
    Term source = patternChecks.source(e, scope);
    Iterator<Term> choices =
        patternTests
            .choices(e.cases().stream().map(Expr.Case::pattern).toList(), source, env)
            .iterator();
    for (Expr.Case branch : e.cases()) {
      Term chosen = choices.next();
      code.under(
          () -> chosen,
          () ->
              checkAs(
                  branch.body(),
                  env.type(e),
                  patternChecks.bind(branch.pattern(), source, env.type(e.source()), scope)));
    }
    return Done.DONE;
  }

  @Override
  public Done quantifier(Expr.Quantifier e) {
    return after(() -> binders.quantifier(e, scope));
  }

  @Override
  public Done setComprehension(Expr.SetComprehension e) {
    return after(() -> binders.set(e, scope));
  }

  @Override
  public Done mapComprehension(Expr.MapComprehension e) {
    return after(() -> binders.map(e, scope));
  }

  @Override
  public Done lambda(Expr.Lambda e) {
    return after(() -> binders.lambda(e, scope));
  }

  @Override
  public Done call(Expr.Call e) {
    return after(() -> functionCalls.call(e, scope));
  }

  @Override
  public Done defaultArgument(Expr.DefaultArgument e) {
    return Done.DONE;
  }

  @Override
  public Done functionValue(Expr.FunctionValue e) {
    return after(() -> functionCalls.functionValue(e, scope));
  }

  @Override
  public Done apply(Expr.Apply e) {
    return after(() -> functionCalls.apply(e, scope));
  }

  @Override
  public Done field(Expr.Field e) {
    return after(() -> accesses.field(e, scope));
  }

  @Override
  public Done construct(Expr.Construct e) {
    checkAll(e.arguments());
    recursion.checkDefaults(e, e.span());
    TypeDecl.Constructor constructor = prelude.datatypes(env.type(e)).constructor(e.constructor());
    typeChecks.fields(
        env.type(e), constructor, Datatypes.fieldNames(constructor), e.arguments(), scope);
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done destruct(Expr.Destruct e) {
    return after(() -> patternChecks.destruct(e, scope));
  }

  @Override
  public Done isConstructor(Expr.IsConstructor e) {
    check(e.receiver());
    return after(
        () ->
            patternChecks.notGhostVariant(
                e, e.receiver(), List.of(), "discriminator '" + e.constructor() + "?'", scope));
  }

  @Override
  public Done datatypeUpdate(Expr.DatatypeUpdate e) {
    return after(() -> patternChecks.update(e, scope));
  }

  @Override
  public Done arrayLength(Expr.ArrayLength e) {
    return after(() -> accesses.receiver(e.array(), e.span(), "target object", scope));
  }

  @Override
  public Done builtin(Expr.Builtin e) {
    return switch (e.member()) {
      case KEYS, VALUES, ITEMS, FLOOR, IS_NAT, IS_LIMIT, IS_SUCC, OFFSET -> check(e.receiver());
      case ROTATE_LEFT, ROTATE_RIGHT -> after(() -> operatorChecks.rotation(e, scope));
      case REQUIRES, READS -> after(() -> functionCalls.aspect(e, scope));
    };
  }

  @Override
  public Done display(Expr.Display e) {
    e.elements().forEach(element -> checkAs(element, types.element(env.type(e))));
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done mapDisplay(Expr.MapDisplay e) {
    Type.MapOf type = (Type.MapOf) types.base(env.type(e));
    for (int i = 0; i < e.keys().size(); i++) {
      checkAs(e.keys().get(i), type.key());
      checkAs(e.values().get(i), type.value());
    }
    return after(() -> typeChecks.result(e, scope));
  }

  @Override
  public Done index(Expr.Index e) {
    return after(() -> accesses.index(e, scope));
  }

  @Override
  public Done slice(Expr.Slice e) {
    return after(() -> accesses.slice(e, scope));
  }

  @Override
  public Done update(Expr.Update e) {
    return after(() -> accesses.update(e, scope));
  }

  @Override
  public Done seqConstruction(Expr.SeqConstruction e) {
    Term length = conversions.toInteger(checker.evaluate(e.length(), scope));
    code.check(
        le(ZERO, length),
        Obligations.about(
            e.length(), e.length().span(), ObligationKind.NEGATIVE_SIZE, "sequence size"));
    return after(
        () ->
            functionCalls.initializer(
                e.function(),
                List.of(length),
                types.element(env.type(e)),
                e.span(),
                "sequence",
                scope));
  }

  @Override
  public Done old(Expr.Old e) {
    return after(
        () -> checker.check(e.operand(), scope.in(env.at(env.earlier(e.label()))).reading(null)));
  }

  @Override
  public Done fresh(Expr.Fresh e) {
    return check(e.operand());
  }

  @Override
  public Done unchanged(Expr.Unchanged e) {
    return after(() -> frameChecks.unchanged(e, scope));
  }

  @Override
  public Done convert(Expr.Convert e) {
    return after(() -> typeChecks.conversion(e, scope));
  }

  @Override
  public Done typeTest(Expr.TypeTest e) {
    return check(e.operand());
  }

  @Override
  public Done withStatement(Expr.WithStatement e) {
    runner.runInsideExpression(e.statement(), scope);
    return check(e.value());
  }

  @Override
  public Done decreasesTo(Expr.DecreasesTo e) {
    checkAll(e.before());
    return checkAll(e.after());
  }

  @Override
  public Done prefixEquality(Expr.PrefixEquality e) {
    checkAll(List.of(e.left(), e.right()));
    return after(() -> operatorChecks.prefixLimit(e, scope));
  }
}
