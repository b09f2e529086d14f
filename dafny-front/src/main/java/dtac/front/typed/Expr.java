package dtac.front.typed;

import dtac.front.source.Span;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A typed expression, without parentheses. A chain is a conjunction of comparisons.
 *
 * <p>An expression's type may be any type that its value surely has. Conversions between a type and
 * its subset types are implicit: the lowering checks them wherever a value meets a declared type.
 */
public sealed interface Expr {
  Span span();

  Type type();

  <R> R accept(Visitor<R> visitor);

  record BoolLiteral(Span span, Type type, boolean value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.boolLiteral(this);
    }
  }

  /**
   * A whole number of any type that has them, or the code point of a char. {@code -1} is one
   * literal.
   */
  record IntLiteral(Span span, Type type, BigInteger value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.intLiteral(this);
    }
  }

  record RealLiteral(Span span, Type type, BigDecimal value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.realLiteral(this);
    }
  }

  /** The string with its escapes decoded. */
  record StringLiteral(Span span, Type type, String value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stringLiteral(this);
    }
  }

  record Null(Span span, Type type) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.nullLiteral(this);
    }
  }

  record This(Span span, Type type) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.self(this);
    }
  }

  record Var(Span span, Type type, Variable variable) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variable(this);
    }
  }

  record Unary(Span span, Type type, UnaryOp op, Expr operand) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unary(this);
    }
  }

  record Binary(Span span, Type type, BinaryOp op, Expr left, Expr right) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binary(this);
    }
  }

  record Conditional(Span span, Type type, Expr test, Expr then, Expr otherwise) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** All values are evaluated before any pattern binds. */
  record Let(Span span, Type type, List<Pattern> patterns, List<Expr> values, Expr body)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }
  }

  record LetSuchThat(
      Span span,
      Type type,
      List<Variable> variables,
      Expr constraint,
      Expr body,
      List<Attribute> attributes)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.letSuchThat(this);
    }
  }

  /** The first case that matches applies. */
  record Match(Span span, Type type, Expr source, List<Case> cases) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.match(this);
    }
  }

  /** The range is the conjunction of each variable's {@code <- domain} and {@code | range}. */
  record Quantifier(
      Span span,
      Type type,
      boolean universal,
      List<Variable> variables,
      @Nullable Expr range,
      Expr body,
      List<Attribute> attributes)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantifier(this);
    }
  }

  /** The element is the variable if none is written. */
  record SetComprehension(
      Span span,
      Type type,
      List<Variable> variables,
      Expr range,
      Expr element,
      List<Attribute> attributes)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.setComprehension(this);
    }
  }

  /** The key is the variable if none is written. */
  record MapComprehension(
      Span span,
      Type type,
      List<Variable> variables,
      Expr range,
      Expr key,
      Expr value,
      List<Attribute> attributes)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mapComprehension(this);
    }
  }

  record Lambda(
      Span span,
      Type type,
      List<Variable> parameters,
      @Nullable Expr requires,
      List<Frame> reads,
      Expr body)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lambda(this);
    }
  }

  /** A call of a declared function, with one argument for each parameter, in their order. */
  record Call(Span span, Type type, Target target, List<Expr> arguments) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** An argument that is left out: the parameter's default value. */
  record DefaultArgument(Span span, Type type) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.defaultArgument(this);
    }
  }

  /** A declared function that is not called here. */
  record FunctionValue(Span span, Type type, Target target) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.functionValue(this);
    }
  }

  /** A call of a value of arrow type. */
  record Apply(Span span, Type type, Expr function, List<Expr> arguments) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /** A field or a constant. */
  record Field(Span span, Type type, Target target) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.field(this);
    }
  }

  /** A datatype value or a tuple; {@code type} is exactly the datatype. */
  record Construct(Span span, Type type, String constructor, List<Expr> arguments) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.construct(this);
    }
  }

  record Destruct(Span span, Type type, Expr receiver, String field) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.destruct(this);
    }
  }

  record IsConstructor(Span span, Type type, Expr receiver, String constructor) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.isConstructor(this);
    }
  }

  record DatatypeUpdate(Span span, Type type, Expr source, List<String> fields, List<Expr> values)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.datatypeUpdate(this);
    }
  }

  record ArrayLength(Span span, Type type, Expr array, int dimension) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arrayLength(this);
    }
  }

  /**
   * {@code f.requires} or {@code f.reads} that is not called has no arguments and an arrow type.
   */
  record Builtin(Span span, Type type, BuiltinMember member, Expr receiver, List<Expr> arguments)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.builtin(this);
    }
  }

  /** A sequence, set or multiset, by its type. */
  record Display(Span span, Type type, List<Expr> elements) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.display(this);
    }
  }

  record MapDisplay(Span span, Type type, List<Expr> keys, List<Expr> values) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mapDisplay(this);
    }
  }

  /** An element of a sequence, array or map, or a multiset's count. */
  record Index(Span span, Type type, Expr collection, List<Expr> indices) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.index(this);
    }
  }

  record Slice(Span span, Type type, Expr collection, @Nullable Expr from, @Nullable Expr to)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.slice(this);
    }
  }

  record Update(Span span, Type type, Expr collection, Expr index, Expr value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.update(this);
    }
  }

  record SeqConstruction(Span span, Type type, Expr length, Expr function) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.seqConstruction(this);
    }
  }

  record Old(Span span, Type type, Expr operand, @Nullable String label) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.old(this);
    }
  }

  record Fresh(Span span, Type type, Expr operand, @Nullable String label) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fresh(this);
    }
  }

  record Unchanged(Span span, Type type, List<Frame> frames, @Nullable String label)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unchanged(this);
    }
  }

  /** {@code operand as type}. */
  record Convert(Span span, Type type, Expr operand) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.convert(this);
    }
  }

  record TypeTest(Span span, Type type, Expr operand, Type tested) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.typeTest(this);
    }
  }

  /** An assert, assume, expect, reveal, calc or lemma call before a value. */
  record WithStatement(Span span, Type type, Stmt statement, Expr value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.withStatement(this);
    }
  }

  record DecreasesTo(Span span, Type type, List<Expr> before, List<Expr> after, boolean allowsEqual)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.decreasesTo(this);
    }
  }

  record PrefixEquality(Span span, Type type, boolean negated, Expr depth, Expr left, Expr right)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.prefixEquality(this);
    }
  }

  record Case(Span span, Pattern pattern, Expr body) {}

  /** {@code NOT} is also the complement of a bit-vector. */
  enum UnaryOp {
    NOT,
    NEGATE,
    CARDINALITY,
    MULTISET_OF,
    ALLOCATED,
    ASSIGNED
  }

  enum BuiltinMember {
    KEYS,
    VALUES,
    ITEMS,
    FLOOR,
    ROTATE_LEFT,
    ROTATE_RIGHT,
    REQUIRES,
    READS,
    IS_NAT,
    IS_LIMIT,
    IS_SUCC,
    OFFSET
  }

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R boolLiteral(BoolLiteral e);

    R intLiteral(IntLiteral e);

    R realLiteral(RealLiteral e);

    R stringLiteral(StringLiteral e);

    R nullLiteral(Null e);

    R self(This e);

    R variable(Var e);

    R unary(Unary e);

    R binary(Binary e);

    R conditional(Conditional e);

    R let(Let e);

    R letSuchThat(LetSuchThat e);

    R match(Match e);

    R quantifier(Quantifier e);

    R setComprehension(SetComprehension e);

    R mapComprehension(MapComprehension e);

    R lambda(Lambda e);

    R call(Call e);

    R defaultArgument(DefaultArgument e);

    R functionValue(FunctionValue e);

    R apply(Apply e);

    R field(Field e);

    R construct(Construct e);

    R destruct(Destruct e);

    R isConstructor(IsConstructor e);

    R datatypeUpdate(DatatypeUpdate e);

    R arrayLength(ArrayLength e);

    R builtin(Builtin e);

    R display(Display e);

    R mapDisplay(MapDisplay e);

    R index(Index e);

    R slice(Slice e);

    R update(Update e);

    R seqConstruction(SeqConstruction e);

    R old(Old e);

    R fresh(Fresh e);

    R unchanged(Unchanged e);

    R convert(Convert e);

    R typeTest(TypeTest e);

    R withStatement(WithStatement e);

    R decreasesTo(DecreasesTo e);

    R prefixEquality(PrefixEquality e);
  }
}
