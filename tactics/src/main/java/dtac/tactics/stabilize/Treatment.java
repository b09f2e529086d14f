package dtac.tactics.stabilize;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.mapping.cost.Spread;
import java.util.List;

/**
 * What has become of one brittle member.
 *
 * @param remedies those that were kept, in order; none if none has helped
 * @param parts the member, and any lemmas that were made for it
 * @param after the runs of those together, under the same seeds as before
 * @param complete false if the time ran out before all remedies were tried
 */
public record Treatment(
    Id member,
    Span span,
    Spread before,
    List<Remedy> remedies,
    List<Id> parts,
    Spread after,
    boolean complete) {}
