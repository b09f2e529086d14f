/**
 * What types mean in a run: which values they have, and what their objects hold.
 *
 * <p>Invariant: every type that is given here has had its parameters replaced, but for those that
 * stand for any type.
 */
@NullMarked
package dtac.eval.types;

import org.jspecify.annotations.NullMarked;
