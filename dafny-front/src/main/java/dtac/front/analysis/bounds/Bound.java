package dtac.front.analysis.bounds;

/**
 * What a constraint shows of the values of one bound variable.
 *
 * @param finite there are finitely many
 * @param enumerable compiled code can list them, perhaps without end
 * @param independentOfAllocation allocating an object does not add to them
 */
public record Bound(boolean finite, boolean enumerable, boolean independentOfAllocation) {
  static final Bound NONE = new Bound(false, false, false);
  static final Bound INDEPENDENT = new Bound(false, false, true);
  static final Bound LISTED = new Bound(true, true, true);

  /** Whether compiled code can go through all of them. */
  public boolean compilable() {
    return finite && enumerable;
  }

  /** What holds if both bounds do. */
  Bound and(Bound other) {
    return new Bound(
        finite || other.finite,
        enumerable || other.enumerable,
        independentOfAllocation || other.independentOfAllocation);
  }

  int virtues() {
    return (finite ? 1 : 0) + (enumerable ? 1 : 0) + (independentOfAllocation ? 1 : 0);
  }
}
