package dtac.front.print;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Statement;

/**
 * Where an expression is printed, which decides whether it needs parentheses.
 *
 * @param precedence the loosest operator that may stand here bare
 * @param next what follows, as an open-ended expression might swallow it
 */
record PrintPosition(
    int precedence,
    Next next,
    boolean lemmaCall,
    boolean lambda,
    boolean bitOperators,
    boolean decreasesTo) {
  static final int LOOSEST = 0;
  static final int CONVERSION = Operator.BIT_XOR.precedence() + 1;
  static final int PREFIX = CONVERSION + 1;
  static final int SUFFIX = PREFIX + 1;

  static final PrintPosition ENCLOSED =
      new PrintPosition(LOOSEST, Next.END, true, true, true, true);
  static final PrintPosition BEFORE_SEMICOLON =
      new PrintPosition(LOOSEST, Next.END, false, true, true, true);
  static final PrintPosition CLAUSE =
      new PrintPosition(LOOSEST, Next.END, false, false, true, true);
  static final PrintPosition CASE_GUARD =
      new PrintPosition(LOOSEST, Next.END, true, false, true, true);
  static final PrintPosition RECEIVER = ENCLOSED.at(SUFFIX).before(Next.OPERATOR);

  enum Next {
    END,
    OPERATOR,
    CASE,
    COMMA_AND_NAME,
    DOUBLE_COLON,
    GETS,
    BAR
  }

  PrintPosition at(int level) {
    return new PrintPosition(level, next, lemmaCall, lambda, bitOperators, decreasesTo);
  }

  PrintPosition before(Next following) {
    return new PrintPosition(precedence, following, lemmaCall, lambda, bitOperators, decreasesTo);
  }

  /** The place of the last part of an open-ended expression that stands here. */
  PrintPosition tail() {
    return at(LOOSEST);
  }

  PrintPosition withoutBitOperators() {
    return new PrintPosition(precedence, next, lemmaCall, lambda, false, decreasesTo);
  }

  PrintPosition withoutDecreasesTo() {
    return new PrintPosition(precedence, next, lemmaCall, lambda, bitOperators, false);
  }

  boolean admits(Expression e) {
    if (e instanceof Expression.Binary binary) {
      int level = binary.op().precedence();
      return precedence <= level && (bitOperators || level != Operator.BIT_AND.precedence());
    }
    if (e instanceof Expression.Match match) {
      return match.braces() ? precedence < SUFFIX : admitsOpenEnd() && next != Next.CASE;
    }
    if (e instanceof Expression.SetComprehension set) {
      boolean lacksRange = set.variables().get(set.variables().size() - 1).range() == null;
      boolean extendsDomain =
          next == Next.DOUBLE_COLON
              || next == Next.COMMA_AND_NAME
              || (next == Next.BAR && lacksRange);
      return admitsOpenEnd() && (set.element() != null || !extendsDomain);
    }
    if (e instanceof Expression.MapComprehension map) {
      return admitsOpenEnd() && (map.key() != null || next != Next.GETS);
    }
    if (e instanceof Expression.WithStatement with) {
      return with.statement() instanceof Statement.Call
          ? lemmaCall && precedence == LOOSEST
          : admitsOpenEnd();
    }
    if (e instanceof Expression.DecreasesTo relation) {
      return decreasesTo
          && precedence == LOOSEST
          && relation.before().size() == 1
          && relation.after().size() == 1;
    }
    if (e instanceof Expression.Lambda) {
      return lambda && admitsOpenEnd();
    }
    boolean open =
        e instanceof Expression.Conditional
            || e instanceof Expression.Quantifier
            || e instanceof Expression.Let;
    return open ? admitsOpenEnd() : precedence <= precedenceOf(e);
  }

  private boolean admitsOpenEnd() {
    return next != Next.OPERATOR;
  }

  private static int precedenceOf(Expression e) {
    if (e instanceof Expression.Bulleted) {
      return Operator.AND.precedence();
    }
    if (e instanceof Expression.Chain) {
      return Operator.EQ.precedence();
    }
    if (e instanceof Expression.Conversion || e instanceof Expression.TypeTest) {
      return CONVERSION;
    }
    boolean prefix =
        e instanceof Expression.Unary unary
            && (unary.op() == Expression.UnaryOp.NOT || unary.op() == Expression.UnaryOp.NEGATE);
    return prefix ? PREFIX : SUFFIX;
  }
}
