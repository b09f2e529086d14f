/**
 * Infers constant bounds of variables at loop heads.
 *
 * <p>Invariant: a bound holds on every run whose assumed checks have held so far. The analysis is
 * as weak as Boogie's on purpose, so that what verifies here verifies in Dafny.
 */
@NullMarked
package dtac.vcgen.interval;

import org.jspecify.annotations.NullMarked;
