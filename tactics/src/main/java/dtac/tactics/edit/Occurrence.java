package dtac.tactics.edit;

import dtac.front.syntax.Node;
import dtac.tactics.code.Match;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A match of a pattern in a member.
 *
 * @param nodes the statements, the clauses, the expression or the member that it has matched
 * @param gap where a statement pattern starts
 * @param owner of matched clauses; for an expression, the item or clause that holds it
 * @param place the whole of it
 */
public record Occurrence(
    Routine routine, Match match, List<Node> nodes, @Nullable Gap gap, Node owner, Place place) {}
