/**
 * Keeps programs open for a client that names them by their paths, and versions of them behind
 * handles.
 *
 * <p>Invariant: a kept project never changes; each call works on a fork of it.
 */
@NullMarked
package dtac.service.versions;

import org.jspecify.annotations.NullMarked;
