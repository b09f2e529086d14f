/**
 * Stands in for the library through which Z3's bindings load their native code.
 *
 * <p>Invariant: that library is excluded from the class path.
 */
@NullMarked
package tools.aqua.turnkey.support;

import org.jspecify.annotations.NullMarked;
