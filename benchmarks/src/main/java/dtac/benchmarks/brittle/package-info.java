/**
 * Measures {@code dtac stabilize} on the most brittle members of many programs.
 *
 * <p>Invariant: it changes none of their files, and judges a treatment under seeds that had no part
 * in choosing the member or its remedies.
 */
@NullMarked
package dtac.benchmarks.brittle;

import org.jspecify.annotations.NullMarked;
