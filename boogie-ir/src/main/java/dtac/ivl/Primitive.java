package dtac.ivl;

/**
 * The interpreted operators. {@code AND} and {@code OR} take two or more arguments. {@code DIV} and
 * {@code MOD} are Euclidean. Bit-vectors are unsigned; {@code INT_TO_BITS} and {@code RESIZE_BITS}
 * (zero extension or truncation) take their width from the term's sort.
 */
public enum Primitive implements Applicable {
  NOT,
  AND,
  OR,
  IMPLIES,
  EQ,
  ITE,
  LT,
  LE,
  ADD,
  SUB,
  MUL,
  NEG,
  DIV,
  MOD,
  REAL_DIV,
  TO_REAL,
  FLOOR,
  BITS_ADD,
  BITS_SUB,
  BITS_MUL,
  BITS_DIV,
  BITS_MOD,
  BITS_AND,
  BITS_OR,
  BITS_XOR,
  BITS_NOT,
  BITS_SHIFT_LEFT,
  BITS_SHIFT_RIGHT,
  BITS_LT,
  BITS_LE,
  BITS_TO_INT,
  INT_TO_BITS,
  RESIZE_BITS
}
