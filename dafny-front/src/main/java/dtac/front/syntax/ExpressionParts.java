package dtac.front.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each form of {@link Expression} is made of. */
final class ExpressionParts implements Expression.Visitor<List<@Nullable Object>> {
  static final ExpressionParts INSTANCE = new ExpressionParts();

  @Override
  public List<@Nullable Object> boolLiteral(Expression.BoolLiteral e) {
    return Parts.of(e.value());
  }

  @Override
  public List<@Nullable Object> intLiteral(Expression.IntLiteral e) {
    return Parts.of(e.value());
  }

  @Override
  public List<@Nullable Object> realLiteral(Expression.RealLiteral e) {
    return Parts.of(e.value());
  }

  @Override
  public List<@Nullable Object> charLiteral(Expression.CharLiteral e) {
    return Parts.of(e.codePoint());
  }

  @Override
  public List<@Nullable Object> stringLiteral(Expression.StringLiteral e) {
    return Parts.of(e.value());
  }

  @Override
  public List<@Nullable Object> nullLiteral(Expression.Null e) {
    return Parts.of();
  }

  @Override
  public List<@Nullable Object> thisReference(Expression.This e) {
    return Parts.of();
  }

  @Override
  public List<@Nullable Object> identifier(Expression.Identifier e) {
    return Parts.of(e.name(), e.typeArguments());
  }

  @Override
  public List<@Nullable Object> dot(Expression.Dot e) {
    return Parts.of(e.receiver(), e.name(), e.typeArguments());
  }

  @Override
  public List<@Nullable Object> call(Expression.Call e) {
    return Parts.of(e.callee(), e.label(), e.depth(), e.arguments());
  }

  @Override
  public List<@Nullable Object> parens(Expression.Parens e) {
    return Parts.of(e.inner());
  }

  @Override
  public List<@Nullable Object> bulleted(Expression.Bulleted e) {
    return Parts.of(e.op(), e.inner());
  }

  @Override
  public List<@Nullable Object> tuple(Expression.Tuple e) {
    return Parts.of(e.components());
  }

  @Override
  public List<@Nullable Object> unary(Expression.Unary e) {
    return Parts.of(e.op(), e.operand());
  }

  @Override
  public List<@Nullable Object> binary(Expression.Binary e) {
    return Parts.of(e.op(), e.left(), e.right());
  }

  @Override
  public List<@Nullable Object> chain(Expression.Chain e) {
    return Parts.of(e.operands(), e.links());
  }

  @Override
  public List<@Nullable Object> conversion(Expression.Conversion e) {
    return Parts.of(e.operand(), e.type());
  }

  @Override
  public List<@Nullable Object> typeTest(Expression.TypeTest e) {
    return Parts.of(e.operand(), e.type());
  }

  @Override
  public List<@Nullable Object> index(Expression.Index e) {
    return Parts.of(e.collection(), e.indices());
  }

  @Override
  public List<@Nullable Object> slice(Expression.Slice e) {
    return Parts.of(e.collection(), e.from(), e.to());
  }

  @Override
  public List<@Nullable Object> split(Expression.Split e) {
    return Parts.of(e.collection(), e.lengths(), e.withRest());
  }

  @Override
  public List<@Nullable Object> update(Expression.Update e) {
    return Parts.of(e.collection(), e.index(), e.value());
  }

  @Override
  public List<@Nullable Object> datatypeUpdate(Expression.DatatypeUpdate e) {
    return Parts.of(e.source(), e.updates());
  }

  @Override
  public List<@Nullable Object> display(Expression.Display e) {
    return Parts.of(e.kind(), e.elements());
  }

  @Override
  public List<@Nullable Object> mapDisplay(Expression.MapDisplay e) {
    return Parts.of(e.finite(), e.entries());
  }

  @Override
  public List<@Nullable Object> seqConstruction(Expression.SeqConstruction e) {
    return Parts.of(e.elementType(), e.length(), e.function());
  }

  @Override
  public List<@Nullable Object> old(Expression.Old e) {
    return Parts.of(e.label(), e.operand());
  }

  @Override
  public List<@Nullable Object> fresh(Expression.Fresh e) {
    return Parts.of(e.label(), e.operand());
  }

  @Override
  public List<@Nullable Object> unchanged(Expression.Unchanged e) {
    return Parts.of(e.label(), e.frames());
  }

  @Override
  public List<@Nullable Object> frameField(Expression.FrameField e) {
    return Parts.of(e.object(), e.field());
  }

  @Override
  public List<@Nullable Object> conditional(Expression.Conditional e) {
    return Parts.of(e.bindings(), e.attributes(), e.test(), e.then(), e.otherwise());
  }

  @Override
  public List<@Nullable Object> match(Expression.Match e) {
    return Parts.of(e.attributes(), e.source(), e.cases(), e.braces());
  }

  @Override
  public List<@Nullable Object> quantifier(Expression.Quantifier e) {
    return Parts.of(e.universal(), e.variables(), e.attributes(), e.body());
  }

  @Override
  public List<@Nullable Object> setComprehension(Expression.SetComprehension e) {
    return Parts.of(e.finite(), e.variables(), e.attributes(), e.element());
  }

  @Override
  public List<@Nullable Object> mapComprehension(Expression.MapComprehension e) {
    return Parts.of(e.finite(), e.variables(), e.attributes(), e.key(), e.value());
  }

  @Override
  public List<@Nullable Object> lambda(Expression.Lambda e) {
    return Parts.of(e.parameters(), e.specs(), e.body());
  }

  @Override
  public List<@Nullable Object> let(Expression.Let e) {
    return Parts.of(e.ghost(), e.patterns(), e.attributes(), e.kind(), e.values(), e.body());
  }

  @Override
  public List<@Nullable Object> withStatement(Expression.WithStatement e) {
    return Parts.of(e.statement(), e.value());
  }

  @Override
  public List<@Nullable Object> decreasesTo(Expression.DecreasesTo e) {
    return Parts.of(e.before(), e.after(), e.allowsEqual());
  }

  @Override
  public List<@Nullable Object> star(Expression.Star e) {
    return Parts.of();
  }

  @Override
  public List<@Nullable Object> ellipsis(Expression.Ellipsis e) {
    return Parts.of();
  }
}
