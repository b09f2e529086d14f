/**
 * Cuts files into declarations, and follows the names in those without resolving them.
 *
 * <p>Invariant: it may take a declaration to depend on another that it does not need, but never the
 * reverse.
 */
@NullMarked
package dtac.service.cache.text;

import org.jspecify.annotations.NullMarked;
