package dtac.front.typed;

/** A binary operator; its operands' types give its meaning. {@code a <== b} is {@code b ==> a}. */
public enum BinaryOp {
  IFF,
  IMPLIES,
  AND,
  OR,
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE,
  IN,
  NOT_IN,
  DISJOINT,
  ADD,
  SUB,
  MUL,
  DIV,
  MOD,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT
}
