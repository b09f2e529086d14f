/**
 * The source-to-VC map: which VCs a program has, which verdicts an edit leaves standing, and which
 * goals are open.
 *
 * <p>Invariant: a verdict is kept only if everything that its lowering read is unchanged but for
 * positions, or if the VC has the fingerprint of one that was proved.
 */
@NullMarked
package dtac.mapping;

import org.jspecify.annotations.NullMarked;
