package dtac.mapping;

import dtac.front.analysis.Walker;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;

/**
 * The text of an expression, and what it takes to use it as an operand.
 *
 * @param endless whether it ends in a form that swallows what follows, as a quantifier does
 */
record Phrase(String text, Level level, boolean endless) {
  /** How tightly a form binds, loosest first. */
  enum Level {
    ANY,
    EQUIVALENCE,
    IMPLICATION,
    LOGIC,
    COMPARISON,
    SHIFT,
    SUM,
    PRODUCT,
    BITS,
    CONVERSION,
    UNARY,
    PRIMARY;

    @SuppressWarnings("EnumOrdinal") // The order is what this type is for.
    Level tighter() {
      return values()[ordinal() + 1];
    }
  }

  /** A text with the outermost form of an expression. */
  static Phrase shapedLike(Expr e, String text) {
    return new Phrase(text, levelOf(e), isEndless(e));
  }

  /** The text where at least this level is needed, and more may follow. */
  String at(Level needed) {
    return needed != Level.ANY && (endless || level.compareTo(needed) < 0)
        ? "(" + text + ")"
        : text;
  }

  Phrase negated() {
    return new Phrase("!" + at(Level.UNARY), Level.UNARY, false);
  }

  Phrase implies(Phrase conclusion) {
    boolean bare =
        conclusion.level.compareTo(Level.LOGIC) >= 0
            || conclusion.level == Level.ANY
            || (conclusion.level == Level.IMPLICATION && !conclusion.text.contains("<=="));
    return new Phrase(
        at(Level.LOGIC) + " ==> " + (bare ? conclusion.text : conclusion.at(Level.LOGIC)),
        Level.IMPLICATION,
        bare && conclusion.endless);
  }

  /** The level that an expression needs of what stands in the place of one of its children. */
  static Level neededBy(Expr parent, Expr child) {
    boolean first = child.span().start() == parent.span().start();
    if (parent instanceof Expr.Binary binary) {
      Level level = levelOf(binary.op());
      boolean associates = level == Level.SUM || level == Level.PRODUCT;
      return first && associates ? level : level.tighter();
    }
    if (parent instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.CARDINALITY) {
      boolean mayHaveBar = child.type() instanceof Type.BitVector;
      return mayHaveBar ? Level.PRIMARY : Level.SUM;
    }
    Level own = levelOf(parent);
    if (own == Level.UNARY || own == Level.CONVERSION) {
      return Level.UNARY;
    }
    if (own == Level.COMPARISON) {
      return Level.SHIFT;
    }
    return first && own == Level.PRIMARY ? Level.PRIMARY : Level.ANY;
  }

  private static Level levelOf(Expr e) {
    if (e instanceof Expr.Binary binary) {
      return levelOf(binary.op());
    }
    if (e instanceof Expr.Convert || e instanceof Expr.TypeTest) {
      return Level.CONVERSION;
    }
    if (e instanceof Expr.PrefixEquality) {
      return Level.COMPARISON;
    }
    if (e instanceof Expr.Unary unary) {
      boolean prefix = unary.op() == Expr.UnaryOp.NOT || unary.op() == Expr.UnaryOp.NEGATE;
      return prefix ? Level.UNARY : Level.PRIMARY;
    }
    if (e instanceof Expr.IntLiteral || e instanceof Expr.RealLiteral) {
      return e.span().text().startsWith("-") ? Level.UNARY : Level.PRIMARY;
    }
    boolean open =
        e instanceof Expr.Conditional
            || e instanceof Expr.Let
            || e instanceof Expr.LetSuchThat
            || e instanceof Expr.Match
            || e instanceof Expr.Quantifier
            || e instanceof Expr.SetComprehension
            || e instanceof Expr.MapComprehension
            || e instanceof Expr.Lambda
            || e instanceof Expr.WithStatement
            || e instanceof Expr.DecreasesTo;
    return open ? Level.ANY : Level.PRIMARY;
  }

  private static Level levelOf(BinaryOp op) {
    return switch (op) {
      case IFF -> Level.EQUIVALENCE;
      case IMPLIES -> Level.IMPLICATION;
      case AND, OR -> Level.LOGIC;
      case EQ, NE, LT, LE, GT, GE, IN, NOT_IN, DISJOINT -> Level.COMPARISON;
      case SHIFT_LEFT, SHIFT_RIGHT -> Level.SHIFT;
      case ADD, SUB -> Level.SUM;
      case MUL, DIV, MOD -> Level.PRODUCT;
      case BIT_AND, BIT_OR, BIT_XOR -> Level.BITS;
    };
  }

  private static boolean isEndless(Expr e) {
    return levelOf(e) == Level.ANY
        || Walker.children(e).stream()
            .anyMatch(child -> child.span().end() == e.span().end() && isEndless(child));
  }
}
