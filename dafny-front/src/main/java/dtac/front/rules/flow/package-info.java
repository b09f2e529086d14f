/**
 * The rules that follow types through the instances of generic code, across the whole program.
 *
 * <p>Invariant: they may find a flow that no run has, but miss none that some run has.
 */
@NullMarked
package dtac.front.rules.flow;

import org.jspecify.annotations.NullMarked;
