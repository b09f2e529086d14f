package dtac.tactics.infer.contracts;

import dtac.front.typed.Id;
import dtac.tactics.infer.trial.Hint;
import java.util.List;

/**
 * Contracts that may close goals once some bodies have got their invariants and other hints.
 *
 * @param retractions steps that each take out a clause that may turn out to be needless, the
 *     dearest first
 * @param members those that must verify for the plan to be a success
 */
public record ContractPlan(List<Hint> clauses, List<String> retractions, List<Id> members) {}
