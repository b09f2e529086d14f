/**
 * What an editor asks about one file of a version: its members, what is known at a place, and
 * better proofs.
 *
 * <p>Invariant: it reads and writes no file.
 */
@NullMarked
package dtac.service.editing;

import org.jspecify.annotations.NullMarked;
