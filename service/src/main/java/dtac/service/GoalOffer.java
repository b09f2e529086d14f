package dtac.service;

import dtac.mapping.Goal;
import java.util.List;

/**
 * An open goal, and the steps without arguments that apply to it.
 *
 * @param tried false if no step was tried on it, as the project is large
 */
public record GoalOffer(Goal goal, List<String> steps, boolean tried) {}
