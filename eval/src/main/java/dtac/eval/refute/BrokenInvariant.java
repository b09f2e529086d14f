package dtac.eval.refute;

import dtac.front.source.Span;
import java.util.Map;

/**
 * A state at the head of a loop in which all invariants hold, but from which one round breaks one
 * of them. No run was seen to reach it, so an invariant that rules it out may be missing.
 *
 * @param state the variables that the loop uses
 * @param values those of the invariant's parts after the round
 */
public record BrokenInvariant(Span loop, Map<String, String> state, Map<String, String> values) {}
