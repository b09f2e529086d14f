/**
 * Reads <code>.doo</code> files, compares a library's options with its client's, and finds and
 * installs the standard library.
 *
 * <p>Invariant: no archive is unpacked or downloaded past a stated size.
 */
@NullMarked
package dtac.service.library;

import org.jspecify.annotations.NullMarked;
