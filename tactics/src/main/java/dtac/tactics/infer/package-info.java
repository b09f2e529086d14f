/**
 * What a search for hints can be asked: for which kind, and until when. The packages below do it.
 *
 * <p>Invariant: this package depends on none of them.
 */
@NullMarked
package dtac.tactics.infer;

import org.jspecify.annotations.NullMarked;
