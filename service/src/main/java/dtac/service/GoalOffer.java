package dtac.service;

import dtac.mapping.Goal;
import dtac.mapping.OpenPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open goal, and the steps without arguments that apply to it.
 *
 * @param steps the best first
 * @param tried false if no step was tried on it, as the project is large
 * @param closing those of the steps that are known to close the goal without opening another
 * @param failingPaths null if it has several paths and they were not tried, as many goals have
 */
public record GoalOffer(
    Goal goal,
    List<String> steps,
    boolean tried,
    List<String> closing,
    @Nullable List<OpenPath> failingPaths) {
  /** One whose steps and paths the solver was not asked about. */
  public GoalOffer(Goal goal, List<String> steps, boolean tried) {
    this(goal, steps, tried, List.of(), null);
  }
}
