/**
 * Keeps entries in a folder that processes share.
 *
 * <p>Invariant: an entry that is damaged, half-written or misplaced reads as missing.
 */
@NullMarked
package dtac.service.cache.store;

import org.jspecify.annotations.NullMarked;
