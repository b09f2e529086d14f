package dtac.mapping;

import dtac.mapping.claim.Route;

/**
 * A path on which a goal is not proved.
 *
 * @param timedOut whether the solver ran out of the little that a path is given
 */
public record OpenPath(Route route, boolean timedOut) {}
