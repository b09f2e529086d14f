package dtac.tactics.minimize;

import dtac.front.typed.Id;
import dtac.tactics.guard.ProofState;
import java.util.List;

/**
 * A program without the hints that it does not need.
 *
 * @param removed where they were in the program that was given, in source order, with those inside
 *     others
 * @param kept the hints that are left in the members that were treated, where they are now
 * @param unproved the members that keep their hints because they do not verify
 * @param complete false if the work was stopped early, so that more may be removable
 */
public record Minimized(
    ProofState state,
    List<WrittenHint> removed,
    List<WrittenHint> kept,
    List<Id> unproved,
    boolean complete) {}
