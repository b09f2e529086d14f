/**
 * Compares typed trees without their positions, and says what one declaration shows to others.
 *
 * <p>Invariant: it takes records apart by reflection, so it cannot overlook a new component.
 */
@NullMarked
package dtac.front.compare;

import org.jspecify.annotations.NullMarked;
