package dtac.front.analysis.graph;

import dtac.front.typed.Id;
import dtac.front.typed.Program;

/**
 * Which declarations depend on each other in a cycle. Termination is checked within a cycle, and
 * what lies outside it is trusted.
 */
public interface CallGraph {
  static CallGraph of(Program program) {
    return DependencyGraph.of(program);
  }

  /**
   * The node for the {@code by method} body of a function. It depends on the function, and compiled
   * calls of the function depend on it. It is no declaration of the program.
   */
  static Id byMethod(Id function) {
    return new Id(function.module(), function.owner(), function.name() + "#method");
  }

  /** The declaration that a node belongs to. */
  static Id declarationOf(Id node) {
    return new Id(node.module(), node.owner(), node.name().replace("#method", ""));
  }

  /** Whether it depends on itself. A function's own result in its postcondition does not count. */
  boolean isRecursive(Id id);

  /** Whether a call from one to the other needs a termination check; true of any id and itself. */
  boolean sameCycle(Id a, Id b);
}
