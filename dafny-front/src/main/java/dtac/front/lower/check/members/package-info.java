/**
 * The procedures of each kind of declaration, from the state on entry to the postcondition.
 *
 * <p>Invariant: other members are known by their contracts and axioms alone.
 */
@NullMarked
package dtac.front.lower.check.members;

import org.jspecify.annotations.NullMarked;
