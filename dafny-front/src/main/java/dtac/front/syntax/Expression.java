package dtac.front.syntax;

import dtac.front.source.Span;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it is written. */
public sealed interface Expression extends Node {

  <R> R accept(Visitor<R> visitor);

  @Override
  default List<@Nullable Object> parts() {
    return accept(ExpressionParts.INSTANCE);
  }

  /** This expression without the parentheses and leading operators around it. */
  default Expression stripped() {
    if (this instanceof Parens parens) {
      return parens.inner().stripped();
    }
    return this instanceof Bulleted bulleted ? bulleted.inner().stripped() : this;
  }

  record BoolLiteral(Span span, boolean value) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.boolLiteral(this);
    }
  }

  /** Never negative: {@code -1} is a negation. */
  record IntLiteral(Span span, BigInteger value) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.intLiteral(this);
    }
  }

  record RealLiteral(Span span, BigDecimal value) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.realLiteral(this);
    }
  }

  record CharLiteral(Span span, int codePoint) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.charLiteral(this);
    }
  }

  /** With its escapes decoded. */
  record StringLiteral(Span span, String value) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stringLiteral(this);
    }
  }

  record Null(Span span) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.nullLiteral(this);
    }
  }

  record This(Span span) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.thisReference(this);
    }
  }

  /** Also the {@code _} left of an assignment. */
  record Identifier(Span span, String name, List<TypeExpr> typeArguments) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.identifier(this);
    }
  }

  /** The name may be digits, {@code requires} or {@code reads}. */
  record Dot(Span span, Expression receiver, Name name, List<TypeExpr> typeArguments)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.dot(this);
    }
  }

  /** {@code f(a)}, {@code f@label(a)} or {@code f#[depth](a)}; its list runs from centre to end. */
  record Call(
      Span span,
      Expression callee,
      @Nullable Name label,
      @Nullable Expression depth,
      List<Argument> arguments)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  record Parens(Span span, Expression inner) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.parens(this);
    }
  }

  /** A leading {@code &&} or {@code ||}, which means nothing, before the whole junction. */
  record Bulleted(Span span, Operator op, Expression inner) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.bulleted(this);
    }
  }

  record Tuple(Span span, List<Argument> components) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tuple(this);
    }
  }

  record Unary(Span span, UnaryOp op, Expression operand) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unary(this);
    }
  }

  /** Operands are in the order of the text, also for {@code <==}. */
  record Binary(Span span, Operator op, Expression left, Expression right) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binary(this);
    }
  }

  /** Two or more comparisons, or a single {@code ==#[k]} or {@code !=#[k]}. */
  record Chain(Span span, List<Expression> operands, List<Link> links) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chain(this);
    }
  }

  /** {@code operand as type}. */
  record Conversion(Span span, Expression operand, TypeExpr type) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conversion(this);
    }
  }

  record TypeTest(Span span, Expression operand, TypeExpr type) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.typeTest(this);
    }
  }

  record Index(Span span, Expression collection, List<Expression> indices) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.index(this);
    }
  }

  record Slice(Span span, Expression collection, @Nullable Expression from, @Nullable Expression to)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.slice(this);
    }
  }

  /** {@code s[a : b]}, or {@code s[a : b :]} with the rest. */
  record Split(Span span, Expression collection, List<Expression> lengths, boolean withRest)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.split(this);
    }
  }

  record Update(Span span, Expression collection, Expression index, Expression value)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.update(this);
    }
  }

  /** Every update has a name. */
  record DatatypeUpdate(Span span, Expression source, List<Argument> updates)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.datatypeUpdate(this);
    }
  }

  record Display(Span span, DisplayKind kind, List<Expression> elements) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.display(this);
    }
  }

  record MapDisplay(Span span, boolean finite, List<Entry> entries) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mapDisplay(this);
    }
  }

  record SeqConstruction(
      Span span, @Nullable TypeExpr elementType, Expression length, Expression function)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.seqConstruction(this);
    }
  }

  record Old(Span span, @Nullable Name label, Expression operand) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.old(this);
    }
  }

  record Fresh(Span span, @Nullable Name label, Expression operand) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fresh(this);
    }
  }

  record Unchanged(Span span, @Nullable Name label, List<Expression> frames) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unchanged(this);
    }
  }

  /** {@code o`f} or {@code `f}; only in a frame. */
  record FrameField(Span span, @Nullable Expression object, Name field) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.frameField(this);
    }
  }

  /** With bindings it is {@code if x :| test}. */
  record Conditional(
      Span span,
      List<Binder> bindings,
      List<Attr> attributes,
      Expression test,
      Expression then,
      Expression otherwise)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** One without cases counts as having braces. */
  record Match(
      Span span, List<Attr> attributes, Expression source, List<Case> cases, boolean braces)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.match(this);
    }
  }

  /** The range is on the variables. */
  record Quantifier(
      Span span, boolean universal, List<Binder> variables, List<Attr> attributes, Expression body)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantifier(this);
    }
  }

  record SetComprehension(
      Span span,
      boolean finite,
      List<Binder> variables,
      List<Attr> attributes,
      @Nullable Expression element)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.setComprehension(this);
    }
  }

  record MapComprehension(
      Span span,
      boolean finite,
      List<Binder> variables,
      List<Attr> attributes,
      @Nullable Expression key,
      Expression value)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mapComprehension(this);
    }
  }

  record Lambda(Span span, List<Binder> parameters, List<Spec> specs, Expression body)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lambda(this);
    }
  }

  /** Only {@code :- e; body} has no pattern. */
  record Let(
      Span span,
      boolean ghost,
      List<CasePattern> patterns,
      List<Attr> attributes,
      LetKind kind,
      List<Expression> values,
      Expression body)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }
  }

  /** An assert, assume, expect, reveal, hide, calc, forall or lemma call before a value. */
  record WithStatement(Span span, Statement statement, Expression value) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.withStatement(this);
    }
  }

  /** {@code decreases to} or {@code nonincreases to}, without the parentheses around it. */
  record DecreasesTo(
      Span span, List<Expression> before, List<Expression> after, boolean allowsEqual)
      implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.decreasesTo(this);
    }
  }

  /** {@code *} as a guard, a frame, a measure, a loop's end, a witness or what is revealed. */
  record Star(Span span) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.star(this);
    }
  }

  /** {@code ...} in a tactic pattern or a refining statement. */
  record Ellipsis(Span span) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ellipsis(this);
    }
  }

  /** An operator of a chain or calculation, with the {@code k} of {@code ==#[k]}. */
  record Link(Span span, Operator op, @Nullable Expression depth) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(op, depth);
    }
  }

  record Entry(Span span, Expression key, Expression value) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(key, value);
    }
  }

  record Case(Span span, List<Attr> attributes, CasePattern pattern, Expression body)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(attributes, pattern, body);
    }
  }

  /**
   * {@code !e}, {@code -e}, {@code |e|}, {@code multiset(e)}, {@code allocated(e)}, {@code
   * assigned(e)}.
   */
  enum UnaryOp {
    NOT,
    NEGATE,
    CARDINALITY,
    MULTISET_OF,
    ALLOCATED,
    ASSIGNED
  }

  enum DisplayKind {
    SEQ,
    SET,
    ISET,
    MULTISET
  }

  /** {@code :=}, {@code :|} and {@code :-}. */
  enum LetKind {
    EXACT,
    SUCH_THAT,
    OR_FAIL
  }

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R boolLiteral(BoolLiteral e);

    R intLiteral(IntLiteral e);

    R realLiteral(RealLiteral e);

    R charLiteral(CharLiteral e);

    R stringLiteral(StringLiteral e);

    R nullLiteral(Null e);

    R thisReference(This e);

    R identifier(Identifier e);

    R dot(Dot e);

    R call(Call e);

    R parens(Parens e);

    R bulleted(Bulleted e);

    R tuple(Tuple e);

    R unary(Unary e);

    R binary(Binary e);

    R chain(Chain e);

    R conversion(Conversion e);

    R typeTest(TypeTest e);

    R index(Index e);

    R slice(Slice e);

    R split(Split e);

    R update(Update e);

    R datatypeUpdate(DatatypeUpdate e);

    R display(Display e);

    R mapDisplay(MapDisplay e);

    R seqConstruction(SeqConstruction e);

    R old(Old e);

    R fresh(Fresh e);

    R unchanged(Unchanged e);

    R frameField(FrameField e);

    R conditional(Conditional e);

    R match(Match e);

    R quantifier(Quantifier e);

    R setComprehension(SetComprehension e);

    R mapComprehension(MapComprehension e);

    R lambda(Lambda e);

    R let(Let e);

    R withStatement(WithStatement e);

    R decreasesTo(DecreasesTo e);

    R star(Star e);

    R ellipsis(Ellipsis e);
  }
}
