package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.ExpressionContext;
import dtac.front.parse.DafnyParser.OperandContext;
import dtac.front.parse.DafnyParser.OperatorContext;
import dtac.front.parse.ParserBase;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Groups the flat operands and operators of one expression, and refuses ambiguous mixtures. */
final class Precedence extends Builder {
  private static final int JUNCTION = Operator.AND.precedence();

  private final List<OperandContext> operands;
  private final List<OperatorContext> operators;

  /** The index of the next operand, which is also that of the operator after it. */
  private int at;

  Precedence(Builders all, ExpressionContext expression) {
    super(all);
    operands = expression.operand();
    operators = expression.operator();
    if (operators.size() > Parser.MAX_OPERATORS) {
      throw tooManyOperators(span(expression));
    }
  }

  static UnsupportedException tooManyOperators(Span span) {
    return new UnsupportedException(
        span, "more than " + Parser.MAX_OPERATORS + " operators in one expression");
  }

  Expression group() {
    return level(Operator.IFF.precedence());
  }

  private Expression level(int level) {
    if (level == JUNCTION) {
      return junction();
    }
    if (level > Operator.BIT_XOR.precedence()) {
      return operand();
    }
    Expression left = level(level + 1);
    if (next(level) == null) {
      return left;
    }
    if (level == Operator.EQ.precedence()) {
      return comparisons(left);
    }
    return next(level) == Operator.IMPLIES ? implications(left) : leftAssociative(left, level);
  }

  private Expression operand() {
    OperandContext operand = operands.get(at);
    if (operand.bullet != null
        && at > 0
        && operatorOf(operators.get(at - 1)).precedence() >= JUNCTION) {
      error(operand.bullet, "expected an expression but found '" + operand.bullet.getText() + "'");
    }
    return all.expressions.operand(operand);
  }

  private Expression junction() {
    Token bullet = operands.get(at).bullet;
    Expression first = level(JUNCTION + 1);
    if (bullet == null) {
      return leftAssociative(first, JUNCTION);
    }
    Operator op = bullet.getType() == DafnyLexer.AND ? Operator.AND : Operator.OR;
    if (next(JUNCTION) != null && next(JUNCTION) != op) {
      ambiguous(op);
    }
    Expression inner = leftAssociative(first, JUNCTION);
    int centre =
        inner instanceof Expression.Binary ? inner.span().centre() : bullet.getStartIndex();
    return new Expression.Bulleted(
        all.reporter.span(bullet.getStartIndex(), inner.span().end(), centre), op, inner);
  }

  private Expression leftAssociative(Expression first, int level) {
    Expression result = first;
    Operator previous = next(level);
    for (Operator op = previous; op != null; op = next(level)) {
      if (op != previous && (level <= JUNCTION || level == Operator.BIT_AND.precedence())) {
        ambiguous(op);
      }
      Expression.Link link = link();
      result = binary(result, link, level(level + 1));
      previous = op;
    }
    return result;
  }

  private Expression implications(Expression first) {
    int level = Operator.IMPLIES.precedence();
    List<Expression> premises = new ArrayList<>();
    List<Expression.Link> links = new ArrayList<>();
    Expression result = first;
    for (Operator op = next(level); op != null; op = next(level)) {
      if (op != Operator.IMPLIES) {
        ambiguous(op);
      }
      premises.add(result);
      links.add(link());
      result = level(level + 1);
    }
    for (int i = links.size() - 1; i >= 0; i--) {
      result = binary(premises.get(i), links.get(i), result);
    }
    return result;
  }

  private void ambiguous(Operator op) {
    String mixture =
        switch (op) {
          case IMPLIES, EXPLIES -> "==> and <==";
          case AND, OR -> "&& and ||";
          default -> "&, |, ^";
        };
    error(
        operators.get(at).start,
        "Ambiguous use of " + mixture + ". Use parentheses to disambiguate.");
  }

  private Expression comparisons(Expression first) {
    int level = Operator.EQ.precedence();
    List<Expression> chained = new ArrayList<>(List.of(first));
    List<Expression.Link> links = new ArrayList<>();
    while (next(level) != null) {
      links.add(link());
      chained.add(level(level + 1));
    }
    Expression last = chained.get(links.size());
    if (links.size() == 1 && links.get(0).depth() == null) {
      return binary(first, links.get(0), last);
    }
    checkChain(links);
    return new Expression.Chain(
        between(first, links.get(0), last), List.copyOf(chained), List.copyOf(links));
  }

  private void checkChain(List<Expression.Link> links) {
    Set<Operator> seen = EnumSet.of(links.get(0).op());
    for (Expression.Link link : links.subList(1, links.size())) {
      String fault = chainFault(seen, link.op());
      if (fault != null) {
        error(link, fault);
        return;
      }
      seen.add(link.op());
    }
  }

  private static @Nullable String chainFault(Set<Operator> seen, Operator op) {
    boolean closed =
        seen.contains(Operator.IN)
            || seen.contains(Operator.NOT_IN)
            || seen.contains(Operator.DISJOINT);
    boolean ascends = seen.contains(Operator.LT) || seen.contains(Operator.LE);
    boolean descends = seen.contains(Operator.GT) || seen.contains(Operator.GE);
    return switch (op) {
      case EQ -> closed ? "chaining not allowed from the previous operator" : null;
      case NE ->
          seen.contains(op)
              ? "a chain cannot have more than one != operator"
              : closed ? "this operator cannot continue this chain" : null;
      case LT, LE ->
          closed || descends
              ? "this operator chain cannot continue with an ascending operator"
              : null;
      case GT, GE ->
          closed || ascends
              ? "this operator chain cannot continue with a descending operator"
              : null;
      case DISJOINT -> seen.contains(op) ? null : "can only chain disjoint (!!) with itself";
      default -> "this operator cannot be part of a chain";
    };
  }

  private Expression binary(Expression left, Expression.Link link, Expression right) {
    return new Expression.Binary(between(left, link, right), link.op(), left, right);
  }

  private Span between(Expression first, Expression.Link centre, Expression last) {
    return all.reporter.span(first.span().start(), last.span().end(), centre.span().start());
  }

  /** The next operator, if it is of this level. */
  private @Nullable Operator next(int level) {
    if (at == operators.size()) {
      return null;
    }
    Operator op = operatorOf(operators.get(at));
    return op.precedence() == level ? op : null;
  }

  private Expression.Link link() {
    OperatorContext operator = operators.get(at++);
    if (operator.start.getType() == DafnyLexer.BANG && operator.getChildCount() == 1) {
      error(operator.start, "invalid relational operator");
    } else if (operator.start.getType() == DafnyLexer.BANG
        && !ParserBase.touch(operator.start, operator.stop)) {
      error(
          operator.start,
          "invalid relational operator (perhaps you intended \""
              + operator.getText()
              + "\" with no intervening whitespace?)");
    }
    return all.expressions.link(operator, operator.prefixLength());
  }

  static Operator operatorOf(ParserRuleContext operator) {
    boolean doubled = operator.getChildCount() == 2;
    return switch (operator.start.getType()) {
      case DafnyLexer.IFF -> Operator.IFF;
      case DafnyLexer.IMPLIES -> Operator.IMPLIES;
      case DafnyLexer.EXPLIES -> Operator.EXPLIES;
      case DafnyLexer.AND -> Operator.AND;
      case DafnyLexer.OR -> Operator.OR;
      case DafnyLexer.EQ -> Operator.EQ;
      case DafnyLexer.NE -> Operator.NE;
      case DafnyLexer.LE -> Operator.LE;
      case DafnyLexer.GE -> Operator.GE;
      case DafnyLexer.IN -> Operator.IN;
      case DafnyLexer.BANG ->
          operator.stop.getType() == DafnyLexer.IN ? Operator.NOT_IN : Operator.DISJOINT;
      case DafnyLexer.LT -> doubled ? Operator.SHIFT_LEFT : Operator.LT;
      case DafnyLexer.GT -> doubled ? Operator.SHIFT_RIGHT : Operator.GT;
      case DafnyLexer.PLUS -> Operator.ADD;
      case DafnyLexer.MINUS -> Operator.SUB;
      case DafnyLexer.STAR -> Operator.MUL;
      case DafnyLexer.SLASH -> Operator.DIV;
      case DafnyLexer.PERCENT -> Operator.MOD;
      case DafnyLexer.AMPERSAND -> Operator.BIT_AND;
      case DafnyLexer.BAR -> Operator.BIT_OR;
      case DafnyLexer.CARET -> Operator.BIT_XOR;
      default -> throw unknown(operator);
    };
  }
}
