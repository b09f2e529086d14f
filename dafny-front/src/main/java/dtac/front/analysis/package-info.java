/**
 * Walks over the typed tree and over graphs, for the analyses in the packages below.
 *
 * <p>Invariant: a walk reaches every part, left to right.
 */
@NullMarked
package dtac.front.analysis;

import org.jspecify.annotations.NullMarked;
