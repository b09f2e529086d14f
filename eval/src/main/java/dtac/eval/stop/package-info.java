/**
 * The ways in which a run stops without a verdict on the program.
 *
 * <p>Invariant: these carry no stack trace, as a search meets millions of them.
 */
@NullMarked
package dtac.eval.stop;

import org.jspecify.annotations.NullMarked;
