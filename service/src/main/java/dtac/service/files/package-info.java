/**
 * Reads the files that the user names, and writes edited programs back.
 *
 * <p>Invariant: a write changes all of its files or none, and never replaces a change that dtac has
 * not read.
 */
@NullMarked
package dtac.service.files;

import org.jspecify.annotations.NullMarked;
