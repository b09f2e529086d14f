/**
 * Prints the IVL as Boogie, and holds what all printers of terms need.
 *
 * <p>Invariant: distinct things get distinct names, and shared terms are not printed over and over.
 */
@NullMarked
package dtac.ivl.print;

import org.jspecify.annotations.NullMarked;
