package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement as it is written, with its {@code ;}. The centre is its keyword, its assignment
 * operator or the {@code (} of its call.
 */
public sealed interface Statement extends Node {

  <R> R accept(Visitor<R> visitor);

  @Override
  default List<@Nullable Object> parts() {
    return accept(StatementParts.INSTANCE);
  }

  /** The span runs from brace to brace. */
  record Block(Span span, List<Statement> statements) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.block(this);
    }
  }

  record Declare(Span span, boolean ghost, List<Binder> variables, @Nullable Assignment initializer)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.declare(this);
    }
  }

  /** {@code var C(x, y) := e;}. */
  record Destructure(Span span, boolean ghost, CasePattern pattern, Expression value)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.destructure(this);
    }
  }

  /** Only {@code :- e;} has no target. */
  record Assign(Span span, List<Expression> targets, Assignment assignment) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** {@code e;}, which is only legal if {@code e} turns out to be a call. */
  record Call(Span span, Expression call, List<Attr> attributes) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** A return statement, or the yield statement of an iterator. */
  record Return(Span span, boolean yields, List<Attr> attributes, List<RightSide> values)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.returnStatement(this);
    }
  }

  /** With bindings it is {@code if x :| guard}. */
  record If(
      Span span,
      List<Attr> attributes,
      List<Binder> bindings,
      Expression guard,
      Block then,
      @Nullable Statement otherwise)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ifStatement(this);
    }
  }

  record IfCase(Span span, List<Attr> attributes, List<Alternative> alternatives, boolean braces)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ifCase(this);
    }
  }

  record While(
      Span span, List<Attr> attributes, Expression guard, List<Spec> specs, @Nullable Block body)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whileLoop(this);
    }
  }

  record WhileCase(
      Span span,
      List<Attr> attributes,
      List<Spec> specs,
      List<Alternative> alternatives,
      boolean braces)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whileCase(this);
    }
  }

  record For(
      Span span,
      List<Attr> attributes,
      Binder index,
      Expression start,
      boolean upward,
      Expression end,
      List<Spec> specs,
      @Nullable Block body)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forLoop(this);
    }
  }

  /** One without cases counts as having braces. */
  record Match(
      Span span, List<Attr> attributes, Expression source, List<Case> cases, boolean braces)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.match(this);
    }
  }

  /** A label at the end of a block is on an empty block of no width. */
  record Labelled(Span span, Name label, Statement statement) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.labelled(this);
    }
  }

  /** {@code @Name} attributes before a statement. */
  record Attributed(Span span, List<Attr> attributes, Statement statement) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.attributed(this);
    }
  }

  /** The keyword "break" written {@code breaks} times, then perhaps "continue". */
  record Jump(Span span, int breaks, boolean continues, @Nullable Name label) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.jump(this);
    }
  }

  record Assert(
      Span span,
      List<Attr> attributes,
      @Nullable Name label,
      Expression condition,
      @Nullable Block proof)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assertion(this);
    }
  }

  record Assume(Span span, List<Attr> attributes, Expression condition) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assume(this);
    }
  }

  record Expect(
      Span span, List<Attr> attributes, Expression condition, @Nullable Expression message)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.expect(this);
    }
  }

  record Print(Span span, List<Expression> values) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.print(this);
    }
  }

  /** A reveal or hide statement. */
  record Reveal(Span span, boolean hides, List<Expression> targets) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.reveal(this);
    }
  }

  record Forall(
      Span span,
      List<Binder> variables,
      List<Attr> attributes,
      List<Spec> specs,
      @Nullable Block body)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forall(this);
    }
  }

  record Calc(Span span, List<Attr> attributes, Expression.@Nullable Link op, List<CalcLine> lines)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.calc(this);
    }
  }

  record Modify(Span span, List<Attr> attributes, List<Expression> frames, @Nullable Block body)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.modify(this);
    }
  }

  /** {@code new;}. */
  record FinishConstruction(Span span) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.finishConstruction(this);
    }
  }

  record OpaqueBlock(Span span, List<Spec> specs, Block body) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.opaqueBlock(this);
    }
  }

  /** {@code statement by { proof }} for anything but an assertion. */
  record WithProof(Span span, Statement statement, Block proof) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.withProof(this);
    }
  }

  /** {@code ...} in a tactic pattern, or {@code ...;} in a refinement. */
  record Ellipsis(Span span) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ellipsis(this);
    }
  }

  /** A case of {@code if} or {@code while}. */
  record Alternative(
      Span span,
      List<Attr> attributes,
      List<Binder> bindings,
      Expression guard,
      List<Statement> body)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(attributes, bindings, guard, body);
    }
  }

  record Case(Span span, List<Attr> attributes, CasePattern pattern, List<Statement> body)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(attributes, pattern, body);
    }
  }

  /** A line with the operator and the hints (blocks and calculations) that follow it. */
  record CalcLine(Span span, Expression line, Expression.@Nullable Link op, List<Statement> hints)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(line, op, hints);
    }
  }

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R block(Block s);

    R declare(Declare s);

    R destructure(Destructure s);

    R assign(Assign s);

    R call(Call s);

    R returnStatement(Return s);

    R ifStatement(If s);

    R ifCase(IfCase s);

    R whileLoop(While s);

    R whileCase(WhileCase s);

    R forLoop(For s);

    R match(Match s);

    R labelled(Labelled s);

    R attributed(Attributed s);

    R jump(Jump s);

    R assertion(Assert s);

    R assume(Assume s);

    R expect(Expect s);

    R print(Print s);

    R reveal(Reveal s);

    R forall(Forall s);

    R calc(Calc s);

    R modify(Modify s);

    R finishConstruction(FinishConstruction s);

    R opaqueBlock(OpaqueBlock s);

    R withProof(WithProof s);

    R ellipsis(Ellipsis s);
  }
}
