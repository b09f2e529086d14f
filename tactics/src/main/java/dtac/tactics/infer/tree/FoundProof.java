package dtac.tactics.infer.tree;

import dtac.tactics.infer.goal.GoalMark;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.util.List;
import java.util.Set;

/**
 * The hints that a search has found for a member.
 *
 * @param left the checks that they do not prove
 */
record FoundProof(MemberView member, List<Hint> hints, Set<GoalMark> left) {}
