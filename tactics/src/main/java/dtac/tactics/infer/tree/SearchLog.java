package dtac.tactics.infer.tree;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Subgoal;
import java.util.List;
import java.util.Set;

/** Is told what a search does, on any thread. */
public interface SearchLog {
  SearchLog NONE = new SearchLog() {};

  /** Why a goal has stayed open. */
  enum Reason {
    OUT_OF_TIME,
    OUT_OF_IDEAS
  }

  /** The search in a member begins. */
  default void began(Id member) {}

  /** A rule has done a piece of work on a goal. */
  default void worked(String rule, Subgoal goal, List<Attempt> found, long nanos) {}

  /** A rule has met a term that it could not handle, and is given up for that goal. */
  default void faulted(String rule, RuntimeException fault) {}

  /** A member's proof has been found with these rules. */
  default void proved(Id member, Set<String> rules) {}

  /**
   * A goal is given up.
   *
   * @param tried the likeliest candidates that did not close it
   */
  default void gaveUp(Goal goal, Reason reason, List<String> tried) {}
}
