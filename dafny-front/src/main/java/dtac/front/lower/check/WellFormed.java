package dtac.front.lower.check;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.ZERO;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.le;
import static dtac.ivl.Terms.not;

import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.OperatorValues;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Term;
import java.util.List;

/**
 * Checks that an expression has a value, left to right and under the guards that evaluation meets.
 */
final class WellFormed implements Expr.Visitor<Done> {
  private final Checker checker;
  private final CheckScope scope;
  private final Environment env;

  WellFormed(Checker checker, CheckScope scope) {
    this.checker = checker;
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

  private static Done after(Runnable checks) {
    checks.run();
    return Done.DONE;
  }

  /** Checks a part that must have a type which the whole gives it. */
  private void checkAs(Expr e, Type type) {
    check(e);
    checker.typeChecks.conform(e, type, scope);
  }

  @Override
  public Done boolLiteral(Expr.BoolLiteral e) {
    return after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done intLiteral(Expr.IntLiteral e) {
    return after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done realLiteral(Expr.RealLiteral e) {
    return after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done stringLiteral(Expr.StringLiteral e) {
    return after(() -> checker.typeChecks.result(e, scope));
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
    return after(
        () ->
            checker.locals.checkAssigned(
                checker.translator.variable(e.variable(), env), e.span(), "here"));
  }

  @Override
  public Done unary(Expr.Unary e) {
    if (e.op() == Expr.UnaryOp.ASSIGNED && OperatorValues.isTracked(e.operand(), env)) {
      return Done.DONE;
    }
    check(e.operand());
    return e.op() == Expr.UnaryOp.CARDINALITY && env.type(e) == Type.Basic.NAT
        ? Done.DONE
        : after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done binary(Expr.Binary e) {
    return after(() -> checker.operators.binary(e, scope));
  }

  @Override
  public Done conditional(Expr.Conditional e) {
    check(e.test());
    checker.code.under(
        () -> checker.translator.value(e.test(), env), () -> checkAs(e.then(), env.type(e)));
    checker.code.under(
        () -> not(checker.translator.value(e.test(), env)),
        () -> checkAs(e.otherwise(), env.type(e)));
    return Done.DONE;
  }

  @Override
  public Done let(Expr.Let e) {
    return after(() -> checker.check(e.body(), checker.patterns.let(e, scope)));
  }

  @Override
  public Done letSuchThat(Expr.LetSuchThat e) {
    return after(() -> checker.check(e.body(), checker.binders.letSuchThat(e, scope)));
  }

  @Override
  public Done match(Expr.Match e) {
    Term source = checker.patterns.source(e, scope);
    Term reached = TRUE;
    for (Expr.Case branch : e.cases()) {
      Term matches = checker.translator.patterns.matches(branch.pattern(), source, env);
      Term chosen = and(reached, matches);
      checker.code.under(
          () -> chosen,
          () ->
              new WellFormed(
                      checker,
                      checker.patterns.bind(branch.pattern(), source, env.type(e.source()), scope))
                  .checkAs(branch.body(), env.type(e)));
      reached = and(reached, not(matches));
    }
    return Done.DONE;
  }

  @Override
  public Done quantifier(Expr.Quantifier e) {
    return after(() -> checker.binders.quantifier(e, scope));
  }

  @Override
  public Done setComprehension(Expr.SetComprehension e) {
    return after(() -> checker.binders.set(e, scope));
  }

  @Override
  public Done mapComprehension(Expr.MapComprehension e) {
    return after(() -> checker.binders.map(e, scope));
  }

  @Override
  public Done lambda(Expr.Lambda e) {
    return after(() -> checker.binders.lambda(e, scope));
  }

  @Override
  public Done call(Expr.Call e) {
    return after(() -> checker.functionCalls.call(e, scope));
  }

  @Override
  public Done defaultArgument(Expr.DefaultArgument e) {
    return Done.DONE;
  }

  @Override
  public Done functionValue(Expr.FunctionValue e) {
    return after(() -> checker.functionCalls.functionValue(e, scope));
  }

  @Override
  public Done apply(Expr.Apply e) {
    return after(() -> checker.functionCalls.apply(e, scope));
  }

  @Override
  public Done field(Expr.Field e) {
    return after(() -> checker.accesses.field(e, scope));
  }

  @Override
  public Done construct(Expr.Construct e) {
    checkAll(e.arguments());
    checker.recursion.checkDefaults(e, e.span());
    TypeDecl.Constructor constructor =
        checker.prelude.datatypes(env.type(e)).constructor(e.constructor());
    checker.typeChecks.fields(
        env.type(e), constructor, Datatypes.fieldNames(constructor), e.arguments(), scope);
    return after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done destruct(Expr.Destruct e) {
    return after(() -> checker.patterns.destruct(e, scope));
  }

  @Override
  public Done isConstructor(Expr.IsConstructor e) {
    check(e.receiver());
    return after(
        () ->
            checker.patterns.notGhostVariant(
                e, e.receiver(), List.of(), "discriminator '" + e.constructor() + "?'", scope));
  }

  @Override
  public Done datatypeUpdate(Expr.DatatypeUpdate e) {
    return after(() -> checker.patterns.update(e, scope));
  }

  @Override
  public Done arrayLength(Expr.ArrayLength e) {
    return after(() -> checker.accesses.receiver(e.array(), e.span(), "target object", scope));
  }

  @Override
  public Done builtin(Expr.Builtin e) {
    return switch (e.member()) {
      case KEYS, VALUES, ITEMS, FLOOR, IS_NAT, IS_LIMIT, IS_SUCC, OFFSET -> check(e.receiver());
      case ROTATE_LEFT, ROTATE_RIGHT -> after(() -> checker.operators.rotation(e, scope));
      case REQUIRES, READS -> after(() -> checker.functionCalls.aspect(e, scope));
    };
  }

  @Override
  public Done display(Expr.Display e) {
    e.elements().forEach(element -> checkAs(element, checker.types.element(env.type(e))));
    return after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done mapDisplay(Expr.MapDisplay e) {
    Type.MapOf type = (Type.MapOf) checker.types.base(env.type(e));
    for (int i = 0; i < e.keys().size(); i++) {
      checkAs(e.keys().get(i), type.key());
      checkAs(e.values().get(i), type.value());
    }
    return after(() -> checker.typeChecks.result(e, scope));
  }

  @Override
  public Done index(Expr.Index e) {
    return after(() -> checker.accesses.index(e, scope));
  }

  @Override
  public Done slice(Expr.Slice e) {
    return after(() -> checker.accesses.slice(e, scope));
  }

  @Override
  public Done update(Expr.Update e) {
    return after(() -> checker.accesses.update(e, scope));
  }

  @Override
  public Done seqConstruction(Expr.SeqConstruction e) {
    Term length = checker.translator.conversions.toInteger(checker.evaluate(e.length(), scope));
    checker.code.check(
        le(ZERO, length),
        Obligations.about(
            e.length(), e.length().span(), ObligationKind.NEGATIVE_SIZE, "sequence size"));
    return after(
        () ->
            checker.functionCalls.initializer(
                e.function(),
                List.of(length),
                checker.types.element(env.type(e)),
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
    return after(() -> checker.accesses.unchanged(e, scope));
  }

  @Override
  public Done convert(Expr.Convert e) {
    return after(() -> checker.typeChecks.conversion(e, scope));
  }

  @Override
  public Done typeTest(Expr.TypeTest e) {
    return check(e.operand());
  }

  @Override
  public Done withStatement(Expr.WithStatement e) {
    checker.proofs.insideExpression(e.statement(), scope);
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
    return after(() -> checker.operators.prefixLimit(e, scope));
  }
}
