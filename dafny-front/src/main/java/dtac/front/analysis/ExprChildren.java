package dtac.front.analysis;

import dtac.front.typed.Expr;

/** Sends a walker into the children of an expression. */
final class ExprChildren implements Expr.Visitor<Walker> {
  private final Walker walker;

  ExprChildren(Walker walker) {
    this.walker = walker;
  }

  @Override
  public Walker boolLiteral(Expr.BoolLiteral e) {
    return walker;
  }

  @Override
  public Walker intLiteral(Expr.IntLiteral e) {
    return walker;
  }

  @Override
  public Walker realLiteral(Expr.RealLiteral e) {
    return walker;
  }

  @Override
  public Walker stringLiteral(Expr.StringLiteral e) {
    return walker;
  }

  @Override
  public Walker nullLiteral(Expr.Null e) {
    return walker;
  }

  @Override
  public Walker self(Expr.This e) {
    return walker;
  }

  @Override
  public Walker variable(Expr.Var e) {
    return walker;
  }

  @Override
  public Walker unary(Expr.Unary e) {
    walker.expr(e.operand());
    return walker;
  }

  @Override
  public Walker binary(Expr.Binary e) {
    walker.expr(e.left());
    walker.expr(e.right());
    return walker;
  }

  @Override
  public Walker conditional(Expr.Conditional e) {
    walker.expr(e.test());
    walker.expr(e.then());
    walker.expr(e.otherwise());
    return walker;
  }

  @Override
  public Walker let(Expr.Let e) {
    walker.exprs(e.values());
    e.patterns().forEach(walker::pattern);
    walker.expr(e.body());
    return walker;
  }

  @Override
  public Walker letSuchThat(Expr.LetSuchThat e) {
    walker.variables(e.variables());
    walker.attributes(e.attributes());
    walker.expr(e.constraint());
    walker.expr(e.body());
    return walker;
  }

  @Override
  public Walker match(Expr.Match e) {
    walker.expr(e.source());
    for (Expr.Case c : e.cases()) {
      walker.pattern(c.pattern());
      walker.expr(c.body());
    }
    return walker;
  }

  @Override
  public Walker quantifier(Expr.Quantifier e) {
    walker.variables(e.variables());
    walker.attributes(e.attributes());
    walker.optional(e.range());
    walker.expr(e.body());
    return walker;
  }

  @Override
  public Walker setComprehension(Expr.SetComprehension e) {
    walker.variables(e.variables());
    walker.attributes(e.attributes());
    walker.expr(e.range());
    walker.expr(e.element());
    return walker;
  }

  @Override
  public Walker mapComprehension(Expr.MapComprehension e) {
    walker.variables(e.variables());
    walker.attributes(e.attributes());
    walker.expr(e.range());
    walker.expr(e.key());
    walker.expr(e.value());
    return walker;
  }

  @Override
  public Walker lambda(Expr.Lambda e) {
    walker.variables(e.parameters());
    walker.optional(e.requires());
    walker.frames(e.reads());
    walker.expr(e.body());
    return walker;
  }

  @Override
  public Walker call(Expr.Call e) {
    walker.call(e.span(), e.target());
    walker.exprs(e.arguments());
    return walker;
  }

  @Override
  public Walker defaultArgument(Expr.DefaultArgument e) {
    return walker;
  }

  @Override
  public Walker functionValue(Expr.FunctionValue e) {
    walker.mention(e.span(), e.target());
    return walker;
  }

  @Override
  public Walker apply(Expr.Apply e) {
    walker.expr(e.function());
    walker.exprs(e.arguments());
    return walker;
  }

  @Override
  public Walker field(Expr.Field e) {
    walker.mention(e.span(), e.target());
    return walker;
  }

  @Override
  public Walker construct(Expr.Construct e) {
    walker.exprs(e.arguments());
    return walker;
  }

  @Override
  public Walker destruct(Expr.Destruct e) {
    walker.expr(e.receiver());
    return walker;
  }

  @Override
  public Walker isConstructor(Expr.IsConstructor e) {
    walker.expr(e.receiver());
    return walker;
  }

  @Override
  public Walker datatypeUpdate(Expr.DatatypeUpdate e) {
    walker.expr(e.source());
    walker.exprs(e.values());
    return walker;
  }

  @Override
  public Walker arrayLength(Expr.ArrayLength e) {
    walker.expr(e.array());
    return walker;
  }

  @Override
  public Walker builtin(Expr.Builtin e) {
    walker.expr(e.receiver());
    walker.exprs(e.arguments());
    return walker;
  }

  @Override
  public Walker display(Expr.Display e) {
    walker.exprs(e.elements());
    return walker;
  }

  @Override
  public Walker mapDisplay(Expr.MapDisplay e) {
    for (int i = 0; i < e.keys().size(); i++) {
      walker.expr(e.keys().get(i));
      walker.expr(e.values().get(i));
    }
    return walker;
  }

  @Override
  public Walker index(Expr.Index e) {
    walker.expr(e.collection());
    walker.exprs(e.indices());
    return walker;
  }

  @Override
  public Walker slice(Expr.Slice e) {
    walker.expr(e.collection());
    walker.optional(e.from());
    walker.optional(e.to());
    return walker;
  }

  @Override
  public Walker update(Expr.Update e) {
    walker.expr(e.collection());
    walker.expr(e.index());
    walker.expr(e.value());
    return walker;
  }

  @Override
  public Walker seqConstruction(Expr.SeqConstruction e) {
    walker.expr(e.length());
    walker.expr(e.function());
    return walker;
  }

  @Override
  public Walker old(Expr.Old e) {
    walker.expr(e.operand());
    return walker;
  }

  @Override
  public Walker fresh(Expr.Fresh e) {
    walker.expr(e.operand());
    return walker;
  }

  @Override
  public Walker unchanged(Expr.Unchanged e) {
    walker.frames(e.frames());
    return walker;
  }

  @Override
  public Walker convert(Expr.Convert e) {
    walker.expr(e.operand());
    return walker;
  }

  @Override
  public Walker typeTest(Expr.TypeTest e) {
    walker.expr(e.operand());
    return walker;
  }

  @Override
  public Walker withStatement(Expr.WithStatement e) {
    walker.stmt(e.statement());
    walker.expr(e.value());
    return walker;
  }

  @Override
  public Walker decreasesTo(Expr.DecreasesTo e) {
    walker.exprs(e.before());
    walker.exprs(e.after());
    return walker;
  }

  @Override
  public Walker prefixEquality(Expr.PrefixEquality e) {
    walker.expr(e.depth());
    walker.expr(e.left());
    walker.expr(e.right());
    return walker;
  }
}
