package dtac.front.lower.theory;

import dtac.front.typed.Type;
import java.util.List;

/**
 * How far some axioms lie from the procedures of their unit, by the calls and instances in other
 * axioms.
 *
 * @param calls how many definitions and contracts of functions lie on the way
 * @param depth the nesting of the last type arguments
 * @param deepest the deepest nesting on the way
 * @param deepenings how often that has grown. Polymorphic recursion makes it grow without end
 */
record AxiomDistance(int calls, int depth, int deepest, int deepenings) {
  static final AxiomDistance DIRECT = new AxiomDistance(0, 0, 0, 0);

  /** Each call costs the solver a step, and no search goes further. */
  private static final int MOST_CALLS = 64;

  private static final int MOST_DEEPENINGS = 3;

  AxiomDistance toInstance(List<Type> typeArguments) {
    int nesting = Types.depth(typeArguments);
    return new AxiomDistance(
        calls,
        nesting,
        Math.max(deepest, nesting),
        nesting > deepest ? deepenings + 1 : deepenings);
  }

  AxiomDistance toCallee() {
    return new AxiomDistance(calls + 1, depth, deepest, deepenings);
  }

  boolean isWithinReach() {
    return calls <= MOST_CALLS
        && (depth <= Types.DEEPEST_INSTANCE || deepenings <= MOST_DEEPENINGS);
  }
}
