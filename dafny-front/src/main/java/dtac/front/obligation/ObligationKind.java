package dtac.front.obligation;

/** The kinds of check. Programs match the id; people read the failure, which is Dafny's. */
public enum ObligationKind {
  ASSERTION("assertion", "assertion might not hold"),
  POSTCONDITION("postcondition", "a postcondition could not be proved on this return path"),
  PRECONDITION("precondition", "a precondition for this call could not be proved"),
  FUNCTION_PRECONDITION("function-precondition", "function precondition could not be proved"),
  INVARIANT_ENTRY("invariant-entry", "this loop invariant could not be proved on entry"),
  INVARIANT_MAINTAINED(
      "invariant-maintained", "this invariant could not be proved to be maintained by the loop"),
  FORALL_POSTCONDITION(
      "forall-postcondition", "possible violation of postcondition of forall statement"),
  BLOCK_POSTCONDITION("block-postcondition", "ensures might not hold"),
  YIELD_ENSURES("yield-ensures", "possible violation of yield-ensures condition"),
  NEW_SHRINKS("new-shrinks", "an assignment to _new is only allowed to shrink the set"),
  CALC_STEP(
      "calc-step",
      "the calculation step between the previous line and this line could not be proved"),
  DECREASES("decreases", "decreases %s might not decrease"),
  TERMINATION("termination", "cannot prove termination; try supplying a decreases clause%s"),
  DECREASES_BOUND("decreases-bound", "decreases expression%s must be bounded below by %s%s"),
  RECURSIVE_DEFAULT(
      "recursive-default",
      "default-value expression is not allowed to involve recursive or mutually recursive calls"),
  NULL_TARGET("null-target", "%s"),
  INDEX("index-range", "index %sout of range"),
  MAP_DOMAIN("map-domain", "element might not be in domain"),
  SLICE_LOWER("slice-lower", "lower bound out of range"),
  SLICE_UPPER("slice-upper", "upper bound below lower bound or above length of %s"),
  ZERO_DIVISOR("zero-divisor", "possible division by zero"),
  SUBSET_TYPE("subset-type", "value does not satisfy the subset constraints of '%s'%s"),
  INSTANCE(
      "instance",
      "value of expression (of type '%s') is not known to be an instance of type '%s'%s"),
  OPERATION_RESULT("operation-result", "result of operation might violate %s constraint for '%s'"),
  CONVERSION("conversion", "value to be converted might not fit in %s"),
  WHOLE_NUMBER(
      "whole-number",
      "the real-based number must be an integer (if you want truncation, apply .Floor to the real-based number)"),
  ORDINAL_NEGATIVE("ordinal-negative", "a negative integer cannot be converted to an ORDINAL"),
  ORDINAL_INFINITE(
      "ordinal-infinite", "value to be converted might be bigger than every natural number"),
  ORDINAL_SUBTRAHEND(
      "ordinal-subtrahend",
      "RHS of ORDINAL subtraction must be a natural number, but the given RHS might be larger"),
  ORDINAL_UNDERFLOW(
      "ordinal-underflow",
      "ORDINAL subtraction might underflow a limit ordinal (that is, RHS might be too large)"),
  PREFIX_LIMIT("prefix-limit", "prefix-equality limit must be at least 0"),
  SHIFT_NEGATIVE("shift-negative", "%s amount must be non-negative"),
  SHIFT_WIDTH("shift-width", "%s amount must not exceed the width of the result (%d)"),
  CHAR_OVERFLOW("char-overflow", "char addition might overflow"),
  CHAR_UNDERFLOW("char-underflow", "char subtraction might underflow"),
  DESTRUCTOR(
      "destructor", "destructor '%s' can only be applied to datatype values constructed by %s"),
  UPDATE_SOURCE("update-source", "source of datatype update must be constructed by %s"),
  GHOST_VARIANT(
      "ghost-variant",
      "in a compiled context, %s cannot be applied to a datatype value of a ghost variant (ghost constructor %s)"),
  MISSING_CASE("missing-case", "missing case in match %s: %s"),
  ALTERNATIVES("alternatives", "alternative cases may not cover all possibilities"),
  PATTERN_SHAPE("pattern-shape", "RHS is not certain to look like the pattern '%s'"),
  WRITE("write", "assignment might update %s not in the enclosing context's modifies clause"),
  FRAME_SUBSET("frame-subset", "%s might violate context's modifies clause"),
  READS("reads", "insufficient reads clause to %s"),
  CONCURRENT("concurrent", "%s clause could not be proved to be empty ({:concurrent} restriction)"),
  SAME_TARGET("same-target", "left-hand sides %s and %s might refer to the same location"),
  SAME_TARGET_VALUE(
      "same-target-value",
      "when left-hand sides %s and %s refer to the same location, they must be assigned the same value"),
  FORALL_TARGET(
      "forall-target",
      "left-hand sides for different forall-statement bound variables might refer to the same location (and right-hand sides might not be equivalent)"),
  EXISTENCE(
      "existence",
      "cannot establish the existence of LHS values that satisfy the such-that predicate"),
  UNIQUENESS(
      "uniqueness",
      "to be compilable, the value of a let-such-that expression must be uniquely determined"),
  NO_WITNESS(
      "no-witness",
      "cannot find witness that shows type is inhabited%s; try giving a hint through a 'witness' or 'ghost witness' clause, or use 'witness *' to treat as a possibly empty type"),
  WITNESS("witness", "the given witness expression might not satisfy constraint"),
  UNASSIGNED(
      "unassigned",
      "%s '%s', which is subject to definite-assignment rules, might be uninitialized %s"),
  NEGATIVE_SIZE("negative-size", "%s might be negative"),
  DISPLAY_SIZE(
      "display-size",
      "given array size must agree with the number of expressions in the initializing display (%d)"),
  INITIALIZER_DOMAIN(
      "initializer-domain", "all %s indices must be in the domain of the initialization function"),
  NO_INITIALIZER(
      "no-initializer",
      "unless an initializer is provided for the array elements, a new array of '%s' must have empty size"),
  KEY_CLASH("key-clash", "key expressions might be referring to the same value"),
  FOR_BOUNDS("for-bounds", "lower bound must not exceed upper bound"),
  FOR_RANGE(
      "for-range",
      "entire range must be assignable to index variable, but some value does not satisfy the subset constraints of '%s'"),
  ALLOCATED("allocated", "%s could not be proved to be allocated%s");

  private final String id;
  private final String template;

  ObligationKind(String id, String template) {
    this.id = id;
    this.template = template;
  }

  public String id() {
    return id;
  }

  /** The message of a failure, given the details that this kind names. */
  public String failure(Object... details) {
    return details.length == 0 ? template : template.formatted(details);
  }
}
