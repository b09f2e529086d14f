package dtac.tactics.infer.contracts;

import dtac.tactics.infer.trial.Hint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search for contracts has found.
 *
 * @param clauses those that close goals as the bodies stand
 * @param plan what may close the goals that they leave
 */
public record ContractFindings(List<Hint> clauses, @Nullable ContractPlan plan) {
  static final ContractFindings NONE = new ContractFindings(List.of(), null);
}
