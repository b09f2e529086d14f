/**
 * What the text tells the verifier to trust, to leave out or to prove by induction.
 *
 * <p>Invariant: it reads the text as written and proves nothing.
 */
@NullMarked
package dtac.front.analysis.directives;

import org.jspecify.annotations.NullMarked;
