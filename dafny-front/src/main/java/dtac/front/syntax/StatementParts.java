package dtac.front.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each form of {@link Statement} is made of. */
final class StatementParts implements Statement.Visitor<List<@Nullable Object>> {
  static final StatementParts INSTANCE = new StatementParts();

  @Override
  public List<@Nullable Object> block(Statement.Block s) {
    return Parts.of(s.statements());
  }

  @Override
  public List<@Nullable Object> declare(Statement.Declare s) {
    return Parts.of(s.ghost(), s.variables(), s.initializer());
  }

  @Override
  public List<@Nullable Object> destructure(Statement.Destructure s) {
    return Parts.of(s.ghost(), s.pattern(), s.value());
  }

  @Override
  public List<@Nullable Object> assign(Statement.Assign s) {
    return Parts.of(s.targets(), s.assignment());
  }

  @Override
  public List<@Nullable Object> call(Statement.Call s) {
    return Parts.of(s.call(), s.attributes());
  }

  @Override
  public List<@Nullable Object> returnStatement(Statement.Return s) {
    return Parts.of(s.yields(), s.attributes(), s.values());
  }

  @Override
  public List<@Nullable Object> ifStatement(Statement.If s) {
    return Parts.of(s.attributes(), s.bindings(), s.guard(), s.then(), s.otherwise());
  }

  @Override
  public List<@Nullable Object> ifCase(Statement.IfCase s) {
    return Parts.of(s.attributes(), s.alternatives(), s.braces());
  }

  @Override
  public List<@Nullable Object> whileLoop(Statement.While s) {
    return Parts.of(s.attributes(), s.guard(), s.specs(), s.body());
  }

  @Override
  public List<@Nullable Object> whileCase(Statement.WhileCase s) {
    return Parts.of(s.attributes(), s.specs(), s.alternatives(), s.braces());
  }

  @Override
  public List<@Nullable Object> forLoop(Statement.For s) {
    return Parts.of(s.attributes(), s.index(), s.start(), s.upward(), s.end(), s.specs(), s.body());
  }

  @Override
  public List<@Nullable Object> match(Statement.Match s) {
    return Parts.of(s.attributes(), s.source(), s.cases(), s.braces());
  }

  @Override
  public List<@Nullable Object> labelled(Statement.Labelled s) {
    return Parts.of(s.label(), s.statement());
  }

  @Override
  public List<@Nullable Object> attributed(Statement.Attributed s) {
    return Parts.of(s.attributes(), s.statement());
  }

  @Override
  public List<@Nullable Object> jump(Statement.Jump s) {
    return Parts.of(s.breaks(), s.continues(), s.label());
  }

  @Override
  public List<@Nullable Object> assertion(Statement.Assert s) {
    return Parts.of(s.attributes(), s.label(), s.condition(), s.proof());
  }

  @Override
  public List<@Nullable Object> assume(Statement.Assume s) {
    return Parts.of(s.attributes(), s.condition());
  }

  @Override
  public List<@Nullable Object> expect(Statement.Expect s) {
    return Parts.of(s.attributes(), s.condition(), s.message());
  }

  @Override
  public List<@Nullable Object> print(Statement.Print s) {
    return Parts.of(s.values());
  }

  @Override
  public List<@Nullable Object> reveal(Statement.Reveal s) {
    return Parts.of(s.hides(), s.targets());
  }

  @Override
  public List<@Nullable Object> forall(Statement.Forall s) {
    return Parts.of(s.variables(), s.attributes(), s.specs(), s.body());
  }

  @Override
  public List<@Nullable Object> calc(Statement.Calc s) {
    return Parts.of(s.attributes(), s.op(), s.lines());
  }

  @Override
  public List<@Nullable Object> modify(Statement.Modify s) {
    return Parts.of(s.attributes(), s.frames(), s.body());
  }

  @Override
  public List<@Nullable Object> finishConstruction(Statement.FinishConstruction s) {
    return Parts.of();
  }

  @Override
  public List<@Nullable Object> opaqueBlock(Statement.OpaqueBlock s) {
    return Parts.of(s.specs(), s.body());
  }

  @Override
  public List<@Nullable Object> withProof(Statement.WithProof s) {
    return Parts.of(s.statement(), s.proof());
  }

  @Override
  public List<@Nullable Object> ellipsis(Statement.Ellipsis s) {
    return Parts.of();
  }
}
