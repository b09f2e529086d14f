/**
 * {@code install-std}.
 *
 * <p>Invariant: nothing is written unless all files have been fetched and checked.
 */
@NullMarked
package dtac.cli.install;

import org.jspecify.annotations.NullMarked;
