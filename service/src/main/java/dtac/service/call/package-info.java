/**
 * How a caller follows and stops a long call of the service.
 *
 * <p>Invariant: a cancelled call leaves no interrupt behind on its thread.
 */
@NullMarked
package dtac.service.call;

import org.jspecify.annotations.NullMarked;
