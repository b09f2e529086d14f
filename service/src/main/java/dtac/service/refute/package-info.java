/**
 * Runs the declarations that have open goals, to tell a wrong program from a missing hint.
 *
 * <p>Invariant: a finding is confirmed only if a run has failed, and no finding changes a verdict.
 */
@NullMarked
package dtac.service.refute;

import org.jspecify.annotations.NullMarked;
