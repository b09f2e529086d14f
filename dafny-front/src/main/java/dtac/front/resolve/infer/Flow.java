package dtac.front.resolve.infer;

import dtac.front.typed.Type;

/** Values of one type reach a place of another. Either type may hold unknowns. */
public final class Flow {
  /** All kinds give both ends one shape; they differ in what they do to subset types. */
  public enum Kind {
    /** Into a variable, parameter or result. */
    ASSIGNMENT,
    /** Into an operator, which drops the constraint of a collection or a declared scalar. */
    OPERAND,
    /** Into the result of an if or match, which drops only that of a declared scalar. */
    BRANCH,
    /** Into a display or out of a collection, keeping the constraint. */
    ELEMENT,
    /** Into an existing collection, whose scalar types it leaves alone. */
    INSERTION,
    /** The two are compared; there is no direction. */
    COMPARISON
  }

  final Type from;
  final Type to;
  final Kind kind;

  /** Whether the flows between the arguments exist. */
  boolean split;

  Flow(Type from, Type to, Kind kind) {
    this.from = from;
    this.to = to;
    this.kind = kind;
  }
}
