package dtac.front.syntax;

/** A binary operator as it is written. */
public enum Operator {
  IFF("<==>", 1),
  IMPLIES("==>", 2),
  EXPLIES("<==", 2),
  AND("&&", 3),
  OR("||", 3),
  EQ("==", 4),
  NE("!=", 4),
  LT("<", 4),
  LE("<=", 4),
  GT(">", 4),
  GE(">=", 4),
  IN("in", 4),
  NOT_IN("!in", 4),
  DISJOINT("!!", 4),
  SHIFT_LEFT("<<", 5),
  SHIFT_RIGHT(">>", 5),
  ADD("+", 6),
  SUB("-", 6),
  MUL("*", 7),
  DIV("/", 7),
  MOD("%", 7),
  BIT_AND("&", 8),
  BIT_OR("|", 8),
  BIT_XOR("^", 8);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  /** From 1; a higher one binds tighter. */
  public int precedence() {
    return precedence;
  }

  public boolean isComparison() {
    return precedence == EQ.precedence;
  }
}
