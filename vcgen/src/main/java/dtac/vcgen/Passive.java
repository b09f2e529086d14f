package dtac.vcgen;

import dtac.ivl.Provenance;
import dtac.ivl.Term;
import java.util.List;
import java.util.Map;

/**
 * A procedure without loops and assignments: a graph of steps, each after its predecessors in the
 * list. Runs begin at the first step.
 *
 * @param checks in program order, with those that no step stands for because they cannot fail
 * @param definitions for each version that an assignment or a join made, the values of which it has
 *     one
 */
record Passive(List<Step> steps, List<Provenance> checks, Map<Term, List<Term>> definitions) {
  static final int NO_CHECK = -1;

  /** A step with the indices of its predecessors, and of its check if it is one. */
  record Step(Kind kind, Term condition, List<Integer> predecessors, int check) {}

  enum Kind {
    ASSUME,
    /** Assumes {@code merged == version} before a join; needless if the former is never read. */
    MERGE,
    CHECK,
    CHECK_AND_ASSUME
  }
}
